#pragma once

#include "models/design/plan.h"

namespace rssim {

/// All that rssim knows of one architecture. Internal.
struct ArchitectureKind {
    Layout layout;
    std::vector<SolverKind> solvers;
    /// Fills in the solver if it is empty, the fold if it is 0, and whatever else the architecture implies.
    void (*complete)(const Code& code, Design& design);
    bool erasures_on_request = false;  ///< it corrects only errors, unless the design has `with_erasures`
};

#define RSSIM_ARCHITECTURE(name) ArchitectureKind name##_architecture();
#include "models/design/architectures.def"
#undef RSSIM_ARCHITECTURE

const std::vector<Architecture>& architectures();
const ArchitectureKind& kind_of(Architecture architecture);
/// Of all the architectures, each once.
std::vector<std::string> solver_names();

/// For Layout::check: whether the solver is one that the architecture lists, and not a user's.
bool has_listed_solver(const Plan& plan);
/// For ArchitectureKind::complete.
void first_solver_unfolded(const Code& code, Design& design);
/// With the solver and the fold filled in, if it left them to the architecture.
Design completed(const Code& code, Design design);

/// Throws Error if the design does not exist for this code.
Plan make_plan(const Code& code, const Design& design = {});
/// Whether make_plan() would take it.
bool exists(const Code& code, const Design& design);
/// The design's own if it exists, and else the first that has all its other choices, if any has.
Architecture architecture_for(const Code& code, Design design);

}  // namespace rssim
