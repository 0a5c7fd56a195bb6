#pragma once

#include <vector>

#include "models/stream/kinds.h"

namespace rssim {

/// For SolverKind::block.
template <class Part>
BlockKind make_solver() {
    return kind_of<Part>();
}

/// From what a solver says of itself.
template <class Part>
SolverKind solver_kind_of() {
    return {Part::solver_name(), Part::folds(), Part::schedule, make_solver<Part>, Part::method()};
}

/// The solvers that derive from Solver, and whose step is short enough for the pipelined decoder's clock.
std::vector<SolverKind> short_path_solvers();
/// The textbook's solver, whose path has three multipliers, and then those.
std::vector<SolverKind> solver_kinds();

}  // namespace rssim
