#include "models/decoders/architectures.h"

#include "models/base/error.h"
#include "models/decoders/nearest.h"

namespace rssim {

const std::vector<Architecture>& architectures() {
    static const std::vector<Architecture> all{
#define RSSIM_ARCHITECTURE(name) Architecture::name,
#include "models/design/architectures.def"
#undef RSSIM_ARCHITECTURE
    };
    return all;
}

const ArchitectureKind& kind_of(Architecture architecture) {
    static const std::vector<ArchitectureKind> kinds{
#define RSSIM_ARCHITECTURE(name) name##_architecture(),
#include "models/design/architectures.def"
#undef RSSIM_ARCHITECTURE
    };
    const auto index = static_cast<std::size_t>(architecture);
    require_range(setting_name("arch"), index, 0, kinds.size() - 1);
    return kinds[index];
}

std::vector<std::string> solver_names() {
    std::vector<std::string> names;
    for (const Architecture architecture : architectures()) {
        for (const SolverKind& solver : kind_of(architecture).solvers) {
            if (std::count(names.begin(), names.end(), solver.name) == 0) names.emplace_back(solver.name);
        }
    }
    return names;
}

bool has_listed_solver(const Plan& plan) {
    const std::vector<SolverKind>& listed = kind_of(plan.design.architecture).solvers;
    return std::any_of(listed.begin(), listed.end(),
                       [&](const SolverKind& solver) { return solver.block == plan.solver_kind.block; });
}

void first_solver_unfolded(const Code& /*code*/, Design& design) {
    if (design.solver.empty()) design.solver = kind_of(design.architecture).solvers.front().name;
    if (design.fold == 0) design.fold = 1;
}

Design completed(const Code& code, Design design) {
    const ArchitectureKind& kind = kind_of(design.architecture);
    design.with_erasures = design.with_erasures && kind.erasures_on_request;
    if (kind.erasures_on_request && !design.with_erasures) design.errors_only = true;
    kind.complete(code, design);
    if (design.solvers == 0) design.solvers = 1;
    return design;
}

Plan::Plan(Code chosen_code, const Design& chosen_design, const SolverKind& chosen_solver)
    : Plan(std::move(chosen_code), chosen_design, chosen_solver, kind_of(chosen_design.architecture).layout) {
}

namespace {

Plan plan_for(const Code& code, const Design& design) {
    const Design whole = completed(code, design);
    std::vector<std::string> names;
    for (const SolverKind& solver : kind_of(design.architecture).solvers) {
        if (whole.solver == solver.name) return {code, whole, solver};
        names.emplace_back(solver.name);
    }
    const std::vector<std::string> known = solver_names();
    const std::string problem =
        join(setting_name("solver"), " is '", whole.solver, "', but in the ", name_of(design.architecture),
             " decoder must be one of ", joined(names, ", "));
    if (std::count(known.begin(), known.end(), whole.solver) == 0) throw Error(problem);
    throw NoSuchDesign({problem, {{"solver", whole.solver}}});
}

}  // namespace

Plan make_plan(const Code& code, const Design& design) {
    try {
        return plan_for(code, design);
    } catch (const NoSuchDesign& refusal) {
        throw NoSuchDesign(with_tested_advice(refusal.objection, code, design));
    }
}

bool exists(const Code& code, const Design& design) {
    try {
        plan_for(code, design);
        return true;
    } catch (const Error&) {
        return false;
    }
}

Architecture architecture_for(const Code& code, Design design) {
    const Architecture own = design.architecture;
    if (exists(code, design)) return own;
    for (const Architecture other : architectures()) {
        design.architecture = other;
        if (exists(code, design)) return other;
    }
    return own;
}

}  // namespace rssim
