#include "tb/app/explore/design_space.h"

#include <algorithm>
#include <cmath>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/decoders/architectures.h"

namespace rssim {
namespace {

std::map<unsigned, unsigned> folds_of(Plan plan, const DesignSpace& space) {
    std::map<unsigned, unsigned> folds;
    const unsigned last = !plan.solver_kind.folds ? 1 : space.fold.value_or(2 * plan.cells());
    for (plan.design.fold = space.fold.value_or(1); plan.design.fold <= last; ++plan.design.fold) {
        const SolverSchedule schedule = plan.solver_kind.schedule(plan);
        folds[schedule.fold] = schedule.steps + 1;
        if (space.fold) break;
    }
    return folds;
}

/// Behind a queue, where a clean word skips the solver.
double mean_cycles(const Stage& solver, const std::vector<Damage>& codewords) {
    double sum = 0;
    for (const Damage& each : codewords) sum += each.clean() ? 0 : solver.cycles(&each);
    return sum / static_cast<double>(codewords.size());
}

void refuse_lanes(Family& family) {
    const Plan& plan = family.narrowest;
    if (plan.codewords == 1 && plan.design.interface != Interface::dense) return;
    for (unsigned lanes = plan.lanes; lanes <= family.most_lanes; ++lanes) {
        try {
            Design design = family.design(lanes, 1, 1);
            design.queue_depth = plan.design.queue_depth;
            const Plan sized(plan.code, design, plan.solver_kind, plan.layout, Depths());
        } catch (const Error&) {
            family.refused_lanes.insert(lanes);
        }
    }
}

std::optional<Family> family_of(const Code& code, Design design, const DesignSpace& space) {
    design.fold = design.solvers = 1;
    design.lanes = space.lanes.value_or(1);
    design.delay_depth = 0;  // one that is too shallow fails only its own design, later
    if (design.whole_frames && !space.lanes && !exists(code, design)) design.lanes = design.interleave;
    if (!exists(code, design)) return std::nullopt;
    const Plan plan = make_plan(code, design);
    // A design may imply errors only, or its lanes. Unless the user named what implies it, it must have been
    // asked for.
    if (!space.architecture && !space.solver && plan.design.errors_only != design.errors_only)
        return std::nullopt;
    if (!space.architecture && space.lanes.value_or(plan.lanes) != plan.lanes) return std::nullopt;
    if (space.base.delay_depth != 0 && plan.layout.delay_depth != nullptr) return std::nullopt;

    const unsigned priced = std::max(limits::max_rtl_multipliers / code.r(), 1U);
    const auto takes = [&](unsigned Design::*choice, unsigned value) {
        Design other = plan.design;
        other.*choice = value;
        return exists(code, other);
    };
    if (!takes(&Design::solvers, space.solvers.value_or(1)) || !takes(&Design::fold, space.fold.value_or(1)))
        return std::nullopt;
    const bool widens = !space.lanes && (design.interleave > 1 ? design.whole_frames
                                                               : plan.lanes == 1 && takes(&Design::lanes, 2));
    Family family{plan,
                  widens ? std::min({plan.codewords * code.n(), limits::max_lanes, priced}) : plan.lanes,
                  takes(&Design::solvers, 2) ? std::min(limits::max_solvers, priced) : 1,
                  folds_of(plan, space), space.base.delay_depth};
    if (plan.layout.queues) {
        const Stage& solver = plan.graph.with_role(Stage::solver);
        family.folds = {{1, solver.cycles()}};
        family.queue_depth = space.base.queue_depth;
        family.mean_cycles = space.damage != nullptr ? mean_cycles(solver, *space.damage) : solver.cycles();
    }
    if (space.top == Top::encoder) {
        family.most_solvers = 1;
        family.folds = {{1, 1}};
    }
    refuse_lanes(family);
    return family;
}

void add_families(const Code& code, const DesignSpace& space, std::vector<Family>& families) {
    Design design = space.base;
    for (const Architecture architecture : architectures()) {
        for (const SolverKind& kind : kind_of(architecture).solvers) {
            if (space.architecture.value_or(architecture) != architecture ||
                space.solver.value_or(kind.name) != kind.name || (!space.solver && !kind.block().rtl))
                continue;
            design.architecture = architecture;
            design.solver = kind.name;
            design.with_erasures = space.base.with_erasures || (!space.architecture && !space.solver);
            for (const ForneyUnits forney : {ForneyUnits::lanes, ForneyUnits::shared}) {
                design.forney = forney;
                if (space.forney.value_or(forney) != forney) continue;
                if (std::optional<Family> family = family_of(code, design, space))
                    families.push_back(std::move(*family));
            }
        }
    }
}

/// The encoder depends only on the lanes, and on whether it is pipelined.
void keep_distinct_encoders(std::vector<Family>& families) {
    std::map<unsigned, std::size_t> widest;
    for (std::size_t i = 0; i < families.size(); ++i) {
        std::size_t& kept = widest.try_emplace(families[i].narrowest.encoder_lag, i).first->second;
        const auto span = [&](std::size_t j) { return families[j].most_lanes - families[j].narrowest.lanes; };
        if (span(i) > span(kept)) kept = i;
    }
    std::vector<Family> distinct;
    distinct.reserve(widest.size());
    for (const auto& [lag, i] : widest) distinct.push_back(families[i]);
    families = std::move(distinct);
}

/// Every fold, but in steps of an eighth where they are closer than that, or in doubles where a design takes
/// long to price; and the largest at which one solver keeps up.
std::set<unsigned> surveyed_folds(const Family& family, double beats) {
    constexpr unsigned most_parity_for_fine_steps = 128;
    const bool doubles = family.narrowest.code.r() > most_parity_for_fine_steps;
    const unsigned last = family.folds.rbegin()->first;
    std::set<unsigned> folds{last};
    for (unsigned fold = family.folds.begin()->first; fold < last;
         fold += doubles ? fold : std::max(fold / 8, 1U))
        folds.insert(std::prev(family.folds.upper_bound(fold))->first);
    const auto keeps_up = std::find_if(family.folds.rbegin(), family.folds.rend(),
                                       [&](const auto& each) { return each.second <= beats; });
    if (keeps_up != family.folds.rend()) folds.insert(keeps_up->first);
    return folds;
}

std::set<unsigned> surveyed_lanes(const Family& family, const DesignSpace& space) {
    const Code& code = family.narrowest.code;
    std::set<unsigned> lanes{1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, family.narrowest.lanes};
    const unsigned codewords = family.narrowest.codewords;
    const double beats = codewords * code.k() * code.m() * space.load * space.base.clock_hz / 1e6 /
                         space.throughput_mbps.value_or(0);
    if (beats >= 1 && beats < codewords * code.n()) {
        unsigned enough = divide_up(codewords * code.n(), static_cast<unsigned>(beats));
        while (family.refused_lanes.count(enough) != 0) ++enough;
        lanes.insert(enough);
    }
    for (const unsigned refused : family.refused_lanes) lanes.erase(refused);
    // Fewer lanes save less by sharing a Forney unit than its queues cost.
    constexpr unsigned fewest_that_share = 4;
    if (family.narrowest.design.forney == ForneyUnits::shared && !space.forney)
        lanes.erase(lanes.begin(), lanes.lower_bound(fewest_that_share * codewords));
    return {lanes.lower_bound(family.narrowest.lanes), lanes.upper_bound(family.most_lanes)};
}

}  // namespace

Design Family::design(unsigned lanes, unsigned fold, unsigned solvers) const {
    Design chosen = narrowest.design;
    chosen.lanes = lanes;
    chosen.whole_frames = chosen.whole_frames && lanes == 1;  // more imply it
    chosen.fold = fold;
    chosen.solvers = solvers;
    chosen.delay_depth = delay_depth;
    chosen.queue_depth = queue_depth;
    return chosen;
}

double Family::beats(unsigned lanes) const {
    return 1.0 * divide_up(narrowest.codewords * narrowest.code.n(), lanes) / narrowest.codewords;
}

// A frame's hand-overs take some of its time.
unsigned Family::enough_solvers(unsigned lanes, unsigned fold) const {
    return static_cast<unsigned>(
        std::ceil((folds.at(fold) + (narrowest.codewords > 1 ? 1 : 0)) / beats(lanes)));
}

std::vector<Family> families_of(const Code& code, const DesignSpace& space) {
    std::vector<Family> families;
    add_families(code, space, families);
    // With one lane a frame can go through memories, or be taken whole.
    if (space.base.interleave > 1 && !space.base.whole_frames && space.lanes.value_or(1) == 1) {
        DesignSpace whole = space;
        whole.base.whole_frames = true;
        add_families(code, whole, families);
    }
    if (space.top == Top::encoder) keep_distinct_encoders(families);
    if (!families.empty()) return families;
    // The plan's own refusal says most. If no architecture was named, ask it in one that takes lanes, and
    // whose own solver folds, unless a solver was named.
    Design design = space.base;
    design.solver = space.solver.value_or("");
    design.architecture =
        space.architecture.value_or(architecture_for(code, {{}, design.solver, space.solver ? 1U : 2U, 2}));
    design.fold = space.fold.value_or(1);
    design.lanes = space.lanes.value_or(1);
    design.solvers = space.solvers.value_or(1);
    make_plan(code, design);
    throw Error("no design has all of the choices given");
}

std::vector<Design> survey(const Family& family, const DesignSpace& space) {
    std::vector<Design> designs;
    double before = 0;  // the beats with the next fewer lanes
    for (const unsigned lanes : surveyed_lanes(family, space)) {
        const double beats = family.beats(lanes);
        if (beats == before) continue;
        for (const unsigned fold : surveyed_folds(family, beats)) {
            const double cycles = family.usual_cycles(fold);
            const unsigned enough = family.enough_solvers(lanes, fold);
            // More folded solvers cost more than one that is less folded, unless that cannot keep up.
            std::set<unsigned> counts{1};
            if (enough <= std::min(limits::max_explored_solvers, family.most_solvers) &&
                (fold == 1 || enough == 2))
                counts.insert({std::min(enough, 2U), enough});
            // Behind a queue, the fewest that keep up on average, and one more.
            if (cycles < family.folds.at(fold) / 2.0) {
                const unsigned fewest = 1 + static_cast<unsigned>(cycles * space.load / beats);
                counts = {std::min(fewest, family.most_solvers),
                          std::min({fewest + 1, enough, family.most_solvers})};
            }
            for (const unsigned count : space.solvers ? std::set{*space.solvers} : counts) {
                // Lanes are wasted on a solver that fewer would keep busy.
                if (before == 0 || space.fold || cycles < count * before)
                    designs.push_back(family.design(lanes, fold, count));
            }
        }
        before = beats;
    }
    // The default has a stage for each step, and more would gain nothing.
    const Plan& plan = family.narrowest;
    if (plan.layout.steps == nullptr || plan.design.stages != 0 || space.top == Top::encoder) return designs;
    for (unsigned stages = plan.layout.steps(plan); --stages > 0;)
        designs.emplace_back(plan.design).stages = stages;
    return designs;
}

}  // namespace rssim
