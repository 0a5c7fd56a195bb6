#include <deque>
#include <queue>
#include <random>
#include <tuple>

#include "models/tlm/timed/timed_codec.h"
#include "tb/harness/benches.h"
#include "tb/harness/channel_block.h"
#include "tb/harness/clock.h"
#include "tb/harness/pipeline_view.h"

namespace rssim {
namespace {

/// Traces which word each block holds. Stays are known ahead of their time, so they wait in a queue.
class StayTrace {
public:
    Watch top{"bench"};

    void follow(TimedBlock& block, Watch& parent) {
        const std::size_t first = slots_.size();
        for (unsigned unit = 0; unit < block.stage().units; ++unit) {
            Slot& slot = slots_.emplace_back();
            Watch& scope = parent.add_child(block.stage().unit_name(unit));
            scope.add({"busy", Probe::flag, [&slot] { return slot.inside > 0 ? 1U : 0U; }});
            scope.count("word", slot.word);
        }
        block.on_stay = [this, first](unsigned unit, const Stay& stay) {
            events_.emplace(stay.from, first + unit, +1, stay.word);
            events_.emplace(stay.to + 1, first + unit, -1, stay.word);
        };
    }

    void write_until(Cycle edge, Vcd& vcd) {
        while (!events_.empty() && std::get<0>(events_.top()) < edge) {
            const auto [time, slot, change, word] = events_.top();
            events_.pop();
            slots_[slot].inside += change;
            if (change > 0) slots_[slot].word = static_cast<unsigned>(word);
            if (events_.empty() || std::get<0>(events_.top()) != time) vcd.sample(time);
        }
    }

private:
    struct Slot {
        int inside = 0;
        unsigned word = 0;
    };
    using Event = std::tuple<Cycle, std::size_t, int, std::uint64_t>;

    std::deque<Slot> slots_;
    std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
};

/// The cycles that an end spends pausing while it moves this many beats.
Cycle draw_pauses(Random& random, unsigned beats, double chance) {
    return chance == 0 ? 0 : std::negative_binomial_distribution<Cycle>(beats, 1 - chance)(random);
}

class TimedBench : public sc_core::sc_module {
public:
    TimedBench(const sc_core::sc_module_name& name, const Simulation& simulation, Batches& batches,
               Scoreboard& scoreboard)
        : sc_module(name),
          simulation_(simulation),
          plan_(simulation.plan),
          batches_(batches),
          scoreboard_(scoreboard),
          encoder_(plan_),
          channel_(ChannelBlock::stage(plan_), true),
          decoder_("decoder", plan_),
          source_random_(simulation.traffic.seed, Random::source_stalls),
          sink_random_(simulation.traffic.seed, Random::sink_stalls) {
        encoder_.next(channel_);
        channel_.next(decoder_);
        decoder_.next(sink_);
        channel_.transform = [this](Burst& burst) {
            batch_.decoded = batch_.encoded;
            batch_.corrupt(batch_.decoded.data(), plan_.code.n(), erased_);
            burst.words = batch_.decoded.data();
            burst.erased = erased_.empty() ? nullptr : erased_.data();
        };
        if (!simulation.vcd.empty()) start_trace();
    }

    Timing run() {
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
        const sc_core::sc_time period(1 / plan_.design.clock_hz, sc_core::SC_SEC);
        while (batches_.fill(batch_)) {
            const Cycle start = edge_;
            send_batch();
            scoreboard_.judge(batch_);
            if (simulation_.on_progress) simulation_.on_progress(scoreboard_.tally().words);
            // The source runs a burst ahead of the kernel's time, which then catches up while it has room.
            if (period.to_seconds() * static_cast<double>(edge_) < sc_core::sc_max_time().to_seconds() / 2)
                sc_core::sc_start(period * static_cast<double>(edge_ - start));
        }
        Timing timing;
        timing.cycles = edge_ == 0 ? 0 : decoder_.last_out().last + 1;
        encoder_.report(timing);
        channel_.report(timing);
        decoder_.report(timing);
        if (!vcd_) return timing;
        trace_.write_until(timing.cycles + 1, *vcd_);
        vcd_->commit(transaction_view(plan_, timing));
        return timing;
    }

private:
    void start_trace() {
        trace_.follow(encoder_, trace_.top);
        trace_.follow(channel_, trace_.top);
        Watch& decoder = trace_.top.add_child("decoder");
        for (const auto& block : decoder_.blocks()) trace_.follow(*block, decoder);
        vcd_.emplace(simulation_.vcd, simulation_.inputs, trace_.top, plan_, false);
        vcd_->sample(Clock::first_edge);
    }

    void send_batch() {
        const double stall = simulation_.traffic.stall;
        Burst burst{batch_.codewords, batch_.messages.data(), batch_.encoded.data(), nullptr,
                    batch_.verdicts.data()};
        for (std::size_t slot = 0; slot < burst.count; ++slot) {
            const Ticket ticket{&burst, slot, draw_pauses(source_random_, plan_.message_beats, stall),
                                draw_pauses(sink_random_, plan_.beats, stall)};
            edge_ = encoder_.put(ticket, {edge_, edge_ + plan_.beats - 1}).last + 1;
        }
        if (vcd_) trace_.write_until(edge_, *vcd_);
    }

    const Simulation& simulation_;
    const Plan& plan_;
    Batches& batches_;
    Scoreboard& scoreboard_;
    TimedEncoder encoder_;
    TimedBlock channel_;
    TimedDecoder decoder_;
    OpenEnd sink_;
    Random source_random_;
    Random sink_random_;
    TrafficBatch batch_;
    std::vector<std::uint8_t> erased_;
    Cycle edge_ = 0;  // from which the source offers its next word
    StayTrace trace_;
    std::optional<Waveform> vcd_;
};

}  // namespace

Timing run_timed_bench(const Simulation& simulation, Batches& batches, Scoreboard& scoreboard) {
    TimedBench bench("bench", simulation, batches, scoreboard);
    return bench.run();
}

}  // namespace rssim
