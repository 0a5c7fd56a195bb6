#include "models/generate/cost/paths.h"

namespace rssim {
namespace {

/// The block, with the logic that drives its stream's fields. That logic's own registers are plain sources.
hdl::Module with_logic_ahead(hdl::Module block, const hdl::Module& ahead) {
    const std::string prefix = "ahead_";
    std::unordered_map<const hdl::Node*, hdl::Expr> copies;
    const std::function<hdl::Expr(const hdl::Expr&)> renamed = [&](const hdl::Expr& value) {
        hdl::Expr& copy = copies[value.operator->()];
        if (copy) return copy;
        hdl::Node node = *value.operator->();
        if (!node.name.empty()) node.name = prefix + node.name;
        for (hdl::Expr& argument : node.args) argument = renamed(argument);
        return copy = hdl::Expr(std::move(node));
    };
    for (const auto& [name, function] : ahead.functions) block.functions.emplace(prefix + name, function);
    for (const hdl::Wire& wire : ahead.nets) {
        if (wire.value) block.nets.push_back({prefix + wire.name, wire.width, renamed(wire.value)});
    }
    const std::string given = "out_";
    for (const hdl::Wire& output : ahead.outputs) {
        if (output.name.rfind(given, 0) == 0)
            block.nets.push_back(
                {"in_" + output.name.substr(given.size()), output.width, renamed(output.value)});
    }
    return block;
}

}  // namespace

void PathsAcross::add(const hdl::Module& block, bool ends_in_logic, Inventory& parts) {
    if (ahead_) {
        ahead_ = with_logic_ahead(block, *ahead_);
        const Inventory joined = inventory_of(*ahead_, technology_);
        parts.logic_depth = joined.logic_depth;
        parts.mapping.levels = joined.mapping.levels;
        parts.mapping.chained_levels = joined.mapping.chained_levels;
        parts.mapping.around_carries = joined.mapping.around_carries;
    }
    if (!ends_in_logic) {
        ahead_.reset();
    } else if (!ahead_) {
        ahead_ = block;
    }
}

}  // namespace rssim
