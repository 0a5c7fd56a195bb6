#include <algorithm>
#include <deque>

#include "models/base/error.h"
#include "tb/harness/benches.h"
#include "tb/harness/channel_block.h"
#include "tb/harness/clocked_codec.h"
#include "tb/harness/monitor.h"
#include "tb/harness/pipeline_view.h"

namespace rssim {
namespace {

constexpr unsigned words_between_back_pressure = 23;
constexpr Cycle trailing_cycles = 4;

/// The batches in flight. Codewords are numbered from the start of the run.
class Ledger {
public:
    Ledger(Batches& batches, Scoreboard& scoreboard) : batches_(batches), scoreboard_(scoreboard) {}

    /// Makes sure that this codeword is here, if the traffic has it, and judges those before `done`.
    void update(std::uint64_t wanted, std::uint64_t done) {
        while (!ended_ && wanted >= end_) {
            ended_ = !batches_.fill(open_.emplace_back());
            end_ += open_.back().codewords;
            if (ended_) open_.pop_back();
        }
        while (!open_.empty() && done >= first_ + open_.front().codewords) {
            scoreboard_.judge(open_.front());
            first_ += open_.front().codewords;
            open_.pop_front();
        }
    }

    bool has(std::uint64_t codeword) const { return codeword >= first_ && codeword < end_; }
    bool finished() const { return ended_ && open_.empty(); }

    /// The batch of a codeword that is here, and its place in it.
    std::pair<TrafficBatch&, std::size_t> find(std::uint64_t codeword) {
        std::size_t place = codeword - first_;
        auto batch = open_.begin();
        for (; place >= batch->codewords; ++batch) place -= batch->codewords;
        return {*batch, place};
    }

private:
    Batches& batches_;
    Scoreboard& scoreboard_;
    std::deque<TrafficBatch> open_;
    std::uint64_t first_ = 0;
    std::uint64_t end_ = 0;
    bool ended_ = false;
};

class ClockedBench : public sc_core::sc_module {
public:
    ClockedBench(const sc_core::sc_module_name& name, const Simulation& simulation, Batches& batches,
                 Scoreboard& scoreboard);
    Timing run();

private:
    void connect_traffic();
    void start();
    bool before_edge();
    bool in_lockstep(Cycle edge);
    bool alive(Cycle edge);
    void plan_reset(Cycle edge);
    void record(Cycle edge);

    const Simulation& simulation_;
    const Plan& plan_;
    Scoreboard& scoreboard_;
    Ledger ledger_;

    Clock clock_;
    Link<Beat> messages_;
    Link<Beat> sent_;
    Link<Beat> received_;
    Link<DecodedBeat> decoded_;
    Source source_;
    ChannelBlock channel_;
    Sink<DecodedBeat> sink_;
    std::unique_ptr<Hardware> encoder_;
    std::unique_ptr<Hardware> decoder_;

    Watch top_{"bench"};
    std::optional<Monitor> monitor_;
    std::optional<Waveform> vcd_;
    std::vector<Cycle> first_word_edges_;  // on which each of its beats left
    std::vector<Cycle> corrected_edges_;

    // The next codeword at the source, the channel and the sink.
    std::uint64_t to_send_ = 0;
    std::uint64_t to_corrupt_ = 0;
    std::uint64_t to_deliver_ = 0;
    const Cycle patience_;
    Cycle quiet_ = 0;
    Random reset_random_;
    unsigned resets_left_;
    Cycle next_reset_ = -1;
};

ClockedBench::ClockedBench(const sc_core::sc_module_name& name, const Simulation& simulation,
                           Batches& batches, Scoreboard& scoreboard)
    : sc_module(name),
      simulation_(simulation),
      plan_(simulation.plan),
      scoreboard_(scoreboard),
      ledger_(batches, scoreboard),
      clock_("clock", plan_.design.clock_hz, simulation.plain_clock || !simulation.vcd.empty()),
      messages_("messages", plan_),
      sent_("sent", plan_),
      received_("received", plan_),
      decoded_("decoded", plan_),
      source_("source", plan_, plan_.code.k(),
              {simulation.traffic.stall, {simulation.traffic.seed, Random::source_stalls}}),
      channel_("channel", plan_),
      sink_("sink", plan_, {simulation.traffic.stall, {simulation.traffic.seed, Random::sink_stalls}}),
      encoder_(place_encoder(simulation.level, simulation.lockstep, plan_, clock_, messages_, sent_)),
      decoder_(place_decoder(simulation.level, simulation.lockstep, plan_, clock_, received_, decoded_)),
      patience_(patience(plan_)),
      reset_random_(simulation.traffic.seed, Random::resets),
      resets_left_(simulation.traffic.resets) {
    share_clock(source_, clock_);
    share_clock(channel_, clock_);
    share_clock(sink_, clock_);
    source_.out.bind(messages_);
    channel_.in.bind(sent_);
    channel_.out.bind(received_);
    sink_.in.bind(decoded_);
    connect_traffic();
}

void ClockedBench::connect_traffic() {
    const unsigned n = plan_.code.n();
    source_.next_word = [this]() -> std::optional<WordView> {
        if (!ledger_.has(to_send_)) return std::nullopt;
        const auto [batch, i] = ledger_.find(to_send_++);
        return WordView{&batch.messages[i * plan_.code.k()], nullptr};
    };
    channel_.next_hits = [this]() -> const Hits& {
        static const Hits none;
        if (!ledger_.has(to_corrupt_)) return none;
        const auto [batch, i] = ledger_.find(to_corrupt_);
        return batch.hits[i];
    };
    channel_.on_word = [this, n](const Word& word) {
        if (!ledger_.has(to_corrupt_)) return scoreboard_.fault("the encoder sent a word too many");
        const auto [batch, i] = ledger_.find(to_corrupt_++);
        std::copy(word.begin(), word.end(), &batch.encoded[i * n]);
    };
    sink_.on_word = [this, n](const Word& word, const DecodedBeat& last, bool framed) {
        if (to_deliver_ >= to_corrupt_) return scoreboard_.fault("the decoder sent a word too many");
        const auto [batch, i] = ledger_.find(to_deliver_);
        std::copy(word.begin(), word.end(), &batch.decoded[i * n]);
        batch.verdicts[i] = verdict_of(last);
        batch.misframed[i] = !framed;
        if (simulation_.traffic.jams && to_deliver_ % words_between_back_pressure == 1)
            sink_.apply_back_pressure(3 * patience_);
        if (to_deliver_++ != 0 || !vcd_ || last.failed) return;
        Word received(&batch.encoded[0], &batch.encoded[0] + n);
        for (const Hit& hit : batch.hits[0])
            received[hit.index] = hit.erased ? ~word[hit.index] : received[hit.index] ^ hit.value;
        for (unsigned j = 0; j < n; ++j) {
            if (word[j] != received[j]) corrected_edges_.push_back(first_word_edges_.at(j / plan_.lanes));
        }
    };
}

// Ports can be read only once the simulation has started.
void ClockedBench::start() {
    top_.flag("rst", clock_.rst.read());
    encoder_->show(top_);
    top_.child(channel_);
    decoder_->show(top_);
    monitor_.emplace(top_, plan_);
    if (!simulation_.vcd.empty()) vcd_.emplace(simulation_.vcd, simulation_.inputs, top_, plan_, true);
    plan_reset(0);
}

void ClockedBench::plan_reset(Cycle edge) {
    if (resets_left_ == 0) return;
    --resets_left_;
    next_reset_ =
        edge + 2 +
        static_cast<Cycle>(reset_random_.uniform() * static_cast<double>(patience_ - 60 + 4 * plan_.beats));
}

void ClockedBench::record(Cycle edge) {
    vcd_->sample(edge - 1);
    if (to_deliver_ != 0) return;
    if (decoded_.valid.read() && decoded_.ready.read()) first_word_edges_.push_back(edge);
    if (clock_.rst.read()) first_word_edges_.clear();
}

bool ClockedBench::in_lockstep(Cycle edge) {
    std::string difference = encoder_->step_beside();
    if (difference.empty()) difference = decoder_->step_beside();
    if (!difference.empty()) scoreboard_.fault(join("lockstep ends in cycle ", edge, ": ", difference));
    return difference.empty();
}

bool ClockedBench::alive(Cycle edge) {
    // A word on offer to the sink, a pause and a beat into the decoder each show that it is alive.
    if (sink_.in.valid.read() || channel_.out.moves() || clock_.rst.read()) quiet_ = 0;
    if (source_.pausing() || ++quiet_ <= patience_) return true;
    scoreboard_.fault(join("the ", monitor_->stuck_block(edge), " block is stuck: nothing has moved for ",
                           patience_, " cycles, at cycle ", edge));
    return false;
}

bool ClockedBench::before_edge() {
    const Cycle edge = clock_.edge();
    if (edge == Clock::first_edge) start();
    ledger_.update(to_send_, to_deliver_);
    if (ledger_.finished()) return false;
    if (vcd_) record(edge);
    if (simulation_.observer) simulation_.observer(edge, top_);
    if (simulation_.lockstep && !in_lockstep(edge)) return false;
    if (edge < 0) return true;

    if (clock_.rst.read()) {
        monitor_->reset(edge);
        to_send_ = to_corrupt_ = to_deliver_;
        plan_reset(edge);
    } else {
        monitor_->sample(edge);
    }
    if (edge == next_reset_) clock_.pulse_reset();
    if (edge % 4096 == 0 && simulation_.on_progress)
        simulation_.on_progress(to_deliver_ / simulation_.framing.blocks());
    return alive(edge);
}

Timing ClockedBench::run() {
    clock_.run([this] { return before_edge(); });
    const Cycle end = clock_.edge();
    Timing timing = monitor_->finish(std::max<Cycle>(end, 0));
    if (!vcd_) return timing;
    if (ledger_.finished()) {
        clock_.run([&] {
            vcd_->sample(clock_.edge() - 1);
            return clock_.edge() < end + trailing_cycles;
        });
    }
    vcd_->commit(pipeline_view(plan_, timing, corrected_edges_));
    return timing;
}

}  // namespace

Timing run_clocked_bench(const Simulation& simulation, Batches& batches, Scoreboard& scoreboard) {
    ClockedBench bench("bench", simulation, batches, scoreboard);
    return bench.run();
}

}  // namespace rssim
