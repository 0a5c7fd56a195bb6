#pragma once

#include <memory>
#include <optional>

#include "models/design/activity.h"
#include "tb/harness/levels.h"
#include "tb/harness/scoreboard.h"

namespace rssim {

class VerilogFolder;
class Watch;
class Waveform;

/// One run of source, encoder, channel, decoder and scoreboard.
struct Simulation {
    explicit Simulation(const Plan& chosen) : plan(chosen), framing(chosen.code) {}

    Plan plan;
    Framing framing;  ///< of the plan's code
    Traffic traffic;
    Level level = Level::cycle;
    bool lockstep = false;            ///< run the cycle model and the RTL, and compare every port
    std::string vcd;                  ///< the trace to write, with its view; none if empty
    std::vector<std::string> inputs;  ///< files that must not be overwritten

    /// Internal: a user's Verilog, in place of rssim's. Nothing is known of it but its ports.
    std::shared_ptr<const VerilogFolder> rtl;
    bool plain_clock = false;  ///< an sc_clock and a process for each block, as a run with a trace always has
    /// At `tlm`, a word's time needs only its hits. So after this many words, and unless on_word or the
    /// statistics want the symbols, it codes only the batches that have a word past the bound.
    std::uint64_t coded_words = 1U << 14;

    std::function<void(const Transaction&)> on_word;
    /// Gets the number of words done, now and then.
    std::function<void(std::uint64_t)> on_progress;
    /// At the cycle level: called before each edge, with every block's registers.
    std::function<void(Cycle, const Watch&)> observer;
    /// Internal: called in the same way once more, with what the last edge left.
    std::function<void(Cycle, const Watch&)> last_look;
    /// Internal: takes the finished trace, to commit it with other files. Unset, it is committed at once.
    std::function<void(const std::shared_ptr<Waveform>&)> on_trace;

    /// Whether this level gives the worst latency, and the rate, to within a tenth. Under stalls `tlm`
    /// spreads a word's pauses evenly, which misses the worst case, and the rate of short words.
    bool gives_latency() const { return level != Level::tlm || traffic.stall == 0; }
    bool gives_rate() const { return gives_latency() || plan.beats >= 8; }
    /// Whether Timing::stalled_words tells of the decoder alone: every word would take as long to come in.
    bool counts_stalls() const { return traffic.stall == 0 && !plan.design.variable; }
    /// Internal.
    bool has_odd_packets() const { return rssim::has_odd_packets(plan, traffic); }
    void hand_over(const std::shared_ptr<Waveform>& finished) const;
};

struct SimulationResult {
    Tally tally;
    /// At every level but `fast`. Its cycles_per_word is of a whole frame.
    std::optional<Timing> timing;
    /// With statistics: the decoder's registers at the end, by address / 4. A core's own are checked against
    /// them.
    std::vector<std::uint64_t> registers{};
    /// Internal: what a StallEstimator gives for the run's channel and load, if the caller has asked one.
    std::optional<double> stall_probability{};
};

/// SystemC builds its models once, so a process can run only one simulation with a clock.
/// A design that gets stuck, leaves lockstep, or breaks a block's stated time, ends the run with a mismatch
/// that says so. Throws Error on a second one, and on traffic that does not fit the code.
SimulationResult simulate(const Simulation& simulation);

}  // namespace rssim
