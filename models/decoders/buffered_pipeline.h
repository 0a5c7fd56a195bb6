#pragma once

#include "models/decoders/pipeline.h"
#include "models/stream/memory_fifo.h"

namespace rssim {

/// A pipeline whose received word waits in a delay FIFO. A beat goes to the first block and to that FIFO
/// together, or to neither.
class BufferedPipeline : public Pipeline {
protected:
    BufferedPipeline(const sc_core::sc_module_name& name, const Plan& plan);

    /// Clocks the first block, and binds it between the decoder's input and a link.
    template <class Part, class To>
    void place_first(Part& part, To& to) {
        share_clock(part, *this);
        part.in.valid(first_valid_);
        part.in.ready(first_ready_);
        part.in.data(in.data);
        part.out.bind(to);
    }

    Link<Beat> delayed_;
    MemoryFifo<Beat, Element, fixed::lanes, fixed::delay_depth> delay_;

private:
    using SC_CURRENT_USER_MODULE = BufferedPipeline;

    void split_input();

    sc_core::sc_signal<bool> first_valid_{"first_valid"};
    sc_core::sc_signal<bool> first_ready_{"first_ready"};
    sc_core::sc_signal<bool> delay_valid_{"delay_valid"};
    sc_core::sc_signal<bool> delay_ready_{"delay_ready"};
};

}  // namespace rssim
