#include "models/blocks/wiring_rules.h"

#include "models/base/error.h"

namespace rssim {
namespace {

template <class... Words>
void require_of(const Node& node, bool holds, const Words&... otherwise) {
    if (!holds) throw Error("the ", node.name, " block ", otherwise...);
}

bool forks(const Node* node) {
    return node != nullptr && node->role == Stage::fork;
}

/// A block with a timer of its own answers for itself.
void check_stage(const Node& node, const Plan& plan) {
    require_of(node, node.takes > 0 && node.gives > 0, "must take and give 1 item or more for a word");
    require_of(node, !node.lag_for || !plan.design.variable, "has a time that depends on the word, which ",
               setting_name("variable"), " hides: a core may fail a word that its decoder corrects");
    if (node.block.timer != nullptr) return;
    require_of(node, node.lag > 0 || !node.holds_word(), "holds its word, so it needs a lag of 1 or more");
    require_of(node, !node.lag_for || node.holds_word(),
               "has a lag_for, which only a hold or an in_place stage may have");
    if (node.kind == Stage::hold || node.kind == Stage::gather)
        require_of(node, node.depth > 0, "needs a FIFO: set its stage's depth");
    if (node.gives_beats() && node.gives > 1)
        require_of(node, node.depth != 1, "gives an item in each cycle, so its FIFO needs a depth of 2");
    if (node.kind == Stage::gather || node.kind == Stage::in_place)
        require_of(node, node.gives == 1, "gives several items for a word, so it must be a hold stage");
    if (node.kind == Stage::in_place) require_of(node, node.takes == 1, "works in place, so on 1 item");
    if (node.kind == Stage::pass)
        require_of(node, node.takes == node.gives, "passes each item on, so it gives as many as it takes");
}

void check_link(const Graph& graph, unsigned link, const Plan& plan) {
    const Node* from = graph.sender(link);
    if (from == nullptr && link != graph.received) return;
    const std::string stream = from == nullptr ? "the received stream" : "a stream from " + from->name;
    unsigned takers = link == graph.decoded ? 1 : 0;
    for (const Node& node : graph.nodes)
        takers += std::count_if(node.pins.begin(), node.pins.end(),
                                [&](const Pin& pin) { return pin.link == link && &node != from; });
    if (takers != 1) throw Error(stream, " goes to ", takers, " places, but must go to one");

    const Node* to = graph.receiver(link);
    const unsigned items = from == nullptr ? plan.beats : from->gives;
    const bool delayed = from != nullptr && from->kind == Stage::buffer;
    if (to == nullptr) {
        if (items != plan.beats)
            throw Error(stream, " has ", items, " items for a word, but a word has ", plan.beats, " beats");
        return;
    }
    const std::vector<unsigned> inputs = to->inputs();
    const bool beside = std::count(inputs.begin(), inputs.end(), link) == 0;
    require_of(*to, beside == delayed,
               "must take the delay FIFO's words, and no others, at a port beside `in`");
    if ((to->kind == Stage::buffer) != (forks(from) && from->outputs()[1] == link))
        throw Error("a DelayFifo must be on a fork's second branch, and nothing else may: ", to->name,
                    " takes ", stream);
    const bool timed_apart = to->block.timer != nullptr || (from != nullptr && from->block.timer != nullptr);
    require_of(*to, beside || timed_apart || to->takes == items, "takes ", to->takes,
               " items for a word, but ", stream, " has ", items);
}

/// The timers take it that nothing holds up a block that gives its items one by one.
void check_unhindered(const Graph& graph, const Node& node) {
    if (!node.gives_beats() || node.block.timer != nullptr) return;
    for (const Node* to = &node; (to = graph.receiver(to->outputs().at(0))) != nullptr;) {
        const bool straight = to->inputs().size() == 1 && to->outputs().size() == 1;
        require_of(
            *to,
            to->block.timer != nullptr || to->kind == Stage::pass || (to->kind == Stage::through && straight),
            "could hold up ", node.name,
            ", which the timers cannot follow: only pass stages may come after an emit or a pass stage");
    }
}

/// Each merge must undo one deal, and the delay FIFO's reader must get the words that it holds.
void follow_deals(Graph& graph) {
    using Turns = std::vector<std::pair<const Node*, unsigned>>;  // deals, and the branch of each
    std::vector<Turns> on(graph.links.size());
    for (Node& node : graph.nodes) {
        std::vector<unsigned> inputs = node.inputs();
        std::vector<unsigned> outputs = node.outputs();
        for (const Pin& pin : node.pins) {
            if (pin.bypasses()) (graph.sender(pin.link) == &node ? outputs : inputs).pop_back();
        }
        if (inputs.empty()) continue;
        Turns turns = on[inputs[0]];
        if (inputs.size() > 1) {
            bool undoes = !turns.empty() && turns.back().first->outputs().size() == inputs.size();
            for (unsigned i = 0; undoes && i < inputs.size(); ++i) {
                turns.back().second = i;
                undoes = on[inputs[i]] == turns;
            }
            require_of(node, undoes, "must merge all the branches of one deal, in their order");
            turns.pop_back();
        }
        for (const Pin& pin : node.pins) {
            const Node* from = graph.sender(pin.link);
            if (from != nullptr && from != &node && from->kind == Stage::buffer)
                require_of(node, on[pin.link] == turns, "gets other words than the delay FIFO holds");
        }
        for (const auto& turn : turns) node.share *= turn.first->outputs().size();
        for (unsigned i = 0; i < outputs.size(); ++i) {
            on[outputs[i]] = turns;
            if (outputs.size() > 1 && !forks(&node)) on[outputs[i]].emplace_back(&node, i);
        }
    }
}

}  // namespace

void check_flow(Graph& graph, const Plan& plan) {
    // The decoder's own ports, and the other rows of a report.
    for (const Node& node : graph.nodes) {
        for (const char* taken :
             {"clk", "rst", "in", "out", "request", "response", "encoder", "channel", "decoder", "whole"})
            require_of(node, node.name != taken, "needs another name, as rssim uses that one");
        check_stage(node, plan);
    }
    for (unsigned link = 0; link < graph.links.size(); ++link) check_link(graph, link, plan);
    follow_deals(graph);
    for (const Node& node : graph.nodes) check_unhindered(graph, node);
    graph.with_role(Stage::syndrome);
    graph.with_role(Stage::solver);
}

}  // namespace rssim
