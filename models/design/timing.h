#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "models/design/plan.h"

/// The decoder's timing, a word at a time, worked out from a Plan's stages. It is exact while the
/// source and the sink never pause, and while whatever follows an `emit` stage takes each item as it
/// comes. The pauses of the source and the sink are spread evenly over the word.
namespace rssim {

/// The number of a rising clock edge.
using Cycle = std::int64_t;

/// The edges on which a word's first and last items cross a link.
struct Span {
    Cycle first = 0;
    Cycle last = 0;
};

/// When the delay FIFO has room.
class DelayTimer {
public:
    explicit DelayTimer(const Plan& plan);

    /// The earliest edges on which it can take the first and last beats of a word that is on offer from this
    /// one.
    Span admit(Cycle offered) const;
    /// When that word entered the decoder, and when it left.
    void passed(Span in, Span out);
    unsigned peak() const { return peak_; }

private:
    Cycle leaving_edge(std::int64_t beat) const;

    std::int64_t beats_;
    std::int64_t depth_;
    Cycle lead_ = 0;  // from a beat's leaving the FIFO to its leaving the decoder
    std::int64_t words_in_ = 0;
    std::int64_t oldest_ = 0;  // the word at the front of left_
    std::deque<Span> left_;
    unsigned peak_ = 0;
};

/// When one block takes a word and offers its result.
class StageTimer {
public:
    struct Passage {
        Span taken;  ///< of a stage that works in place, from the edge on which it starts
        Span offered;
    };

    explicit StageTimer(Stage stage);

    /// The next word, which is on offer no earlier than `offered`. `pauses` are the cycles by
    /// which the source stretches a gathering block's word, or the sink an emitting block's.
    Passage pass(Span offered, Cycle pauses);
    /// When the next block took that word's result.
    void released(Span taken);

    /// When the unit that had that word can take another.
    Cycle freed() const { return free_[(words_ - 1) % free_.size()]; }
    const Stage& stage() const { return stage_; }
    unsigned peak() const { return peak_; }

private:
    Span& release_of(std::uint64_t word) { return releases_[word % releases_.size()]; }
    Cycle room_for(unsigned item);
    void note_fill(Cycle pushed);

    Stage stage_;
    std::uint64_t words_ = 0;
    Cycle next_take_ = 0;
    std::vector<Cycle> free_;     // for each unit, when it can take a word again
    std::vector<Span> releases_;  // of the words that could still be in a FIFO
    unsigned peak_ = 0;
};

/// The decoder's stages and the delay FIFO together.
class DecoderTimer {
public:
    struct Passage {
        Span in;
        Span out;
        std::vector<StageTimer::Passage> stages;
    };

    explicit DecoderTimer(const Plan& plan);
    /// The next word, whose first beat is on offer from this edge.
    const Passage& pass(Cycle offered);

private:
    DelayTimer delay_;
    std::vector<StageTimer> stages_;
    Passage passage_;
};

}  // namespace rssim
