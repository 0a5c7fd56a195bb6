#include "models/design/timing.h"

#include <algorithm>

namespace rssim {

DelayTimer::DelayTimer(const Plan& plan) : beats_(plan.beats), depth_(plan.delay_depth) {
    // Count from the stage that reads the delay FIFO.
    for (const Stage& stage : plan.stages()) lead_ = stage.reads_delay ? 1 : lead_ + stage.lag + 1;
}

Cycle DelayTimer::leaving_edge(std::int64_t beat) const {
    if (beat < oldest_ * beats_) return -1;  // it left before the last word was in
    const Span& span = left_[beat / beats_ - oldest_];
    return span.first + (beats_ == 1 ? 0 : (span.last - span.first) * (beat % beats_) / (beats_ - 1));
}

Span DelayTimer::admit(Cycle offered) const {
    if (depth_ == 0) return {offered, offered};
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
    left_.push_back({out.first - lead_, out.last - lead_});
}

StageTimer::StageTimer(Stage stage)
    : stage_(std::move(stage)),
      free_(stage_.units, 0),
      releases_(stage_.units * (stage_.depth + 1), {-1, -1}) {}

// The edge on which the FIFO lost the item whose place this one of the present word takes.
Cycle StageTimer::room_for(unsigned item) {
    const unsigned words_back = (stage_.depth + stage_.gives - 1 - item) / stage_.gives;
    const unsigned displaced = item + words_back * stage_.gives - stage_.depth;
    if (words_back * stage_.units > words_) return -1;
    const Span& taken = release_of(words_ - words_back * stage_.units);
    return displaced == stage_.gives - 1 ? taken.last : taken.first + displaced;
}

StageTimer::Passage StageTimer::pass(Span offered, Cycle pauses) {
    Cycle& free = free_[words_ % free_.size()];
    const Cycle lag = stage_.lag;
    const Cycle gives = stage_.gives;
    const Cycle first = std::max({offered.first, next_take_, free});
    Cycle last = std::max(first + stage_.takes - 1, offered.last);
    next_take_ = last + 1;
    switch (stage_.kind) {
        case Stage::gather: {
            // It is ready for the last item only once it knows that its FIFO has room.
            const Cycle room = words_ < stage_.depth ? -1 : release_of(words_ - stage_.depth).last;
            last = std::max({last, first + stage_.takes - 1 + pauses, room + 1});
            free = last + 1;
            note_fill(last + lag);
            return {{stage_.takes == 1 ? last : first, last}, {last + lag + 1, last + lag + gives}};
        }
        case Stage::hold: {
            const Cycle pushed = std::max(last + lag, room_for(0));
            free = pushed + gives;
            note_fill(pushed);
            return {{first, last}, {pushed + 1, pushed + gives}};
        }
        case Stage::in_place:
            peak_ = 1;
            return {{first, first + lag - 1}, {first + lag, first + lag}};
        case Stage::emit:
            free = last + gives + pauses;
            peak_ = std::max(peak_, pauses > 0 ? stage_.depth : 1);
            return {{first, last}, {last + lag + 1, free + lag}};
        case Stage::pass:
            break;
    }
    peak_ = std::max(peak_, offered.last - offered.first >= gives ? stage_.depth : 1);
    if (!stage_.paces) return {offered, {offered.first + lag + 1, offered.last + lag + 1}};
    next_take_ = last + pauses + 1;
    return {{first + pauses, last + pauses}, {first + pauses + lag + 1, last + pauses + lag + 1}};
}

void StageTimer::note_fill(Cycle pushed) {
    unsigned fill = 1;
    while (fill < stage_.depth && fill * stage_.units <= words_ &&
           release_of(words_ - fill * stage_.units).last > pushed)
        ++fill;
    peak_ = std::max(peak_, fill);
}

void StageTimer::released(Span taken) {
    release_of(words_) = taken;
    if (stage_.kind == Stage::in_place) free_[0] = taken.last + 1;
    if (stage_.kind == Stage::hold && stage_.gives > 1) {
        // The last item may have had to wait for one of its own word to leave.
        Cycle& free = free_[words_ % free_.size()];
        if (taken.last >= free + 1) peak_ = stage_.depth;
        free = std::max(free, room_for(stage_.gives - 1) + 1);
    }
    ++words_;
}

DecoderTimer::DecoderTimer(const Plan& plan) : delay_(plan) {
    for (const Stage& stage : plan.stages()) stages_.emplace_back(stage);
    passage_.stages.resize(stages_.size());
}

const DecoderTimer::Passage& DecoderTimer::pass(Cycle offered) {
    passage_.out = delay_.admit(offered);
    for (std::size_t i = 0; i < stages_.size(); ++i) {
        const StageTimer::Passage& through = passage_.stages[i] = stages_[i].pass(passage_.out, 0);
        if (i == 0) passage_.in = through.taken;
        if (i > 0) stages_[i - 1].released(through.taken);
        passage_.out = through.offered;
    }
    stages_.back().released(passage_.out);
    delay_.passed(passage_.in, passage_.out);
    return passage_;
}

}  // namespace rssim
