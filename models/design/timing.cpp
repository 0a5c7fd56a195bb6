#include "models/design/timing.h"

#include <algorithm>

namespace rssim {

Cycle DelayTimer::leaving_edge(std::int64_t beat) const {
    if (beat < oldest_ * beats_) return -1;  // it left before the last word was in
    const Span& span = left_[beat / beats_ - oldest_];
    return span.first + (beats_ == 1 ? 0 : (span.last - span.first) * (beat % beats_) / (beats_ - 1));
}

Span DelayTimer::admit(Cycle offered) const {
    const std::int64_t displaced = words_in_ * beats_ - depth_;
    return {std::max(offered, leaving_edge(displaced) + 1), leaving_edge(displaced + beats_ - 1) + 1};
}

void DelayTimer::passed(Span in, Span out) {
    ++words_in_;
    // It is fullest as a word's last beat enters, so count the beats that have left by then.
    std::int64_t gone = oldest_ * beats_;
    for (const Span& word : left_) {
        if (word.first > in.last) break;
        gone += std::min(beats_, (in.last - word.first + 1) * beats_ / (word.last - word.first + 1));
    }
    peak_ = std::max(peak_, static_cast<unsigned>(std::min(words_in_ * beats_ - gone, depth_)));
    while (!left_.empty() && left_.front().last < in.last) {
        left_.pop_front();
        ++oldest_;
    }
    left_.push_back({out.first - 1, out.last - 1});  // through the decoder's output register
}

StageTimer::StageTimer(Stage stage, unsigned beats)
    : stage_(std::move(stage)),
      beats_(beats),
      free_(stage_.units, 0),
      releases_(stage_.units * stage_.depth, -1) {}

StageTimer::Passage StageTimer::pass(Span offered, Cycle pauses) {
    const Cycle room = release_of(words_);  // of the word whose place in the FIFO this one takes
    Cycle& free = free_[words_ % free_.size()];
    const Cycle first = std::max({offered.first, next_take_, free});
    const Cycle lag = stage_.lag;
    next_take_ = first + 1;
    switch (stage_.kind) {
        case Stage::gather: {
            // It is ready for the last beat only once it knows that its FIFO has room.
            const Cycle last = std::max({first + beats_ - 1 + pauses, offered.last, room + 1});
            free = last + 1;
            note_fill(last);
            return {{beats_ == 1 ? last : first, last}, {last + 1, last + 1}};
        }
        case Stage::hold: {
            const Cycle pushed = std::max(first + lag, room);
            free = pushed + 1;
            note_fill(pushed);
            return {{first, first}, {pushed + 1, pushed + 1}};
        }
        case Stage::emit:
            free = first + beats_ + pauses;
            peak_ = std::max(peak_, pauses > 0 ? stage_.depth : 1);
            return {{first, first}, {first + lag + 1, free + lag}};
        case Stage::pass:
            break;
    }
    peak_ = std::max(peak_, offered.last - offered.first >= beats_ ? stage_.depth : 1);
    return {offered, {offered.first + lag + 1, offered.last + lag + 1}};
}

void StageTimer::note_fill(Cycle pushed) {
    unsigned fill = 1;
    while (fill < stage_.depth && fill * stage_.units <= words_ &&
           release_of(words_ - fill * stage_.units) > pushed)
        ++fill;
    peak_ = std::max(peak_, fill);
}

void StageTimer::released(Cycle edge) {
    release_of(words_++) = edge;
}

DecoderTimer::DecoderTimer(const Plan& plan) : delay_(plan) {
    for (const Stage& stage : plan.stages()) stages_.emplace_back(stage, plan.beats);
}

DecoderTimer::Passage DecoderTimer::pass(Cycle offered) {
    Passage passage{{}, delay_.admit(offered), {}};
    for (std::size_t i = 0; i < stages_.size(); ++i) {
        const StageTimer::Passage through = passage.stages[i] = stages_[i].pass(passage.out, 0);
        if (i == 0) passage.in = through.taken;
        if (i > 0) stages_[i - 1].released(through.taken.first);
        passage.out = through.offered;
    }
    stages_.back().released(passage.out.first);
    delay_.passed(passage.in, passage.out);
    return passage;
}

}  // namespace rssim
