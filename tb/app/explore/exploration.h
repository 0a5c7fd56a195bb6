#pragma once

#include <functional>
#include <optional>

#include "models/design/activity.h"
#include "models/design/settings.h"
#include "models/generate/cost/estimate.h"
#include "tb/app/synth/synthesis.h"

namespace rssim {

/// Which designs to try. A choice that is set is the only one tried.
struct DesignSpace {
    Design base;  ///< gives errors_only, the clock, and any FIFO depths
    std::optional<Architecture> architecture;
    std::optional<std::string> solver;
    std::optional<unsigned> fold;
    std::optional<unsigned> lanes;
    std::optional<unsigned> solvers;
    std::optional<double> throughput_mbps;  ///< the fewest lanes that reach it are tried too
};

/// The designs that make sense for a code. Throws Error if the choices leave none.
std::vector<Design> designs_for(const Code& code, const DesignSpace& space);

struct Limits {
    std::optional<double> min_throughput_mbps;
    std::optional<double> max_latency_cycles;
    std::optional<unsigned> max_luts;
};

struct Candidate {
    std::size_t code_index;
    Plan plan;
    Timing timing;
    Cost cost;
    std::optional<Synthesis> confirmed{};
    bool pareto =
        false;  ///< no other design of its code is as good in LUTs, throughput and latency, and better in one

    double throughput_mbps() const { return plan.throughput_mbps(timing.cycles_per_word); }
    /// From synthesis where it has run, and else the estimate.
    unsigned best_known_luts() const { return confirmed ? confirmed->total.luts : cost.whole.resources.luts; }
    double best_known_fmax_mhz() const {
        return confirmed && confirmed->fmax_mhz ? *confirmed->fmax_mhz : cost.whole.fmax_mhz;
    }
};

struct Exploration {
    Target target = Target::xc7;
    std::vector<Candidate> candidates;  ///< by code, then by LUTs
    std::vector<std::string> failures;  ///< each design that could not be priced or synthesized, and why
    std::vector<CodeChoice> codes;      ///< by Candidate::code_index
};

/// Gets how many jobs are done, of how many. It is called by one thread at a time.
using OnProgress = std::function<void(std::size_t, std::size_t)>;

/// Simulates the timing of every design, and prices it. No threads means one for each core.
Exploration explore(const std::vector<CodeChoice>& choices, const DesignSpace& space, Target target,
                    unsigned threads, const OnProgress& on_progress);

/// Synthesizes the designs on the front that meet the limits, and the one recommended.
void confirm(Exploration& exploration, const Limits& limits, unsigned threads, const OnProgress& on_progress);

/// A limit that a design misses. The clock is always one.
struct Miss {
    std::string option;
    double factor;  ///< above 1
    std::string text;
};
std::vector<Miss> misses(const Candidate& candidate, const Limits& limits);

/// The smallest design that meets the limits, or null.
const Candidate* recommend(const Exploration& exploration, const Limits& limits);
/// The Pareto front, and the recommended design.
Exploration front_of(const Exploration& all, const Limits& limits);
/// The recommendation and what the next step up would cost; or which limit binds, and what comes closest.
std::string advice(const Exploration& exploration, const Limits& limits);

/// "RS(255,223), streaming, ribm, fold 4"
std::string name_of(const Candidate& candidate);

}  // namespace rssim
