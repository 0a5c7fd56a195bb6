#pragma once

#include "tb/harness/simulation.h"
#include "tb/studies/json.h"

namespace rssim {

/// The timing report, for a script.
Json simulation_json(const Simulation& simulation, const SimulationResult& outcome);

}  // namespace rssim
