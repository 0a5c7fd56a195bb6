#include "tb/app/explore/exploration.h"

#include <mutex>

#include "models/base/error.h"
#include "models/decoders/architectures.h"
#include "tb/app/explore/search.h"
#include "tb/support/parallel.h"

namespace rssim {
namespace {

/// Bounds the time that --confirm spends on designs that are not on the front.
constexpr std::size_t most_marginal_syntheses = 8;

void mark_front(Exploration& exploration) {
    const auto dominates = [&](const Candidate& a, const Candidate& b) {
        const auto figures = [](const Candidate& c) {
            return std::array{c.figures.area, c.service.timing.cycles_per_word, c.figures.latency};
        };
        const auto unusable = [&](const Candidate& c) {
            return c.figures.fmax_mhz < exploration.limits.clock_mhz || c.figures.fill > 1;
        };
        const auto x = figures(a);
        const auto y = figures(b);
        // A design that misses the clock or overflows the part cannot displace one that works.
        return a.code_index == b.code_index && !(unusable(a) && !unusable(b)) && x != y &&
               std::equal(x.begin(), x.end(), y.begin(), std::less_equal<>());
    };
    std::vector<Candidate>& all = exploration.candidates;
    for (Candidate& each : all)
        each.pareto = std::none_of(all.begin(), all.end(),
                                   [&](const Candidate& other) { return dominates(other, each); });
}

void explore_code(Exploration& exploration, std::size_t index, DesignSpace space, const Workers& workers) {
    ExploredCode& explored = exploration.codes[index];
    const Framing framing = resolve(explored.choice);
    space.base = with_framing(space.base, framing);
    const DesignTimer timer(space.top, exploration.limits, framing, explored.errors.get(), explored.law);
    space.load = exploration.limits.load.share;
    space.damage = &timer.damage();
    const std::vector<Family> families = families_of(framing.code(), space);
    std::vector<Design> designs;
    std::vector<std::string> names;
    for (const Family& family : families) {
        for (const Design& design : survey(family, space)) {
            designs.push_back(design);
            names.push_back(explored.label + ", " + describe(design));
        }
    }
    std::vector<std::optional<Candidate>> found(designs.size());
    workers.run(names, exploration.failures, [&](std::size_t i) {
        auto [plan, service] = timer.size_and_time(framing.code(), designs[i]);
        found[i] = make_candidate(index, std::move(plan), std::move(service), space.top, exploration.target,
                                  explored.ber.value_or(0));
    });
    for (std::optional<Candidate>& each : found) {
        if (each) exploration.candidates.push_back(std::move(*each));
    }
    if (exploration.best(index) == nullptr) {
        explored.left_out = "none of its designs could be priced";
        return;
    }
    search(exploration, index, families, space, timer, workers.threads);
    Candidate& best = exploration.candidates[exploration.best(index) - exploration.candidates.data()];
    best.service.stall_probability = timer.stall_probability(best.plan);
    best.figures.stall_probability = best.service.stall_probability.value_or(0);
}

void synthesize_each(Exploration& exploration, const std::vector<Candidate*>& chosen,
                     const Workers& workers) {
    std::vector<std::string> names;
    names.reserve(chosen.size());
    for (const Candidate* each : chosen) names.push_back(exploration.name_of(*each));
    workers.run(names, exploration.failures, [&](std::size_t i) {
        const Plan& plan = chosen[i]->plan;
        chosen[i]->confirm(measure(*top_rtl(exploration.top, plan), exploration.target, plan.design.clock_hz),
                           exploration.target);
    });
}

/// Whether synthesis could show a design to fit, and to be smaller than the best so far.
bool may_win(const Exploration& exploration, const Candidate& rival, const Candidate* best) {
    if (best != nullptr && best->confirmed && exploration.fits(rival))
        return exploration.may_be_smaller(rival, *best);
    return !exploration.doubts(rival).empty() && (best == nullptr || rival.figures.area < best->figures.area);
}

}  // namespace

std::string Exploration::name_of(const Candidate& candidate) const {
    return codes.at(candidate.code_index).label + ", " + describe(candidate.plan, top);
}

const Candidate* Exploration::best(std::optional<std::size_t> code_index) const {
    // Real figures and estimates are not compared while a confirmed design fits.
    const auto rank = [&](const Candidate& c) {
        return std::make_tuple(!(c.confirmed && fits(c)), Standing(c.figures, limits),
                               -c.figures.throughput_mbps, c.figures.latency);
    };
    const Candidate* found = nullptr;
    for (const Candidate& each : candidates) {
        if (code_index.value_or(each.code_index) == each.code_index &&
            (found == nullptr || rank(each) < rank(*found)))
            found = &each;
    }
    return found;
}

bool Exploration::may_be_smaller(const Candidate& rival, const Candidate& than) const {
    return &rival != &than && !rival.confirmed && fits(rival) &&
           area_range(rival.cost.whole, target).first < than.figures.area;
}

const Candidate* Exploration::recommended() const {
    const Candidate* found = best();
    return found != nullptr && fits(*found) ? found : nullptr;
}

void Workers::run(const std::vector<std::string>& names, std::vector<std::string>& failures,
                  const std::function<void(std::size_t)>& job) const {
    std::vector<std::string> problems(names.size());
    std::mutex turn;
    std::size_t done = 0;
    for_each_in_parallel(names.size(), threads, [&](std::size_t i) {
        try {
            job(i);
        } catch (const std::exception& error) {
            problems[i] = error.what();
        }
        const std::lock_guard<std::mutex> lock(turn);
        on_progress(++done, names.size());
    });
    std::set<std::string> told{""};
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (!told.insert(problems[i]).second) continue;
        const auto others = std::count(problems.begin(), problems.end(), problems[i]) - 1;
        failures.push_back(
            join(names[i], others > 0 ? join(", and ", others, " more") : "", ": ", problems[i]));
    }
}

void explore(Exploration& exploration, const DesignSpace& space, const Workers& workers) {
    for (std::size_t i = 0; i < exploration.codes.size(); ++i) {
        ExploredCode& code = exploration.codes[i];
        try {
            explore_code(exploration, i, space, workers);
        } catch (const Error& error) {
            code.left_out = error.what();
        }
        if (!code.left_out.empty()) exploration.failures.push_back(code.label + ": " + code.left_out);
    }
    std::stable_sort(exploration.candidates.begin(), exploration.candidates.end(),
                     [](const Candidate& a, const Candidate& b) {
                         return std::tie(a.code_index, a.figures.area) <
                                std::tie(b.code_index, b.figures.area);
                     });
    mark_front(exploration);
}

void confirm(Exploration& exploration, const Workers& workers) {
    std::set<const Candidate*> tried;
    for (std::size_t spare = most_marginal_syntheses;;) {
        const Candidate* best = exploration.recommended();
        std::vector<Candidate*> chosen;
        std::vector<Candidate*> marginal;
        for (Candidate& each : exploration.candidates) {
            if (tried.count(&each) != 0) continue;
            if (&each == best || (each.pareto && exploration.fits(each))) {
                chosen.push_back(&each);
            } else if (may_win(exploration, each, best)) {
                marginal.push_back(&each);
            }
        }
        std::stable_sort(marginal.begin(), marginal.end(), [](const Candidate* a, const Candidate* b) {
            return a->figures.area < b->figures.area;
        });
        // Half are held back for the close rivals, which are known only once the best has been synthesized.
        const std::size_t held = best != nullptr && tried.count(best) == 0 ? spare / 2 : 0;
        for (std::size_t i = 0; i < marginal.size() && spare > held; ++i, --spare)
            chosen.push_back(marginal[i]);
        if (chosen.empty()) return;
        tried.insert(chosen.begin(), chosen.end());
        synthesize_each(exploration, chosen, workers);
    }
}

}  // namespace rssim
