#pragma once

#include <memory>

#include "models/codec/fast_codec.h"
#include "models/tlm/timed/timed_block.h"

namespace rssim {

/// The encoder at the transaction level: it fills each burst's words from its messages.
class TimedEncoder : public TimedBlock {
public:
    explicit TimedEncoder(const Plan& plan);

private:
    FastCodec codec_;
};

/// The decoder at the transaction level: the plan's stages and the delay FIFO. The last stage
/// corrects each burst's words in place, and fills in the verdicts.
class TimedDecoder : public sc_core::sc_module, public WordPort {
public:
    sc_core::sc_port<WordPort> next{"next"};

    TimedDecoder(const sc_core::sc_module_name& name, const Plan& plan);

    Span put(const Ticket& ticket, Span offered) override;

    const std::vector<std::unique_ptr<TimedBlock>>& blocks() const { return blocks_; }
    /// The edges on which the last word left.
    Span last_out() const { return exit_.span; }
    /// Adds the latency, the rate and the blocks' rows, for a run of timing.cycles.
    void report(Timing& timing) const;

private:
    struct Exit : WordPort {
        explicit Exit(TimedDecoder& owner) : decoder(owner) {}
        Span put(const Ticket& ticket, Span offered) override {
            return span = decoder.next->put(ticket, offered);
        }
        TimedDecoder& decoder;
        Span span;
    };

    FastCodec codec_;
    unsigned delay_depth_;
    DelayTimer delay_;
    PortStatistics ports_;
    Exit exit_{*this};
    std::vector<std::unique_ptr<TimedBlock>> blocks_;
};

/// The end of a chain: it takes every word as it is offered.
class OpenEnd : public WordPort {
public:
    Span put(const Ticket& /*ticket*/, Span offered) override { return span = offered; }
    Span span;  ///< of the last word
};

}  // namespace rssim
