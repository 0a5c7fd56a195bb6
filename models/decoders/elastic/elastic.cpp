#include "models/base/limits.h"
#include "models/blocks/elastic/aligner.h"
#include "models/blocks/elastic/allotter.h"
#include "models/blocks/elastic/arbiter.h"
#include "models/blocks/elastic/early_ribm.h"
#include "models/blocks/elastic/reorder_buffer.h"
#include "models/blocks/elastic/root_meter.h"
#include "models/blocks/elastic/word_queue.h"
#include "models/blocks/solver/solvers.h"
#include "models/decoders/architectures.h"
#include "models/decoders/pipelined/pipelined.h"

namespace rssim {
namespace {

/// Each job goes to the first solver that is free, and the results come back in the order they are found.
Stream<SolvedJob> pool_of_solvers(Wiring& graph, Stream<SolverJob> jobs) {
    const unsigned solvers = graph.plan.design.solvers;
    const std::size_t first = graph.graph.nodes.size();
    if (graph.plan.design.channels > 1) {
        const unsigned own = std::exchange(jobs, graph.stream<SolverJob>("arbiter_out"));
        graph.place(kind_of<Arbiter>(), "arbiter", {{"in_0", own}, {"out", jobs}});
    }
    std::vector<unsigned> branches{jobs};
    if (solvers > 1) {
        branches = graph.split(kind_of<Allotter>(), "allotter", jobs, solvers);
        graph.graph.nodes.back().row.clear();
    }
    std::vector<Pin> gathered;
    for (unsigned i = 0; i < solvers; ++i) {
        const std::string name = solvers > 1 ? join("solver_", i) : "solver";
        const unsigned row = graph.stream<SolvedRow>(name + "_out");
        const unsigned idle = graph.signal<bool>(name + "_idle");
        Node& solver =
            graph.place(kind_of<EarlyRibm>(), name, {{"in", branches[i]}, {"out", row}, {"idle", idle}});
        solver.row = "solver";
        solver.unit = i;
        solver.units = solvers;
        gathered.insert(gathered.end(), {{join("in_", i), row}, {join("idle_", i), idle}});
    }
    const auto solved = graph.stream<SolvedJob>("aligner_out");
    gathered.push_back({"out_0", solved});
    graph.place(kind_of<Aligner>(), "aligner", gathered);
    for (std::size_t i = first; i < graph.graph.nodes.size(); ++i) graph.graph.nodes[i].shared = true;
    return solved;
}

/// The elastic decoder is the pipelined one with this in its solvers' place. A clean word skips the solvers,
/// and any other takes as long as its errors need.
Stream<Solution> solve_on_demand(Wiring& graph, Stream<Syndromes> syndromes) {
    const auto clean = graph.stream<CleanWord>("bypass");
    const unsigned freed = graph.signal<bool>("freed");
    const auto jobs = graph.add<WordQueue>("queue", syndromes, {{"bypass_out", clean}, {"freed", freed}});
    const auto solved = pool_of_solvers(graph, jobs);
    return graph.add<ReorderBuffer>("reorder", solved, {{"bypass_in", clean}, {"freed", freed}});
}

/// The pipelined decoder's search, behind a meter if its Forney unit needs one.
Stream<DecodedBeat> find_errors_on_demand(Wiring& graph, Stream<Solution> solution) {
    if (graph.plan.design.forney == ForneyUnits::lanes || !ForneySharing(graph.plan).metered)
        return find_errors(graph, solution);
    const auto admitted = graph.stream<Solution>("meter_out");
    graph.graph.links[admitted].origin = solution;
    graph.place(kind_of<RootMeter>(), "meter", {{"in", solution}, {"out", admitted}});
    return find_errors(graph, admitted);
}

/// The first of a design's settings that is built only for one channel, or null.
const char* one_channel_setting(const Design& design) {
    if (design.interleave > 1) return "interleave";
    if (design.whole_frames) return "whole-frames";
    return design.statistics ? "statistics" : nullptr;
}

std::vector<Objection> check_elastic(const Plan& plan) {
    const Design& design = plan.design;
    require_range(setting_name("queue-depth"), design.queue_depth, 2, limits::max_queue_depth);
    std::vector<Objection> objections = pipelined_layout({}).check(plan);
    if (!has_listed_solver(plan))
        objections.push_back({"the elastic decoder takes no solver but its own", {{"arch", "pipelined"}}});
    if (design.variable || design.convolves())
        objections.push_back({"the elastic decoder is not built together with " +
                                  setting_name(design.variable ? "variable" : "convolutional"),
                              {{"arch", "pipelined"}}});
    if (design.channels > 1 && design.interface == Interface::plain)
        objections.push_back(
            {setting_name("channels") + " needs ports that tlast frames", {{"interface", "axi"}}});
    if (const char* setting = one_channel_setting(design); setting != nullptr && design.channels > 1)
        objections.push_back(
            {setting_name("channels") + " is not built together with " + setting_name(setting),
             {{"channels", "1"}}});
    return objections;
}

/// A third of the solvers that the slowest words would need, and slots for as long as two of those words take
/// on one solver. That suits a link with a margin; `explore` sizes both for a given channel.
void size_for_usual_words(const Code& code, Design& design) {
    first_solver_unfolded(code, design);
    constexpr unsigned share_of_worst_case = 3;
    constexpr unsigned cycles_beside_solver = 5;  // in which a word keeps its slot
    const unsigned codewords = design.codewords();
    const unsigned beats = divide_up(codewords * code.n(), std::clamp(design.lanes, 1U, limits::max_lanes));
    const unsigned channels = std::clamp(design.channels, 1U, limits::max_channels);
    const unsigned slowest = code.r() + EarlyRibm::handover + 1;
    if (design.solvers == 0)
        design.solvers = std::min({divide_up(slowest * codewords * channels, share_of_worst_case * beats),
                                   limits::max_solvers, limits::max_multipliers / code.r()});
    if (design.queue_depth == 0)
        design.queue_depth =
            std::clamp(divide_up((2 * slowest + cycles_beside_solver) * codewords, beats) + codewords - 1, 2U,
                       limits::max_queue_depth);
}

}  // namespace

ArchitectureKind elastic_architecture() {
    Layout layout = pipelined_layout({solve_on_demand, find_errors_on_demand});
    layout.check = check_elastic;
    layout.queues = layout.gates_idle = true;
    return {layout, {solver_kind_of<EarlyRibm>()}, size_for_usual_words};
}

}  // namespace rssim
