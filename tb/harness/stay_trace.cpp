#include "tb/harness/stay_trace.h"

#include "tb/harness/clock.h"
#include "tb/harness/word_tracker.h"

namespace rssim {
namespace {

/// After so many, the row `cycle` changes only with the other rows, which keeps a long trace small.
constexpr Cycle numbered_cycles = 20'000;

}  // namespace

void StayTrace::follow(const std::string& name, StageTimer& timer, bool in_decoder) {
    if (simulation_.vcd.empty()) return;
    if (in_decoder && decoder_ == nullptr) decoder_ = &top_.add_child("decoder");
    timer.on_stay = [this, index = slots_.size()](const Stay& stay) {
        if (!WordTracker::is_word(stay.word)) return;
        events_.emplace(stay.from, index, +1, stay.word);
        events_.emplace(stay.to + 1, index, -1, stay.word);
    };
    Slot& slot = slots_.emplace_back();
    Watch& scope = (in_decoder ? *decoder_ : top_).add_child(name);
    scope.add({"busy", Probe::flag, [&slot] { return slot.inside > 0 ? 1U : 0U; }});
    scope.count("word", slot.word);
}

void StayTrace::start() {
    if (simulation_.vcd.empty()) return;
    vcd_ = std::make_shared<Waveform>(simulation_.vcd, simulation_.inputs, top_, simulation_.plan, false);
    vcd_->sample(Clock::first_edge);
}

void StayTrace::write_until(Cycle edge) {
    while (vcd_ && !events_.empty() && std::get<0>(events_.top()) < edge) {
        const auto [time, slot, change, word] = events_.top();
        events_.pop();
        while (++sampled_ < std::min(time, numbered_cycles)) vcd_->sample(sampled_);
        sampled_ = time;
        slots_[slot].inside += change;
        if (change > 0) slots_[slot].word = static_cast<unsigned>(word + 1);
        if (slots_[slot].inside == 0) slots_[slot].word = Overview::absent;
        if (events_.empty() || std::get<0>(events_.top()) != time) vcd_->sample(time);
    }
}

void StayTrace::finish(const Timing& timing) {
    write_until(timing.cycles + 1);
    if (!vcd_) return;
    vcd_->finish(transaction_view(simulation_.plan, timing));
    simulation_.hand_over(vcd_);
}

}  // namespace rssim
