#include "tb/harness/simulation.h"

#include <systemc>
#include <tuple>

#include "models/base/error.h"
#include "models/base/wording.h"
#include "models/design/settings.h"
#include "tb/harness/rig.h"
#include "tb/harness/view.h"

namespace rssim {
namespace {

auto identity(const Code& code) {
    const CodeParameters& p = code.parameters();
    return std::tie(p.n, p.k, p.poly, p.alpha, p.fcr, p.prim, p.systematic, p.basis);
}

void check(const Simulation& s) {
    if (identity(s.framing.code()) != identity(s.plan.code))
        throw Error("the framing and the plan have different codes: make both from one");
    if (s.level != Level::fast && s.plan.design.max_errors != s.framing.options().max_errors)
        throw Error("the plan must have the framing's limit on errors: make it from with_framing()");
    if (s.plan.design.convolves() && s.plan.graph.varies())
        throw Error(setting_name("convolutional"),
                    " is not simulated around a decoder whose time depends on the word");
    const bool clocked = s.level == Level::cycle || s.level == Level::rtl;
    if (clocked && sc_core::sc_get_status() != sc_core::SC_ELABORATION)
        throw Error("SystemC has run already: give each simulation with a clock its own process");
    const Design& design = s.plan.design;
    if (s.traffic.slips > 0 && !s.plan.core.present)
        throw Error(setting_name("slips"), " needs packets that tlast frames: give ",
                    spelt({{"interface", "axi"}}));
    for (const auto& [setting, given] : {std::pair{"jams", s.traffic.jams},
                                         {"resets", s.traffic.resets > 0},
                                         {"slips", s.traffic.slips > 0},
                                         {"plain-clock", s.plain_clock}}) {
        if (given && !clocked)
            throw Error(setting_name(setting), " needs a clock: use ", spelt({{"model", "cycle or rtl"}}));
    }
    if (s.has_odd_packets()) {
        const Design framed = with_framing(design, s.framing);
        if (framed.interleave != design.interleave || framed.puncture != design.puncture ||
            framed.swaps_neighbours != design.swaps_neighbours || framed.parity_xor != design.parity_xor ||
            framed.branches != design.branches || framed.branch_step != design.branch_step)
            throw Error("a core's plan must have the interleaving and the puncturing of the framing");
    }
    if (s.level == Level::fast && !s.vcd.empty())
        throw Error(setting_name("vcd"), " needs time: use ", spelt({{"model", "tlm, cycle or rtl"}}));
    if (s.lockstep && !clocked)
        throw Error(setting_name("lockstep"), " compares cycles: use ", spelt({{"model", "cycle or rtl"}}));
}

}  // namespace

void Simulation::hand_over(const std::shared_ptr<Waveform>& finished) const {
    on_trace ? on_trace(finished) : finished->commit();
}

SimulationResult simulate(const Simulation& s) {
    check(s);

    Rig rig(s);
    std::optional<Timing> timing;
    if (s.level == Level::fast) {
        rig.run_in_software(nullptr);
    } else {
        timing = s.level == Level::tlm ? run_timed_bench(rig) : run_clocked_bench(rig);
    }
    SimulationResult outcome{rig.scoreboard.tally(), timing};
    if (s.plan.design.statistics) outcome.registers = rig.scoreboard.registers.values();
    if (!outcome.timing) return outcome;
    if (s.plan.design.variable && outcome.tally.words > 0)
        outcome.timing->mean_message = rig.scoreboard.mean_message();
    double& period = outcome.timing->cycles_per_word;
    // One word has no interval to measure, but cannot come faster than the source sends it.
    if (outcome.tally.words < 2)
        period = std::max(
            period, s.plan.beats / std::min(1 - s.traffic.stall, s.traffic.load.share) / s.plan.codewords);
    period *= s.framing.blocks();
    return outcome;
}

}  // namespace rssim
