#include "models/blocks/frames/column_wiring.h"

#include "models/blocks/frames/columns.h"

namespace rssim {
namespace {

/// The same block, made for one column of whichever plan it is given.
BlockKind in_a_column(const BlockKind& own) {
    BlockKind kind = own;
    kind.arguments.insert(0, ".column()");
    kind.stage = [stage = own.stage](const Plan& plan) { return stage(plan.column()); };
    kind.make = [make = own.make](const char* name, const Plan& plan) { return make(name, plan.column()); };
    if (own.rtl) kind.rtl = [rtl = own.rtl](const Plan& plan) { return rtl(plan.column()); };
    if (own.cost) kind.cost = [cost = own.cost](const Plan& plan) { return cost(plan.column()); };
    return kind;
}

std::string name_in(unsigned column, const std::string& name) {
    return column == 0 ? name : join(name, "_column_", column);
}

}  // namespace

std::vector<Pin> columns::pins(const std::string& side, const std::vector<unsigned>& links,
                               std::vector<Pin> others) {
    for (std::size_t column = 0; column < links.size(); ++column)
        others.push_back({join(side, "_", column), links[column], column > 0});
    return others;
}

std::vector<unsigned> columns::repeat(Wiring& graph, const Graph& drawn, const std::vector<unsigned>& from,
                                      unsigned given) {
    const Plan& plan = graph.plan;
    std::vector<std::vector<unsigned>> copies{from};  // of each link, in each column
    for (auto link = drawn.links.begin() + 1; link != drawn.links.end(); ++link) {
        std::vector<unsigned>& own = copies.emplace_back();
        for (unsigned column = 0; column < plan.columns; ++column) {
            own.push_back(graph.graph.links.size());
            graph.graph.links.push_back(
                {name_in(column, link->name), link->data, link->handshakes, own.back(), "", true});
        }
    }
    for (const Node& node : drawn.nodes) {
        const BlockKind kind = in_a_column(node.block);
        for (unsigned column = 0; column < plan.columns; ++column) {
            Node& copy = graph.graph.nodes.emplace_back(name_in(column, node.name), kind,
                                                        column == 0 ? Stage(node) : aside());
            copy.row = node.row;
            copy.unit = column;
            copy.codewords_in = plan.codewords;
            copy.codewords_out = plan.columns;
            for (const Pin& pin : node.pins)
                copy.pins.push_back({pin.port, copies[pin.link][column], column > 0});
        }
    }
    return copies[given];
}

Columns<Beat> separated(Wiring& graph, Stream<Beat> from, bool decodes) {
    if (graph.plan.columns == 1) return {{from}};
    auto separate = columns::spread<Separator, Beat>(graph, "separator", from, decodes);
    graph.graph.nodes.back().row.clear();
    return separate;
}

}  // namespace rssim
