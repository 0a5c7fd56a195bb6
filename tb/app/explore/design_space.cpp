#include <algorithm>
#include <set>

#include "models/base/bits.h"
#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/decoders/architectures.h"
#include "tb/app/explore/exploration.h"

namespace rssim {
namespace {

SolverSchedule schedule_of(Plan plan, unsigned fold) {
    plan.design.fold = fold;
    return plan.solver_kind.schedule(plan);
}

/// Every fold, but in steps of an eighth where they are closer than that; and the largest fold at which one
/// solver keeps up.
std::set<unsigned> folds_for(const Plan& unfolded) {
    if (!unfolded.solver_kind.folds) return {1};
    const unsigned serial = schedule_of(unfolded, ~0U).fold;
    std::set<unsigned> folds{1, serial};
    for (unsigned fold = 2; fold < serial; fold += std::max(fold / 8, 1U))
        folds.insert(schedule_of(unfolded, fold).fold);
    unsigned keeps_up = std::min(serial, unfolded.beats);
    while (keeps_up > 1 && schedule_of(unfolded, keeps_up).steps >= unfolded.beats) --keeps_up;
    folds.insert(schedule_of(unfolded, keeps_up).fold);
    return folds;
}

std::set<unsigned> lanes_for(const Code& code, const DesignSpace& space) {
    if (space.lanes) return {*space.lanes};
    std::set<unsigned> lanes{1, 2, 3, 4, 6, 8, 12, 16, 32};
    const double beats = code.k() * code.m() * space.base.clock_hz / 1e6 / space.throughput_mbps.value_or(0);
    if (beats >= 1 && beats < code.n())
        lanes.insert(std::min(divide_up(code.n(), static_cast<unsigned>(beats)), limits::max_lanes));
    return lanes;
}

/// Adds each fold and number of solvers for one architecture, solver and lane count.
void add_variants(const Plan& unfolded, unsigned narrower, const DesignSpace& space,
                  std::vector<Design>& designs) {
    const unsigned n = unfolded.code.n();
    for (const unsigned fold : space.fold ? std::set{*space.fold} : folds_for(unfolded)) {
        if (fold > 1 && !unfolded.solver_kind.folds) continue;
        const unsigned cycles = schedule_of(unfolded, fold).steps + 1;
        const unsigned enough = divide_up(cycles, unfolded.beats);
        // More folded solvers cost more than one that is less folded, unless that cannot keep up.
        const bool worth_more = enough <= limits::max_explored_solvers && (fold == 1 || enough == 2);
        std::set<unsigned> counts{1};
        if (worth_more) counts.insert({std::min(enough, 2U), enough});
        for (const unsigned count : space.solvers ? std::set{*space.solvers} : counts) {
            // Lanes are wasted on a solver that fewer would keep busy.
            if (narrower != 0 && !space.fold && cycles >= count * divide_up(n, narrower)) continue;
            Design design = unfolded.design;
            design.fold = fold;
            design.solvers = count;
            if (count > 1 && !exists(unfolded.code, design)) continue;
            design.delay_depth = space.base.delay_depth;
            if (design.delay_depth != 0 && unfolded.layout.delay_depth != nullptr) continue;
            designs.push_back(design);
        }
    }
}

}  // namespace

std::vector<Design> designs_for(const Code& code, const DesignSpace& space) {
    std::vector<Design> designs;
    Design design = space.base;
    design.fold = design.solvers = 1;
    design.delay_depth = 0;  // one that is too shallow fails only its own design, later
    for (const Architecture architecture : architectures()) {
        for (const SolverKind& kind : kind_of(architecture).solvers) {
            if (space.architecture.value_or(architecture) != architecture ||
                space.solver.value_or(kind.name) != kind.name || (!space.solver && !kind.has_rtl()))
                continue;
            design.architecture = architecture;
            design.solver = kind.name;
            unsigned narrower = 0;
            for (const unsigned lanes : lanes_for(code, space)) {
                if (narrower != 0 && (divide_up(code.n(), lanes) == divide_up(code.n(), narrower) ||
                                      lanes * code.r() > limits::max_rtl_multipliers))
                    continue;
                design.lanes = lanes;
                if (!exists(code, design)) continue;
                // An architecture may imply its lanes, or errors only. Unless it was named, that must be what
                // was asked for.
                const Plan plan = make_plan(code, design);
                if (!space.architecture && (plan.design.errors_only != design.errors_only ||
                                            space.lanes.value_or(plan.lanes) != plan.lanes))
                    continue;
                add_variants(plan, narrower, space, designs);
                narrower = plan.lanes;
            }
        }
    }
    if (!designs.empty()) return designs;
    // The plan's own refusal says most. Ask it in an architecture that takes lanes, if none was named.
    Design asked{{}, space.solver.value_or("ribm"), 1, 2};
    asked.architecture = space.architecture.value_or(architecture_for(code, asked));
    make_plan(code, {asked.architecture, asked.solver, space.fold.value_or(1), space.lanes.value_or(1)});
    throw Error("no design has all of the choices given");
}

}  // namespace rssim
