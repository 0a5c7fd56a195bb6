#include "models/blocks/solver/solvers.h"

#include "models/base/error.h"
#include "models/blocks/solver/bm.h"
#include "models/blocks/solver/euclid.h"
#include "models/blocks/solver/ribm.h"
#include "models/blocks/solver/solver_rtl.h"

namespace rssim {

const std::vector<SolverKind>& solver_kinds() {
    static const std::vector<SolverKind> kinds{
        {"bm", false, Bm::schedule, make_solver<Bm>, bm_rtl, Bm::method},
        {"euclid", false, Euclid::schedule, make_solver<Euclid>, euclid_rtl, Euclid::method},
        {"ribm", true, Ribm::schedule, make_solver<Ribm>, ribm_rtl, Ribm::method},
    };
    return kinds;
}

std::string solver_names(const std::string& separator) {
    std::string names;
    for (const SolverKind& kind : solver_kinds()) names += join(names.empty() ? "" : separator, kind.name);
    return names;
}

Plan make_plan(const Code& code, const Design& design) {
    for (const SolverKind& kind : solver_kinds()) {
        if (design.solver == kind.name) return {code, design, kind};
    }
    throw Error("--solver is '", design.solver, "', but must be one of ", solver_names(", "));
}

}  // namespace rssim
