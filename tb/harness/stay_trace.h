#pragma once

#include <deque>
#include <queue>
#include <tuple>

#include "models/design/timing.h"
#include "tb/harness/pipeline_view.h"
#include "tb/harness/simulation.h"

namespace rssim {

/// The waveform of the transaction level: which word each block holds. Stays are known ahead of their time,
/// so they wait in a queue. If the simulation wants no waveform, it does nothing.
class StayTrace {
public:
    explicit StayTrace(const Simulation& simulation) : simulation_(simulation) {}

    /// Adds a block's scope, at the top or in the decoder's, and listens to its timer.
    void follow(const std::string& name, StageTimer& timer, bool in_decoder);
    /// Once every stage is added.
    void start();
    /// No stay that is still to come starts before this edge.
    void write_until(Cycle edge);
    void finish(const Timing& timing);

private:
    struct Slot {
        int inside = 0;
        unsigned word = Overview::absent;  // from 1
    };
    using Event = std::tuple<Cycle, std::size_t, int, std::uint64_t>;

    const Simulation& simulation_;
    Watch top_{"bench"};
    Watch* decoder_ = nullptr;
    std::deque<Slot> slots_;
    std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
    std::shared_ptr<Waveform> vcd_;
    Cycle sampled_ = -1;
};

}  // namespace rssim
