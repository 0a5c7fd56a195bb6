#include <array>

#include "models/tlm/timed/timed_tops.h"
#include "tb/harness/channels.h"
#include "tb/harness/rig.h"
#include "tb/harness/stay_trace.h"

namespace rssim {
namespace {

/// Lets no word through before an edge.
class TimedGate : public TimedPort {
public:
    Span put(const Ticket& ticket, Span offered) override {
        const Cycle wait = std::max<Cycle>(opens - offered.first, 0);
        return next->put(ticket, {offered.first + wait, offered.last + wait});
    }

    TimedPort* next = nullptr;
    Cycle opens = 0;
};

/// Of each packet in a batch.
struct Beats {
    unsigned message;
    unsigned word;
    unsigned out;
};

/// The source, the encoder and the noisy channel ahead of one of the decoder's channels.
class TimedEnds {
public:
    TimedEnds(const Simulation& simulation, TimedDecoder& decoder, unsigned channel)
        : plan_(simulation.plan),
          number_(channel),
          paced_(simulation.traffic.load.paced()),
          whole_packets_(simulation.has_odd_packets()),
          encoder_(make_timer(without_fifo(encoder_stage(plan_)))),
          channel_(make_timer(without_fifo(channel_stage(plan_)))),
          decoder_(decoder),
          source_(pauses_of(simulation.traffic, Random::source_stalls, channel)),
          link_(pauses_of(simulation.traffic, Random::channel_stalls, channel)),
          sink_(pauses_of(simulation.traffic, Random::sink_stalls, channel)) {
        encoder_->next = {&gate_};
        gate_.next = channel_.get();
        channel_->next = {&decoder_};
        encoder_->fed_by_source = channel_->fed_by_source = true;
    }

    void send(std::uint64_t number, Cycle arrival, const Damage* damage, const Beats& beats) {
        const Ticket ticket{number * plan_.design.interleave,
                            damage,
                            source_.over(beats.message),
                            sink_.over(beats.out),
                            plan_.core.final_beat_varies ? beats.out : 0,
                            number_};
        decoder_.arrival = arrival;
        if (paced_) gate_.opens = arrival - 1;  // the channel takes a cycle
        started_ = edge_;
        edge_ = whole_packets_ ? send_whole(ticket, beats.word)
                               : encoder_->put(ticket, {edge_, edge_ + plan_.beats - 1}).last + 1;
    }

    /// No stay that is still to be timed starts before this edge.
    Cycle timed_until() const { return decoder_.blocks.holds(number_) ? started_ : edge_; }
    /// Calls function(name, timer) for the encoder and the channel.
    template <class Function>
    void for_each_block(Function function) const {
        function("encoder", *encoder_);
        function("channel", *channel_);
    }

private:
    Stage without_fifo(Stage stage) const {
        if (whole_packets_) stage.depth = 0;
        return stage;
    }

    /// Through a PacketChannel. Returns the edge from which the source offers the next.
    Cycle send_whole(Ticket ticket, unsigned beats) {
        // The encoder takes a cycle for each punctured symbol too.
        const Cycle depth = plan_.design.interleave;
        const Cycle trailing = depth * (plan_.code.n() - 1 - plan_.core.last_sent);
        const Cycle idle = depth * (plan_.code.n() - plan_.core.sent) - trailing + ticket.source_pauses;
        const Cycle first = edge_ + plan_.encoder_lag + 1;
        const Span encoded{first, std::max(first + beats - 1 + idle, passed_on_[0] + 1)};
        encoder_->count(ticket, edge_, encoded, beats, encoded.last - first + 1 - beats - idle);

        ticket.source_pauses = link_.over(beats);
        const Cycle due = std::max(encoded.last, gate_.opens) + 1;
        const Cycle offered = std::max(due, passed_on_[1] + 1);
        const Span taken = decoder_.put(ticket, {due, due});
        channel_->count(ticket, first, taken, beats, taken.last - offered + 1 - beats - ticket.source_pauses);
        passed_on_ = {passed_on_[1], taken.last};
        return encoded.last - plan_.encoder_lag + trailing;
    }

    const Plan& plan_;
    unsigned number_;
    bool paced_;
    bool whole_packets_;
    TimedGate gate_;
    std::unique_ptr<StageTimer> encoder_;
    std::unique_ptr<StageTimer> channel_;
    TimedDecoder& decoder_;
    Pauses source_;
    Pauses link_;
    Pauses sink_;
    Cycle started_ = 0;                       // when the source offered its last word
    Cycle edge_ = 0;                          // and from when it offers its next
    std::array<Cycle, 2> passed_on_{-1, -1};  // when the last two packets left the channel
};

/// Times each of a rig's packets through the encoder, the channel and the decoder.
class TimedBench {
public:
    TimedBench(const Simulation& simulation, Batches& batches)
        : plan_(simulation.plan),
          batches_(batches),
          decoder_(plan_),
          waiting_(plan_.design.channels),
          trace_(simulation) {
        while (ends_.size() < plan_.design.channels) ends_.emplace_back(simulation, decoder_, ends_.size());
        ends_[0].for_each_block(
            [&](const char* name, StageTimer& timer) { trace_.follow(name, timer, false); });
        decoder_.blocks.for_each_listed(
            [&](const std::string& name, StageTimer& timer) { trace_.follow(name, timer, true); });
        trace_.start();
    }

    void send(const TrafficBatch& batch) {
        const unsigned depth = plan_.design.interleave;
        const Damage* damage = batch.damage.empty() ? nullptr : batch.damage.data();
        const unsigned message = divide_up(batch.ports->message_length(), plan_.lanes);
        const unsigned word = divide_up(batch.ports->word_length(), plan_.lanes);
        beats_ = {message, word, plan_.design.message_only ? message : word};
        TimedEnds& first = ends_[0];
        for (const Packet& packet : batch.packets) {
            if (waiting_.size() == 1) {
                first.send(packet.number, packet.arrival, damage, beats_);
            } else {
                waiting_[packet.number % waiting_.size()].push_back({packet.number, packet.arrival, *damage});
            }
            if (damage != nullptr) damage += depth;
        }
        sent_ = batch.packets.back().number + 1;
        send_waiting(true);
        Cycle timed = first.timed_until();
        for (const TimedEnds& own : ends_) timed = std::min(timed, own.timed_until());
        trace_.write_until(timed);
    }

    Timing finish() {
        send_waiting(false);
        // These bring the last words out of a convolutional interleaver.
        for (unsigned i = 0; sent_ != 0 && i < plan_.core.filling; ++i)
            ends_[0].send(sent_ + i, batches_.next_arrival(), nullptr, beats_);
        Timing timing;
        timing.cycles = sent_ == 0 ? 0 : decoder_.blocks.last_out().last + 1;
        ends_[0].for_each_block([&](const char* name, StageTimer& timer) { timer.report(name, timing); });
        for (FifoUse& fifo : timing.fifos) fifo.mean.reset();
        decoder_.report(timing);
        trace_.finish(timing);
        return timing;
    }

private:
    /// Where there are several channels, each one's packets wait here until the others have caught up.
    struct Waiting {
        std::uint64_t number;
        Cycle arrival;
        Damage damage;
    };

    void send_waiting(bool more_to_come) {
        const auto put_next = [&](unsigned channel) {
            std::deque<Waiting>& own = waiting_[channel];
            if (own.empty()) return false;
            ends_[channel].send(own.front().number, own.front().arrival, &own.front().damage, beats_);
            own.pop_front();
            return true;
        };
        decoder_.blocks.run(put_next, more_to_come);
    }

    const Plan& plan_;
    Batches& batches_;
    TimedDecoder decoder_;
    std::deque<TimedEnds> ends_;
    std::vector<std::deque<Waiting>> waiting_;
    StayTrace trace_;
    Beats beats_{};
    std::uint64_t sent_ = 0;  // packets
};

}  // namespace

Timing run_timed_bench(Rig& rig) {
    TimedBench bench(rig.simulation, rig.batches);
    rig.run_in_software([&](const TrafficBatch& batch) { bench.send(batch); });
    return bench.finish();
}

}  // namespace rssim
