#include "models/blocks/chien/compact_chien.h"
#include "models/blocks/correction/streaming_correction.h"
#include "models/blocks/delay/delay.h"
#include "models/blocks/forney/compact_forney.h"
#include "models/blocks/solver/ring_ribm.h"
#include "models/blocks/solver/serial_bm.h"
#include "models/blocks/solver/solver.h"
#include "models/blocks/solver/solvers.h"
#include "models/blocks/syndrome/syndrome.h"
#include "models/blocks/wiring.h"
#include "models/decoders/architectures.h"

namespace rssim {
namespace {

/// The smallest decoder. A flip-flop's enable and reset are free, and a multiplexer on each bit is not, so
/// nothing here copies a polynomial that it can read where it lies. The solver reads the syndrome block's
/// result in place, and the Chien block loads from the solver's own registers. The Chien and Forney blocks
/// move as one, whenever the correction block has room.
Stream<DecodedBeat> draw_compact(Wiring& graph, Stream<Beat> received) {
    const auto [checked, kept] = graph.fork(received);
    const auto delayed = graph.add<DelayLine>("delay", kept);
    const auto syndromes = graph.add<Syndrome>("syndrome", checked);
    const auto solution = graph.solvers(syndromes);
    const auto roots = graph.add<CompactChien>("chien", solution);
    const auto errors = graph.add<CompactForney>("forney", roots);
    return graph.add<StreamingCorrection>("correction", errors, {{"delayed", delayed}});
}

std::vector<Objection> check_compact(const Plan& plan) {
    const Design& design = plan.design;
    if (plan.solver_kind.block().stage(plan).kind != Stage::in_place)
        return {{"the compact decoder takes only its own solvers", {{"arch", "streaming"}}}};
    std::vector<Objection> objections = Solver::check(plan);
    std::vector<std::string> limits;
    SettingValues otherwise;
    if (plan.lanes > 1) otherwise.emplace_back("lanes", "1");
    if (design.solvers > 1) otherwise.emplace_back("solvers", "1");
    if (!otherwise.empty()) limits.emplace_back("has one lane and one solver");
    if (design.fifo_depth != 0) limits.push_back("takes no " + setting_name("fifo-depth"));
    if (design.delay_depth != 0) limits.push_back("takes no " + setting_name("delay-depth"));
    SettingValues nearest{{"arch", "streaming"}};
    if (design.fold > 1 && plan.solver_kind.folds) nearest.emplace_back("solver", design.solver);
    if (!limits.empty())
        objections.push_back({"the compact decoder " + joined(limits, " and "), nearest, otherwise});
    return objections;
}

// Back-pressure stops the input with three whole words inside, all but one symbol of a fourth, and a symbol
// in each of the four registers after the Chien terms. A memory that holds more can never be full, so it
// needs no flags; and at a power of two its addresses wrap by themselves.
unsigned delay_that_never_fills(const Plan& plan) {
    return 1U << bits_for(4 * plan.code.n() + 3);
}

/// The solver with the fewest multipliers that keeps a symbol a cycle, or the fastest if none does. The
/// rings have two for each ring, and the serial solver has three.
void smallest_at_full_rate(const Code& code, Design& design) {
    const unsigned degree = max_degree_of(code, design);
    const auto keeps_up = [&](unsigned steps) { return steps < code.n(); };
    const unsigned cells = code.r() + degree + 1;
    unsigned fold = cells;
    while (fold > 1 && !keeps_up(RingRibm::steps(code.r(), fold))) --fold;
    if (design.solver.empty()) {
        const bool may_be_serial =
            !design.varies_parity() && (design.fold == 1 || (design.fold == 0 && fold < cells));
        design.solver = may_be_serial && keeps_up(SerialBm::steps(code.r(), degree))
                            ? SerialBm::solver_name()
                            : RingRibm::solver_name();
    }
    if (design.fold == 0)
        design.fold = design.solver == RingRibm::solver_name() ? divide_up(cells, divide_up(cells, fold)) : 1;
}

}  // namespace

ArchitectureKind compact_architecture() {
    Layout layout{check_compact, drawn_by(draw_compact), delay_that_never_fills};
    layout.counts_from_first_symbol = true;
    return {layout, {solver_kind_of<SerialBm>(), solver_kind_of<RingRibm>()}, smallest_at_full_rate};
}

}  // namespace rssim
