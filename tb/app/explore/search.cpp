#include "tb/app/explore/search.h"

#include <algorithm>
#include <utility>

#include "models/base/error.h"
#include "models/decoders/architectures.h"
#include "models/framing/cores.h"
#include "tb/support/parallel.h"

namespace rssim {
namespace {

/// More lanes make the blocks larger and slower, but for the scatter of their constants. A part that is still
/// to be priced is taken to have at least this share of a narrower one's area and period.
constexpr double share_of_narrower = 0.8;
/// A round's steps are chosen before any is taken, so the answer does not depend on the threads.
constexpr std::size_t steps_in_a_round = 8;
/// The search is cut after so much work, which is counted in the multipliers of the designs that it prices,
/// and a little for each step. It is about half a minute. Once no design can fit or come closer, an eighth is
/// left to find a smaller one.
constexpr std::size_t most_work = 400'000;
constexpr std::size_t work_of_a_step = 40;
constexpr std::size_t work_of_random_words = 1'000;

struct Part {
    double area = 0;
    double fmax_mhz = 1e9;
};

struct Point {
    unsigned family;
    unsigned lanes;
    unsigned fold;
    unsigned solvers;
    Standing hope;  ///< the best that it could have
    bool taken = false;

    auto key() const { return std::tie(family, lanes, fold, solvers); }
    bool operator<(const Point& other) const {
        return hope < other.hope || (!(other.hope < hope) && key() < other.key());
    }
};

class Search {
public:
    Search(Exploration& exploration, std::size_t code_index, const std::vector<Family>& families,
           const DesignSpace& space, const DesignTimer& timer)
        : exploration_(exploration),
          code_index_(code_index),
          families_(families),
          space_(space),
          timer_(timer),
          best_(exploration.best(code_index)->figures, exploration.limits),
          ber_(exploration.codes[code_index].ber.value_or(0)),
          parts_(families.size()) {}

    void run(unsigned threads);

private:
    /// What has been priced of one family.
    struct Parts {
        std::map<unsigned, Part> solver_by_fold;
        std::map<unsigned, Part> rest_by_lanes;
        std::vector<Part> rest_bounds;  // by lanes
    };
    /// It prices the point's own design; or else a part that bounds it.
    struct Step {
        enum Kind { rest, solver, whole } kind;
        Point point;
        std::optional<Candidate> priced{};
    };

    void note_survey();
    void list_points();
    void bound_rests();
    Figures hope_for(const Point& point) const;
    Standing standing(const Figures& figures) const { return {figures, exploration_.limits}; }
    bool matters(const Point& point) const { return point.hope.missed == 0 || point.hope.closer_than(best_); }
    bool is_random(const Family& family) const {
        return family.narrowest.layout.queues && timer_.has_random_words();
    }
    std::vector<Step> first_steps();
    std::vector<Step> next_steps();
    std::size_t take_all(std::vector<Step> steps, unsigned threads);
    void take(Step& step) const;
    void learn(Step& step);
    Part part_of(const Candidate& priced, bool solver) const;
    std::string describe_points() const;

    Exploration& exploration_;
    const std::size_t code_index_;
    const std::vector<Family>& families_;
    const DesignSpace& space_;
    const DesignTimer& timer_;
    Standing best_;
    const double ber_;
    std::vector<Parts> parts_;
    std::set<std::tuple<unsigned, unsigned, unsigned, unsigned>> surveyed_;
    std::vector<Point> open_;
};

// The delay FIFO and the framer are in neither part, as their depths follow the whole design's timing.
Part Search::part_of(const Candidate& priced, bool solver) const {
    Part part;
    const std::vector<Node> nodes = decoder_graph(priced.plan).nodes;
    for (const BlockCost& block : priced.cost.blocks) {
        const auto is = [&](auto test) {
            return std::any_of(nodes.begin(), nodes.end(),
                               [&](const Node& node) { return node.row == block.name && test(node); });
        };
        if (is([](const Node& node) { return node.role == Stage::solver; }) != solver ||
            is([](const Node& node) { return node.kind == Stage::buffer || node.role == Stage::framer; }))
            continue;
        part.area += block.least_area;
        part.fmax_mhz = std::min(part.fmax_mhz, block.fmax_alone_mhz);
    }
    return part;
}

void Search::note_survey() {
    for (const Candidate& c : exploration_.candidates) {
        const Design& design = c.plan.design;
        for (unsigned i = 0; c.code_index == code_index_ && i < families_.size(); ++i) {
            const Design& own = families_[i].narrowest.design;
            if (own.architecture != design.architecture || own.solver != design.solver ||
                own.forney != design.forney || own.codewords() != design.codewords())
                continue;
            surveyed_.emplace(i, design.lanes, design.fold, design.solvers);
            if (design.solvers == 1) parts_[i].solver_by_fold[design.fold] = part_of(c, true);
            // Only with the shallowest FIFO are these blocks as small as they can be.
            if (c.plan.graph.with_role(Stage::syndrome).depth <= std::max(design.fifo_depth, 1U) &&
                (!c.plan.layout.queues ||
                 (design.solvers == 1 && design.queue_depth == families_[i].least_queue())))
                parts_[i].rest_by_lanes[design.lanes] = part_of(c, false);
        }
    }
}

void Search::bound_rests() {
    for (unsigned i = 0; i < families_.size(); ++i) {
        Parts& parts = parts_[i];
        parts.rest_bounds.clear();
        Part narrower;
        for (unsigned lanes = 0; lanes <= families_[i].most_lanes; ++lanes) {
            const auto known = parts.rest_by_lanes.find(lanes);
            parts.rest_bounds.push_back(known == parts.rest_by_lanes.end() ? narrower : known->second);
            if (known != parts.rest_by_lanes.end())
                narrower = {share_of_narrower * known->second.area,
                            known->second.fmax_mhz / share_of_narrower};
        }
    }
}

Figures Search::hope_for(const Point& point) const {
    const Family& family = families_[point.family];
    const Parts& parts = parts_[point.family];
    const Part& rest = parts.rest_bounds[point.lanes];
    const auto known = parts.solver_by_fold.find(point.fold);
    const Part solver = known == parts.solver_by_fold.end() ? Part{} : known->second;
    const double beats = family.beats(point.lanes);
    const unsigned codewords = family.narrowest.codewords;
    const double cycles = family.usual_cycles(point.fold);
    const double period = std::max(beats, cycles / point.solvers);
    const double gap = beats / space_.load;
    const double area = rest.area + point.solvers * solver.area;
    // A percentile may be that of a word that skips the solvers.
    const bool may_skip = family.narrowest.layout.queues;
    const double solving = may_skip ? 0 : divide_up(codewords, point.solvers) * cycles - 1;
    return {area, family.narrowest.throughput_mbps(std::max(period, gap)),
            space_.top == Top::encoder ? 1.0 + family.narrowest.encoder_lag : codewords * beats + solving,
            std::min(rest.fmax_mhz, solver.fmax_mhz), ber_,
            fill_of({static_cast<unsigned>(area)}, exploration_.target), period / gap,
            // No one stall makes up for much more than a word in a solver.
            std::max(period - gap, 0.0) / (2 * family.folds.at(point.fold))};
}

// More solvers than keep up with the lanes change no timing, and only add area.
void Search::list_points() {
    for (unsigned i = 0; i < families_.size(); ++i) {
        const Family& family = families_[i];
        double beats = 0;
        for (unsigned lanes = family.narrowest.lanes; lanes <= family.most_lanes; ++lanes) {
            if (family.refused_lanes.count(lanes) != 0) continue;
            // Random words take long to time, and lanes that save no beat save no time.
            if (is_random(family) && std::exchange(beats, family.beats(lanes)) == family.beats(lanes))
                continue;
            for (const auto& [fold, cycles] : family.folds) {
                const unsigned enough = std::min(family.enough_solvers(lanes, fold), family.most_solvers);
                for (unsigned solvers = space_.solvers.value_or(1);
                     solvers <= space_.solvers.value_or(enough); ++solvers) {
                    Point point{i, lanes, fold, solvers, best_};
                    point.hope = standing(hope_for(point));
                    if (point.hope < best_ && surveyed_.count(point.key()) == 0) open_.push_back(point);
                }
            }
        }
    }
}

// Learning the bounds of wide designs can take all the work. So before that, each family's most hopeful
// design is priced, if it may come closer to the limits than the survey did.
std::vector<Search::Step> Search::first_steps() {
    std::map<unsigned, Point*> leaders;
    for (Point& point : open_) {
        if (!point.hope.closer_than(best_)) continue;
        Point*& leader = leaders[point.family];
        if (leader == nullptr || point < *leader) leader = &point;
    }
    std::vector<Step> steps;
    for (const auto& [family, point] : leaders) {
        steps.push_back({Step::whole, *point});
        point->taken = true;
    }
    return steps;
}

std::vector<Search::Step> Search::next_steps() {
    const auto first_end =
        open_.begin() + static_cast<std::ptrdiff_t>(std::min(open_.size(), 8 * steps_in_a_round));
    std::partial_sort(open_.begin(), first_end, open_.end());
    std::vector<Step> steps;
    std::set<unsigned> learning;  // the families whose bounds this round will change
    for (auto point = open_.begin(); point != first_end && steps.size() < steps_in_a_round; ++point) {
        const Parts& parts = parts_[point->family];
        const Step::Kind kind = parts.rest_by_lanes.count(point->lanes) == 0   ? Step::rest
                                : parts.solver_by_fold.count(point->fold) == 0 ? Step::solver
                                                                               : Step::whole;
        if (kind != Step::whole && !learning.insert(point->family).second) continue;
        steps.push_back({kind, *point});
        point->taken = kind == Step::whole;
    }
    return steps;
}

void Search::take(Step& step) const {
    const Point& point = step.point;
    const Family& family = families_[point.family];
    Design design = family.design(point.lanes, point.fold, point.solvers);
    if (step.kind != Step::whole) {
        design = step.kind == Step::rest ? family.design(point.lanes, family.folds.rbegin()->first, 1)
                                         : family.design(family.narrowest.lanes, point.fold, 1);
        design.delay_depth = 0;
        design.queue_depth = family.least_queue();
        if (design.fifo_depth == 0 && family.narrowest.graph.with_role(Stage::syndrome).open_depth)
            design.fifo_depth = 1;
    }
    try {
        const Code& code = family.narrowest.code;
        // A part needs only its price.
        auto [plan, service] = step.kind == Step::whole ? timer_.size_and_time(code, design)
                                                        : std::pair(make_plan(code, design), Service());
        const Figures hope = hope_for(point);
        Figures timed = figures_of(plan, service);
        std::tie(timed.area, timed.fmax_mhz, timed.ber, timed.fill) =
            std::tie(hope.area, hope.fmax_mhz, hope.ber, hope.fill);
        if (step.kind != Step::whole || standing(timed) < best_)
            step.priced = make_candidate(code_index_, std::move(plan), std::move(service), space_.top,
                                         exploration_.target, ber_);
    } catch (const Error&) {
        step.priced.reset();  // rssim cannot build it
    }
}

void Search::learn(Step& step) {
    Parts& parts = parts_[step.point.family];
    if (step.kind != Step::whole) {
        const Part part = step.priced ? part_of(*step.priced, step.kind == Step::solver) : Part{};
        (step.kind == Step::solver ? parts.solver_by_fold[step.point.fold]
                                   : parts.rest_by_lanes[step.point.lanes]) = part;
    } else if (step.priced) {
        best_ = std::min(best_, standing(step.priced->figures));
        exploration_.candidates.push_back(std::move(*step.priced));
    }
}

std::string Search::describe_points() const {
    std::set<std::string> kinds;
    std::set<unsigned> lanes;
    for (const Point& point : open_) {
        const Design& design = families_[point.family].narrowest.design;
        if (!matters(point)) continue;
        kinds.insert(join(name_of(design.architecture), " ", design.solver));
        lanes.insert(point.lanes);
    }
    if (kinds.empty()) return {};
    return join(alternatives({kinds.begin(), kinds.end()}), " designs with from ", *lanes.begin(), " to ",
                *lanes.rbegin(), " lanes");
}

// Returns the work that it took.
std::size_t Search::take_all(std::vector<Step> steps, unsigned threads) {
    for_each_in_parallel(steps.size(), threads, [&](std::size_t i) { take(steps[i]); });
    std::size_t work = 0;
    for (Step& step : steps) {
        work += work_of_a_step + (step.priced ? step.priced->plan.multipliers() : 0);
        if (step.kind == Step::whole && is_random(families_[step.point.family])) work += work_of_random_words;
        learn(step);
    }
    bound_rests();
    for (Point& point : open_) point.hope = standing(hope_for(point));
    const auto closed = [&](const Point& point) { return point.taken || !(point.hope < best_); };
    open_.erase(std::remove_if(open_.begin(), open_.end(), closed), open_.end());
    return work;
}

void Search::run(unsigned threads) {
    note_survey();
    bound_rests();
    list_points();
    std::size_t work = take_all(first_steps(), threads);
    for (std::size_t limit = most_work; !open_.empty() && work < limit;) {
        std::vector<Step> steps = next_steps();
        if (!matters(open_.front())) limit = std::min(limit, work + most_work / 8);
        work += take_all(std::move(steps), threads);
    }
    exploration_.codes[code_index_].untried = describe_points();
}

}  // namespace

void search(Exploration& exploration, std::size_t code_index, const std::vector<Family>& families,
            const DesignSpace& space, const DesignTimer& timer, unsigned threads) {
    Search(exploration, code_index, families, space, timer).run(threads);
}

}  // namespace rssim
