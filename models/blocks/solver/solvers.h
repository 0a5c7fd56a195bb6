#pragma once

#include <vector>

#include "models/design/plan.h"

namespace rssim {

/// The solvers that derive from Solver.
const std::vector<SolverKind>& solver_kinds();

}  // namespace rssim
