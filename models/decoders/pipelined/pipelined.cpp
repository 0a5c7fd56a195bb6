#include "models/decoders/pipelined/pipelined.h"

#include "models/base/limits.h"
#include "models/blocks/chien/locator_chien.h"
#include "models/blocks/chien/pipelined_chien.h"
#include "models/blocks/correction/streaming_correction.h"
#include "models/blocks/delay/delay.h"
#include "models/blocks/encoder/encoder.h"
#include "models/blocks/forney/pipelined_forney.h"
#include "models/blocks/forney/shared_forney.h"
#include "models/blocks/frames/collector.h"
#include "models/blocks/solver/epibma.h"
#include "models/blocks/solver/quotient_solver.h"
#include "models/blocks/solver/solver.h"
#include "models/blocks/solver/solvers.h"
#include "models/blocks/syndrome/pipelined_syndrome.h"
#include "models/decoders/architectures.h"
#include "models/decoders/pipelined/whole_frames.h"

namespace rssim {
namespace {

/// The streaming decoder with registers wherever more lanes would make a longer path. Only two loops are
/// left uncut, the syndromes' accumulators and the solver's step, and neither depends on the lanes.
/// Back-pressure is one registered enable for the Chien and Forney blocks, and a count of reserved FIFO
/// slots in the syndrome block.
Stream<DecodedBeat> draw_pipelined(Wiring& graph, Stream<Beat> received, PipelineParts parts) {
    const auto [checked, kept] = graph.fork(received);
    const auto delayed = graph.add<DelayFifo>("delay", kept);
    const auto syndromes = graph.add<PipelinedSyndrome>("syndrome", checked);
    const auto errors = parts.search(graph, parts.solve(graph, syndromes));
    return graph.add<StreamingCorrection>("correction", errors, {{"delayed", delayed}});
}

Stream<Solution> solve_in_turn(Wiring& graph, Stream<Syndromes> syndromes) {
    return graph.solvers(syndromes);
}

std::vector<Objection> check_pipelined(const Plan& plan) {
    std::vector<Objection> objections = Solver::check(plan);
    if (plan.schedule.evaluator_divides && plan.erasures)
        objections.push_back({join("the ", plan.design.solver, " solver needs ", setting_name("errors-only")),
                              {{"solver", "ribm"}}});
    if (plan.turns() > 1 && plan.design.forney == ForneyUnits::shared)
        objections.push_back(
            {spelt({{"forney", "shared"}}) + " needs a lane or more for each codeword of a frame",
             {{"forney", "lanes"}}});
    return objections;
}

/// The solver with the fewest cells for the job. The true quotient trades some clock for area, as sharing the
/// Forney unit trades latency, but only a table of inverses is quick enough for its loop.
const char* usual_solver(const Code& code, const Design& design) {
    if (!design.errors_only || design.fold > 1) return "ribm";
    return design.forney == ForneyUnits::shared && code.m() <= limits::widest_inverse_table ? "quotient"
                                                                                            : "epibma";
}

/// As many solvers as keep up with the lanes.
void enough_solvers(const Code& code, Design& design) {
    if (design.solver.empty()) design.solver = usual_solver(code, design);
    if (design.fold == 0) design.fold = 1;
    if (design.solvers != 0) return;
    design.solvers = 1;
    if (!exists(code, design)) return;
    const Plan one = make_plan(code, design);
    const unsigned enough = one.codewords > 1 ? Collector::solvers_to_keep_up(one)
                                              : divide_up(Solver::stage(one).cycles(), one.beats);
    design.solvers = std::min({enough, limits::max_solvers, limits::max_multipliers / code.r()});
}

}  // namespace

Stream<DecodedBeat> find_errors(Wiring& graph, Stream<Solution> solution) {
    if (graph.plan.design.forney == ForneyUnits::shared)
        return graph.add<SharedForney>("forney", graph.add<LocatorChien>("chien", solution));
    return graph.add<PipelinedForney>("forney", graph.add<PipelinedChien>("chien", solution));
}

Layout pipelined_layout(PipelineParts parts) {
    const auto draw = [parts](Wiring& graph, Stream<Beat> received) {
        return draw_pipelined(graph, received, parts);
    };
    Layout layout{check_pipelined, [=](const Plan& plan) {
                      return plan.codewords > 1 ? whole_frames_graph(plan, parts) : drawn_by(draw)(plan);
                  }};
    layout.takes_frames = true;
    layout.encoder_stages = Encoder::pipeline_stages;
    layout.shares_forney = true;
    return layout;
}

ArchitectureKind pipelined_architecture() {
    std::vector<SolverKind> solvers = short_path_solvers();
    solvers.push_back(solver_kind_of<Epibma>());
    solvers.push_back(solver_kind_of<QuotientSolver>());
    return {pipelined_layout({solve_in_turn, find_errors}), solvers, enough_solvers};
}

}  // namespace rssim
