// The part of a Plan that follows from its graph.
#include <numeric>
#include <random>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/design/channels.h"
#include "models/design/timing.h"

namespace rssim {
namespace {

/// When each of the first words starts to leave, with a source and a sink that never pause. Where times
/// depend on the word, a run of the slowest words is followed by one of clean ones, and then by a `mixed`
/// one. A decoder with a queue is to refuse a word only when that is full, so there the mixed run fills it
/// first, and the edges on which words enter count too.
std::vector<Cycle> departures(const Plan& plan, bool mixed) {
    std::vector<Cycle> starts;
    const std::vector<Damage> clean(plan.codewords);
    std::minstd_rand random;  // with no seed, so that a plan is the same each time
    const unsigned runs = !plan.graph.varies() ? 1 : mixed ? 3 : 2;
    const unsigned channels = plan.design.channels;
    const Graph shared = channels > 1 ? with_channels(plan.graph, channels) : Graph();
    const unsigned queue = plan.design.queue_depth;
    for (unsigned run = 0; run < runs; ++run) {
        GraphTimer timer(channels > 1 ? shared : plan.graph, plan);
        timer.on_out = [&](unsigned /*channel*/, Span out) { starts.push_back(out.first); };
        // Enough rounds of the solvers, and enough words besides, for a FIFO that is too shallow to show.
        std::vector<unsigned> left(channels, 8 * plan.round() + 64 + 4 * queue);
        timer.run([&](unsigned channel) {
            if (left[channel] == 0) return false;
            const bool drains = left[channel]-- <= 2 * queue + 8;
            const bool is_clean = run < 2 ? run == 1 : plan.layout.queues ? drains : random() % 2 == 0;
            Ticket word{timeline_words, is_clean ? clean.data() : nullptr};
            word.channel = channel;
            const Span taken = timer.put(word, {});
            if (mixed && plan.layout.queues) starts.push_back(taken.last);
            return true;
        });
    }
    return starts;
}

/// Gives each FIFO that the design leaves open the smallest depth that delays no word.
void size_fifos(Plan& plan) {
    const auto set_depths = [&] {
        for (Node& node : plan.graph.nodes) {
            if (node.open_depth) node.depth = plan.syndrome_depth;
            if (node.kind == Stage::buffer) node.depth = plan.delay_depth;
        }
    };
    constexpr unsigned ample_depth = 4;
    const std::vector<Node> stages = plan.stages();
    unsigned deepest = 1;
    unsigned beats_on_the_way = 0;
    bool open = false;
    for (const Node& each : stages) {
        open = open || each.open_depth;
        if (each.open_depth) plan.syndrome_depth = ample_depth + each.lag;
        deepest = std::max(deepest, each.open_depth ? plan.syndrome_depth : each.depth);
        beats_on_the_way += each.gives_beats() ? each.lag + 4 : 4;
    }
    // Ample: each stage and each unit full, and a beat in each register on the way.
    const std::uint64_t words = std::uint64_t{plan.round() + stages.size()} * (deepest + 2);
    plan.delay_depth = std::min<std::uint64_t>(words * plan.beats + beats_on_the_way, ~0U);

    const auto shrink = [&](unsigned& depth, unsigned low, bool mixed) {
        set_depths();
        const std::vector<Cycle> unhindered = departures(plan, mixed);
        for (unsigned high = depth; low < high; depth = high) {
            depth = low + (high - low) / 2;
            set_depths();
            if (departures(plan, mixed) == unhindered) {
                high = depth;
            } else {
                low = depth + 1;
            }
        }
    };
    // A mix of words gains from any FIFO of results, however deep, so that is left to the design.
    if (open) shrink(plan.syndrome_depth, 1, false);
    shrink(plan.delay_depth, plan.beats, true);

    const unsigned chosen = plan.design.delay_depth;
    if (chosen != 0 && chosen < plan.beats) {
        throw Error(setting_name("delay-depth"), " is ", chosen, ": the ", stages.front().row,
                    " block would be stuck, as the delay FIFO must hold a word's ", plan.beats, " beats; ",
                    plan.delay_depth, " keep the rate");
    }
    if (chosen != 0) plan.delay_depth = chosen;
    require_range(chosen != 0 ? setting_name("delay-depth") : "the delay FIFO's depth", plan.delay_depth,
                  plan.beats, limits::max_delay_depth / plan.lanes);
    set_depths();
}

/// No more codewords than these can have entered the decoder whole and not yet left it whole, however long
/// the sink stops. Either the blocks fill up, or the delay FIFO and the registers behind it do.
unsigned codewords_inside(const Plan& plan) {
    const Node* reader = nullptr;
    for (const Node& node : plan.graph.nodes) {
        if (node.kind == Stage::buffer) reader = plan.graph.receiver(node.outputs()[0]);
    }
    unsigned words = 0;
    unsigned beats_behind = 0;
    for (const Node& node : plan.graph.nodes) {
        if (!node.listed) continue;
        const unsigned items = node.depth + 1 + (node.holds_word() ? 0 : node.lag);
        words += items;
        beats_behind = items + (&node == reader ? 0 : beats_behind);
    }
    const Node* first = plan.graph.receiver(plan.graph.received);
    const bool all_behind_the_fork = reader == nullptr || first->kind == Stage::through;
    return all_behind_the_fork ? std::min(words, divide_up(plan.delay_depth + beats_behind, plan.beats))
                               : words;
}

}  // namespace

Plan::Plan(Code chosen_code, Design chosen_design, const SolverKind& chosen_solver,
           const Layout& chosen_layout)
    : Plan(std::move(chosen_code), std::move(chosen_design), chosen_solver, chosen_layout, {}) {
    if (layout.delay_depth != nullptr) delay_depth = layout.delay_depth(*this);
    graph = layout.graph(*this);
    const bool has_buffer = std::any_of(graph.nodes.begin(), graph.nodes.end(),
                                        [](const Node& node) { return node.kind == Stage::buffer; });
    if (layout.delay_depth == nullptr && has_buffer) size_fifos(*this);
    words_inside = codewords_inside(*this);
    core = CorePlan(*this);
}

Plan Plan::bare() const {
    return core.present ? Plan(inner().code, without_core(design), solver_kind, layout) : *this;
}

unsigned Plan::round() const {
    unsigned words = 1;
    for (const Node& node : graph.nodes) words = std::lcm(words, node.share);
    return words;
}

double Plan::period_of(const Node& node) const {
    return std::max<double>(beats, 1.0 * node.cycles() * codewords * (node.shared ? design.channels : 1) /
                                       node.codewords_in / node.share);
}

Node Plan::slowest_stage() const {
    const std::vector<Node> all = stages();
    return *std::max_element(all.begin(), all.end(),
                             [&](const Node& a, const Node& b) { return period_of(a) < period_of(b); });
}

}  // namespace rssim
