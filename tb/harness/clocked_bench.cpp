#include "models/design/channels.h"
#include "tb/harness/clocked_ends.h"
#include "tb/harness/monitor.h"
#include "tb/harness/pipeline_view.h"
#include "tb/harness/timekeeper.h"

namespace rssim {
namespace {

/// Runs a rig on a clock, with its resets, its monitor, its trace and its lockstep.
template <class... Items>
class ClockedBench : public sc_core::sc_module {
public:
    ClockedBench(const sc_core::sc_module_name& name, Rig& rig)
        : sc_module(name),
          rig_(rig),
          simulation_(rig.simulation),
          plan_(simulation_.plan),
          clock_("clock", plan_.design.clock_hz, simulation_.plain_clock || !simulation_.vcd.empty()),
          ends_("ends", rig, clock_, 0, nullptr),
          patience_(patience(plan_) +
                    (simulation_.has_odd_packets() && !plan_.core.packs ? 4 * plan_.beats : 0)),
          reset_random_(simulation_.traffic.seed, Random::resets),
          resets_left_(simulation_.traffic.resets) {
        for (unsigned channel = 1; channel < plan_.design.channels; ++channel)
            others_.push_back(
                std::make_unique<Ends>(in_channel(channel, "ends").c_str(), rig, clock_, channel, &ends_));
    }

    Timing run() {
        run_traffic();
        const bool finished = !update(clock_.edge());
        Timing timing = monitor_->finish(std::max<Cycle>(clock_.edge(), 0));
        if (simulation_.last_look) simulation_.last_look(clock_.edge(), top_);
        if (finished && ends_.finishing())
            clock_.run([this] { return ends_.finishing() && watch(clock_.edge()) && alive(clock_.edge()); });
        if (!vcd_) return timing;
        const Cycle end = clock_.edge() + trailing_cycles;
        if (finished) {
            clock_.run([&] {
                vcd_->sample(clock_.edge() - 1);
                return clock_.edge() < end;
            });
        }
        std::vector<Cycle> corrected_edges;
        for (const unsigned index : ends_.first_corrected)
            corrected_edges.push_back(first_word_edges_.at(index / plan_.lanes));
        vcd_->finish(pipeline_view(plan_, timing, corrected_edges));
        simulation_.hand_over(vcd_);
        return timing;
    }

private:
    using Ends = ClockedEnds<Items...>;

    static constexpr Cycle trailing_cycles = 4;

    /// Whether this is so of any channel.
    bool any(bool (Ends::*is)() const) const {
        return (ends_.*is)() ||
               std::any_of(others_.begin(), others_.end(), [&](const auto& own) { return (*own.*is)(); });
    }

    /// Before each edge; false once the traffic has ended. It is read here, outside the kernel's processes,
    /// since it may throw.
    bool update(Cycle edge) {
        std::uint64_t wanted = ends_.prepare(edge);
        std::uint64_t done = ends_.delivered;
        for (const auto& own : others_) {
            wanted = std::max(wanted, own->prepare(edge));
            done = std::min(done, own->delivered);
        }
        return rig_.advance(wanted, done);
    }

    /// A user's Verilog may be far slower than the design that it stands for.
    Cycle longest_quiet() const { return simulation_.rtl ? 100'000 + 100 * patience_ : patience_; }

    void run_traffic() {
        try {
            clock_.run([this] { return before_edge(); });
        } catch (const sc_core::sc_report& report) {  // it broke a stream's rule, or ran into $stop
            if (!simulation_.rtl) throw;
            rig_.scoreboard.fault(join("in cycle ", clock_.edge() - 1, ", ",
                                       simulation_.rtl->with_own_paths(report.get_msg())));
        }
    }

    // Ports can be read only once the simulation has started.
    void start() {
        top_.flag("rst", clock_.rst.read());
        ends_.show(top_);
        for (const auto& own : others_) own->show(top_);
        monitor_.emplace(top_, rig_);
        if (Timekeeper::is_needed(simulation_)) timekeeper_.emplace(top_, rig_);
        if (!simulation_.vcd.empty())
            vcd_ = std::make_shared<Waveform>(simulation_.vcd, simulation_.inputs, top_, plan_, true);
        plan_reset(0);
    }

    void plan_reset(Cycle edge) {
        if (resets_left_ == 0) return;
        --resets_left_;
        next_reset_ = edge + 2 +
                      static_cast<Cycle>(reset_random_.uniform() *
                                         static_cast<double>(patience_ - 60 + 4 * plan_.beats));
    }

    void record(Cycle edge) {
        vcd_->sample(edge - 1);
        if (ends_.delivered != 0) return;
        if (ends_.delivers()) first_word_edges_.push_back(edge);
        if (clock_.rst.read()) first_word_edges_.clear();
    }

    /// Shows this cycle to all who look on. False if the RTL has left lockstep.
    bool watch(Cycle edge) {
        if (vcd_) record(edge);
        if (simulation_.observer) simulation_.observer(edge, top_);
        if (!simulation_.lockstep) return true;
        const std::string of_encoder = ends_.encoder->step_beside();
        const std::string of_decoder = ends_.decoder->step_beside();
        const std::string& difference = of_encoder.empty() ? of_decoder : of_encoder;
        if (edge == Clock::first_edge) return true;  // no reset has come yet
        if (!difference.empty())
            rig_.scoreboard.fault(join("lockstep ends in cycle ", edge, ": ", difference));
        return difference.empty();
    }

    bool on_time(Cycle edge) {
        const std::string fault = timekeeper_->step(edge, clock_.rst.read());
        if (!fault.empty()) rig_.scoreboard.fault(fault);
        return fault.empty();
    }

    bool alive(Cycle edge) {
        if (any(&Ends::moving) || clock_.rst.read()) quiet_ = 0;
        if (any(&Ends::pausing) || ++quiet_ <= longest_quiet()) return true;
        rig_.scoreboard.fault(join("the ", monitor_->stuck_block(), " block is stuck: nothing has moved for ",
                                   longest_quiet(), " cycles, at cycle ", edge));
        return false;
    }

    /// What needs doing only now and then. False if the run must end.
    bool take_stock() {
        if (simulation_.on_progress)
            simulation_.on_progress(ends_.delivered * plan_.design.interleave / simulation_.framing.blocks());
        if (!any(&Ends::overrun)) return true;
        rig_.scoreboard.fault("the decoder goes on sending past the end of its word");
        return false;
    }

    bool before_edge() {
        const Cycle edge = clock_.edge();
        if (edge == Clock::first_edge) start();
        if (!update(edge) || !watch(edge)) return false;
        if (edge < 0) return true;
        if (timekeeper_ && !on_time(edge)) return false;

        if (clock_.rst.read()) {
            monitor_->reset(edge);
            plan_reset(edge);
        } else {
            monitor_->sample(edge);
        }
        if (edge == next_reset_) clock_.pulse_reset();
        return (edge % 4096 != 0 || take_stock()) && alive(edge);
    }

    Rig& rig_;
    const Simulation& simulation_;
    const Plan& plan_;
    Clock clock_;
    Ends ends_;
    std::vector<std::unique_ptr<Ends>> others_;  // of the decoder's further channels

    Watch top_{"bench"};
    std::optional<Monitor> monitor_;
    std::optional<Timekeeper> timekeeper_;
    std::shared_ptr<Waveform> vcd_;
    std::vector<Cycle> first_word_edges_;  // on which each of its beats left

    const Cycle patience_;
    Cycle quiet_ = 0;
    Random reset_random_;
    unsigned resets_left_;
    Cycle next_reset_ = -1;
};

template <class... Items>
Timing run_with(Rig& rig) {
    ClockedBench<Items...> bench("bench", rig);
    return bench.run();
}

}  // namespace

Timing run_clocked_bench(Rig& rig) {
    return rig.simulation.plan.core.present ? run_with<PacketIn, PacketOut, PacketOut>(rig)
                                            : run_with<Beat, Beat, DecodedBeat>(rig);
}

}  // namespace rssim
