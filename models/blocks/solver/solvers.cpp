#include "models/blocks/solver/solvers.h"

#include "models/blocks/solver/bm.h"
#include "models/blocks/solver/euclid.h"
#include "models/blocks/solver/ribm.h"
#include "models/blocks/solver/ribm2.h"

namespace rssim {

std::vector<SolverKind> short_path_solvers() {
    return {solver_kind_of<Euclid>(), solver_kind_of<Ribm>(), solver_kind_of<Ribm2>()};
}

std::vector<SolverKind> solver_kinds() {
    std::vector<SolverKind> kinds = short_path_solvers();
    kinds.insert(kinds.begin(), solver_kind_of<Bm>());
    return kinds;
}

}  // namespace rssim
