#include "tb/harness/simulation.h"

#include <systemc>
#include <tuple>

#include "models/base/error.h"
#include "models/base/wording.h"
#include "models/codec/fast_codec.h"
#include "models/codec/plain_codec.h"
#include "tb/harness/benches.h"

namespace rssim {
namespace {

auto identity(const Code& code) {
    const CodeParameters& p = code.parameters();
    return std::tie(p.n, p.k, p.poly, p.alpha, p.fcr, p.prim, p.systematic, p.basis);
}

void check(const Simulation& s) {
    if (identity(s.framing.code()) != identity(s.plan.code))
        throw Error("the framing and the plan have different codes: make both from one");
    if (s.level != Level::fast && sc_core::sc_get_status() != sc_core::SC_ELABORATION)
        throw Error("SystemC has run already: above the fast level, give each simulation its own process");
    const bool clocked = s.level == Level::cycle || s.level == Level::rtl;
    if (s.level == Level::fast && !s.vcd.empty())
        throw Error(setting_name("vcd"), " needs time: use ", spelt({{"model", "tlm, cycle or rtl"}}));
    if (s.lockstep && !clocked)
        throw Error(setting_name("lockstep"), " compares cycles: use ", spelt({{"model", "cycle or rtl"}}));
    for (const auto& [setting, given] : {std::pair{"jams", s.traffic.jams},
                                         {"resets", s.traffic.resets > 0},
                                         {"plain-clock", s.plain_clock}}) {
        if (given && !clocked)
            throw Error(setting_name(setting), " needs a clock: use ", spelt({{"model", "cycle or rtl"}}));
    }
}

void run_untimed(const Simulation& s, Batches& batches, Scoreboard& scoreboard) {
    FastCodec codec(s.plan.code);
    std::vector<std::uint8_t> erased;
    for (TrafficBatch batch; batches.fill(batch);) {
        codec.encode(batch.messages.data(), batch.encoded.data(), batch.codewords);
        batch.decoded = batch.encoded;
        batch.corrupt(batch.decoded.data(), s.plan.code.n(), erased);
        codec.decode(batch.decoded.data(), erased.empty() ? nullptr : erased.data(), batch.verdicts.data(),
                     batch.codewords);
        scoreboard.judge(batch);
        if (s.on_progress) s.on_progress(scoreboard.tally().words);
    }
}

}  // namespace

SimulationResult simulate(const Simulation& s) {
    check(s);
    Batches batches(s.framing, s.traffic, s.plan.erasures);
    // Each level is checked against the one above it.
    std::unique_ptr<Codec> reference = std::make_unique<PlainCodec>(s.plan.code);
    if (s.level != Level::fast) reference = std::make_unique<FastCodec>(s.plan.code);
    Scoreboard scoreboard(
        s.framing, std::move(reference),
        s.plan.layout.keeps_failed_words || s.level == Level::fast || s.level == Level::tlm);
    scoreboard.on_word = s.on_word;

    SimulationResult outcome;
    if (s.level == Level::fast) {
        run_untimed(s, batches, scoreboard);
    } else {
        outcome.timing =
            (s.level == Level::tlm ? run_timed_bench : run_clocked_bench)(s, batches, scoreboard);
        outcome.timing->cycles_per_word *= s.framing.blocks();
    }
    outcome.tally = scoreboard.tally();
    return outcome;
}

}  // namespace rssim
