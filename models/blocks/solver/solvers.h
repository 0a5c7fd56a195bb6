#pragma once

#include <vector>

#include "models/design/plan.h"

namespace rssim {

/// The solvers that a Design can name.
const std::vector<SolverKind>& solver_kinds();
std::string solver_names(const std::string& separator);

/// Throws Error if the design does not exist for this code.
Plan make_plan(const Code& code, const Design& design = {});

}  // namespace rssim
