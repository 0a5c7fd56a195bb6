#pragma once

#include <exception>
#include <functional>
#include <systemc>

#include "models/design/timing.h"
#include "models/stream/target.h"

namespace rssim {

/// The bench's clock and reset. The blocks need only rising edges, so it makes only those: one
/// timed event a cycle, where sc_clock has two, each with a signal update.
class Clock : public sc_core::sc_module {
public:
    /// Reset is high on the first two edges. On edge -1 the blocks get ready, so that the first
    /// symbol can move on edge 0.
    static constexpr Cycle first_edge = -3;

    SharedClock clk{"clk"};
    sc_core::sc_signal<bool> rst{"rst", true};

    Clock(const sc_core::sc_module_name& name, double hertz);

    /// Makes edges until `before_edge` returns false; a later call goes on from that edge. It is
    /// called with every signal settled. What it writes, the blocks see one edge later, as if it came
    /// from a register. What it throws, run() throws.
    void run(const std::function<bool()>& before_edge);
    /// The edge that comes next.
    Cycle edge() const { return edge_; }
    /// From before_edge: reset is high on the edge after this one.
    void pulse_reset() { reset_edge_ = edge_ + 1; }

private:
    using SC_CURRENT_USER_MODULE = Clock;
    void on_period();

    sc_core::sc_time period_;
    sc_core::sc_event due_;
    const std::function<bool()>* before_edge_ = nullptr;
    std::exception_ptr problem_;
    Cycle edge_ = first_edge;
    Cycle reset_edge_ = -2;
};

}  // namespace rssim
