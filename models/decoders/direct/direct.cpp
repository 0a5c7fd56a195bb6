#include "models/base/limits.h"
#include "models/blocks/direct/direct_chien.h"
#include "models/blocks/direct/direct_correction.h"
#include "models/blocks/direct/direct_syndrome.h"
#include "models/blocks/direct/slots.h"
#include "models/blocks/solver/solvers.h"
#include "models/blocks/wiring.h"
#include "models/decoders/architectures.h"

namespace rssim {
namespace {

constexpr unsigned most_parity_with_erasures = 4;

/// For memories: a whole word in every cycle, with up to two errors or four erasures corrected. Nothing
/// loops, and the received word travels with its results. All the blocks move as one, whenever the last has
/// room.
Stream<DecodedBeat> draw_direct(Wiring& graph, Stream<Beat> received) {
    const Plan& plan = graph.plan;
    const auto checked = graph.add<DirectSyndrome>("syndrome", received);
    if (has_slots(plan)) {
        const auto located = graph.add<SlotChien>("chien", graph.add<SlotSolver>("solver", checked));
        return graph.add<SlotCorrection>("correction", graph.add<SlotForney>("forney", located));
    }
    auto solved =
        plan.erasures ? graph.add<PairSolver>("solver", checked) : graph.add<Peterson>("solver", checked);
    if (plan.code.t() == 2) solved = graph.add<DirectForney>("forney", solved);
    return graph.add<DirectCorrection>("correction", graph.add<DirectChien>("chien", solved));
}

std::vector<Objection> check_direct(const Plan& plan) {
    const Design& design = plan.design;
    const Code& code = plan.code;
    std::vector<std::string> problems;
    if (plan.erasures && code.r() > most_parity_with_erasures)
        problems.push_back(join("takes erasures only with up to ", most_parity_with_erasures,
                                " parity symbols, where ", code.name(), " has ", code.r()));
    if (!plan.erasures && (code.t() < 1 || code.t() > 2))
        problems.push_back(join("corrects 1 or 2 errors, where ", code.name(), " corrects ", code.t()));
    if (!has_listed_solver(plan)) problems.emplace_back("takes only its own solver");
    SettingValues otherwise;
    if (code.n() > limits::max_lanes) {
        problems.push_back(join("takes words of at most ", limits::max_lanes, " symbols"));
    } else if (plan.lanes != code.n()) {
        problems.push_back(join("has a lane for each of the ", code.n(), " symbols"));
        otherwise.emplace_back("lanes", join(code.n()));
    }

    for (const auto& [setting, value] : {std::pair{"fold", design.fold}, {"solvers", design.solvers}}) {
        if (value == 1) continue;
        problems.push_back("takes no " + setting_name(setting));
        otherwise.emplace_back(setting, "1");
    }
    if (design.delay_depth != 0) problems.push_back("takes no " + setting_name("delay-depth"));
    if (problems.empty()) return {};
    return {{"the direct decoder " + joined(problems, ", and "),
             {{"arch", "pipelined"}, {"solver", "ribm"}},
             otherwise}};
}

void whole_words(const Code& code, Design& design) {
    first_solver_unfolded(code, design);
    if (design.lanes == 1) design.lanes = std::min(code.n(), limits::max_lanes);
}

}  // namespace

ArchitectureKind direct_architecture() {
    Layout layout{check_direct, drawn_by(draw_direct), [](const Plan& /*plan*/) { return 0U; }};
    layout.steps = direct_steps;
    return {layout, {solver_kind_of<Peterson>()}, whole_words, true};
}

}  // namespace rssim
