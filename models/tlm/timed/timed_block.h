#pragma once

#include <functional>
#include <systemc>

#include "models/codec/codec.h"
#include "models/design/activity.h"

/// The transaction level: the same blocks, passing whole words with annotated time.
namespace rssim {

/// Words that share buffers. The fast codec is quickest on many words at once, so a block that
/// changes data does so for the whole burst when its first word arrives.
struct Burst {
    std::size_t count = 0;
    const Symbol* messages = nullptr;
    Symbol* words = nullptr;
    const std::uint8_t* erased = nullptr;
    Verdict* verdicts = nullptr;
};

/// One word on its way.
struct Ticket {
    Burst* burst;
    std::size_t slot;
    Cycle source_pauses = 0;
    Cycle sink_pauses = 0;
};

class WordPort : public virtual sc_core::sc_interface {
public:
    /// Offers a word from these edges on, and returns those on which it was taken.
    virtual Span put(const Ticket& ticket, Span offered) = 0;
};

/// One block: it times each word by its Stage, and passes it to the next.
class TimedBlock : public sc_core::sc_module, public WordPort {
public:
    sc_core::sc_port<WordPort> next{"next"};
    /// What the block does to a burst's data, if anything.
    std::function<void(Burst&)> transform;
    /// Hears of every word's stay, with the unit that had it.
    std::function<void(unsigned, const Stay&)> on_stay;

    /// `before_decoder`: the source's pauses starve it. After the solver, the sink's stall a block.
    TimedBlock(const Stage& stage, bool before_decoder);

    Span put(const Ticket& ticket, Span offered) override;

    const Stage& stage() const { return timer_.stage(); }
    /// Adds this block's rows, for a run of timing.cycles.
    void report(Timing& timing) const;

private:
    TimedBlock(const sc_core::sc_module_name& name, const Stage& stage, bool before_decoder);

    StageTimer timer_;

    bool before_decoder_;
    std::uint64_t words_ = 0;
    Cycle done_ = -1;  // the edge that took the last word's last beat
    bool held_up_ = false;
    std::vector<BlockActivity> units_;
};

}  // namespace rssim
