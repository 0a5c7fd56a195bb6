#pragma once

#include <string>

#include "tb/harness/simulation.h"

namespace rssim {

/// What sets the rate: a block's name, "delay FIFO" or "syndrome FIFO", "source and sink"
/// if they pause, "resets", or "none" at the ports' full rate.
std::string bottleneck(const Simulation& simulation, const Timing& timing);

/// Of message bits.
double throughput_mbps(const Simulation& simulation, const Timing& timing);

/// The timing report, for a terminal.
std::string report_text(const Simulation& simulation, const SimulationResult& outcome);

}  // namespace rssim
