#include "models/blocks/wiring.h"

#include "models/base/limits.h"
#include "models/blocks/wiring_rules.h"

namespace rssim {

unsigned Wiring::link(const std::string& name, const SignalKind& data, bool handshakes) {
    const unsigned index = graph.links.size();
    graph.links.push_back({name, &data, handshakes, index, ""});
    return index;
}

Node& Wiring::place(const BlockKind& kind, const std::string& name, std::vector<Pin> pins) {
    const auto plain = [](unsigned char c) { return c < 128 && (std::isalnum(c) != 0 || c == '_'); };
    if (name.empty() || !std::all_of(name.begin(), name.end(), plain) || std::isalpha(name[0]) == 0)
        throw Error("a block is named '", name,
                    "', but needs a letter, then letters, digits and underscores");
    for (const Node& node : graph.nodes) {
        if (node.name == name) throw Error("two blocks are named ", name);
    }
    Node& node = graph.nodes.emplace_back(name, kind, kind.stage(plan));
    node.pins = std::move(pins);
    if (!node.lag_for) return node;
    // The FIFOs are sized by `lag`, so no word may take longer.
    node.lag_for = [name, most = node.lag, stated = node.lag_for](const Damage& word) {
        const unsigned lag = stated(word);
        if (lag >= 1 && lag <= most) return lag;
        throw Error("the ", name, " block's lag_for gives ", lag, " for a ", word.failed ? "failed " : "",
                    "word with ", word.errors, " errors and ", word.erasures,
                    " erasures, but must give from 1 to its lag of ", most);
    };
    return node;
}

unsigned Wiring::items_on(unsigned link) const {
    const Node* from = graph.sender(link);
    return from == nullptr ? plan.beats : from->gives;
}

std::vector<unsigned> Wiring::split(BlockKind kind, const std::string& name, unsigned from, unsigned ways) {
    require_range("the number of branches of " + name, ways, 2, limits::max_solvers);
    std::vector<Pin> pins{{"in", from}};
    for (unsigned i = 0; i < ways; ++i) {
        pins.push_back({join("out_", i), link(join(name, "_", i), *graph.links[from].data, true)});
        graph.links.back().origin = graph.links[from].origin;
    }
    if (*kind.header == 0) kind.header = junctions_header;
    return place(kind, name, pins).outputs();
}

std::pair<Stream<Beat>, Stream<Beat>> Wiring::fork(Stream<Beat> from) {
    BlockKind kind = kind_of<Fork>();
    kind.rtl = hdl::fork_rtl;
    const std::vector<unsigned> branches = split(kind, "splitter", from, 2);
    Node& node = graph.nodes.back();
    node.row.clear();
    node.role = Stage::fork;
    node.takes = node.gives = items_on(from);
    return {{branches[0]}, {branches[1]}};
}

Stream<DecodedBeat> Wiring::decoder(Stream<Beat> from) {
    const Graph& inner = plan.graph;
    std::vector<unsigned> here;  // each of its links, in this graph
    for (const Graph::Link& each : inner.links) {
        here.push_back(here.size() == inner.received ? from : link(each.name, *each.data, each.handshakes));
        graph.links[here.back()].origin = graph.links[here[each.origin]].origin;
    }
    for (const Node& node : inner.nodes) {
        Node& copy = place(node.block, node.name, {}) = node;
        for (Pin& pin : copy.pins) pin.link = here[pin.link];
    }
    graph.received = from;
    graph.decoded = here[inner.decoded];
    return {graph.decoded};
}

std::function<Graph(const Plan&)> drawn_by(DecoderWiring draw) {
    return [draw = std::move(draw)](const Plan& plan) {
        Wiring wiring(plan);
        const Stream<Beat> received = wiring.expose(wiring.stream<Beat>("received"), "in");
        const Stream<DecodedBeat> decoded = wiring.expose(draw(wiring, received), "out");
        Graph graph = std::move(wiring.graph);
        graph.received = received;
        graph.decoded = decoded;
        check_flow(graph, plan);
        // Reports list the delay FIFO after the blocks that it runs beside.
        std::stable_partition(graph.nodes.begin(), graph.nodes.end(),
                              [](const Node& node) { return node.kind != Stage::buffer; });
        return graph;
    };
}

Plan make_plan(const Plan& like, DecoderWiring draw) {
    Layout layout = like.layout;
    layout.graph = drawn_by(std::move(draw));
    layout.delay_depth = nullptr;  // an architecture's own depth fits only its own blocks
    return {like.code, like.design, like.solver_kind, layout};
}

}  // namespace rssim
