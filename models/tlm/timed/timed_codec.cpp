#include "models/tlm/timed/timed_codec.h"

namespace rssim {

TimedEncoder::TimedEncoder(const Plan& plan) : TimedBlock(plan.encoder, true), codec_(plan.code) {
    transform = [this](Burst& burst) { codec_.encode(burst.messages, burst.words, burst.count); };
}

TimedDecoder::TimedDecoder(const sc_core::sc_module_name& name, const Plan& plan)
    : sc_module(name), codec_(plan.code), delay_depth_(plan.delay_depth), delay_(plan), ports_(plan) {
    for (const Stage& stage : plan.stages()) {
        blocks_.push_back(std::make_unique<TimedBlock>(stage, blocks_.empty()));
    }
    for (std::size_t i = 1; i < blocks_.size(); ++i) blocks_[i - 1]->next(*blocks_[i]);
    blocks_.back()->next(exit_);
    blocks_.back()->transform = [this, erasures = plan.erasures](Burst& burst) {
        codec_.decode(burst.words, erasures ? burst.erased : nullptr, burst.verdicts, burst.count);
    };
}

Span TimedDecoder::put(const Ticket& ticket, Span offered) {
    const Span taken = blocks_.front()->put(ticket, delay_.admit(offered.first));
    delay_.passed(taken, exit_.span);
    ports_.entered(taken.first);
    ports_.left(exit_.span.first);
    return taken;
}

void TimedDecoder::report(Timing& timing) const {
    timing.latency = ports_.latency();
    timing.cycles_per_word = ports_.cycles_per_word();
    for (const auto& block : blocks_) block->report(timing);
    if (delay_depth_ > 0) timing.fifos.push_back({"delay", delay_depth_, delay_.peak()});
}

}  // namespace rssim
