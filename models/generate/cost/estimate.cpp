#include "models/generate/cost/estimate.h"

#include <algorithm>
#include <cmath>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/framing/cores.h"
#include "models/generate/cost/features.h"
#include "models/generate/cost/paths.h"
#include "models/generate/cost/stand_in.h"
#include "models/hdl/graph.h"

namespace rssim {
namespace {

unsigned rounded(double value) {
    return static_cast<unsigned>(std::lround(value));
}

void estimate_speed(BlockCost& block, double whole_area, Target target, const Calibration& calibration) {
    if (!target.is_asic())
        block.lut_levels = std::max(rounded(weighted(level_features(block.parts), calibration.levels)), 1U);
    const auto fmax = [&](double area) {
        if (target.assumed_delay() != nullptr) return fmax_by_levels(block.parts, block.lut_levels, target);
        return 1e3 /
               weighted(period_features(block.parts, target, std::max(area, 1.0)), calibration.period_ns);
    };
    block.fmax_mhz = fmax(whole_area);
    block.fmax_alone_mhz = fmax(block.area(target));
}

const Node* without_price(const Plan& plan) {
    for (const Node& node : plan.graph.nodes) {
        if (!node.block.rtl && !node.block.cost) return &node;
    }
    return nullptr;
}

/// Null if the row is not of the decoder.
const Node* node_of(const Graph& graph, const std::string& row) {
    for (const Node& node : graph.nodes) {
        if (node.row == row) return &node;
    }
    return nullptr;
}

std::pair<double, double> range_of(double estimate, const ErrorSpread& error) {
    return {estimate / (1 + error.most_over), estimate / (1 - error.most_under)};
}

std::string spread_text(const ErrorSpread& error) {
    return join("by ", rounded(100 * error.median), "% at the median, and from ",
                rounded(100 * error.most_under), "% low to ", rounded(100 * error.most_over), "% high");
}

}  // namespace

const Calibration& calibration_of(Target target) {
    const auto found = calibrations().find(target.name());
    if (found == calibrations().end())
        throw Error("the cost model is not fitted for ", target.name(), ": run `./run calibrate ",
                    target.name(), "`");
    return found->second;
}

bool can_price(const Plan& plan) {
    return without_price(plan) == nullptr && plan.multipliers() <= limits::max_rtl_multipliers;
}

void require_price(const Plan& plan) {
    if (const Node* node = without_price(plan))
        throw Error("the ", node->row, " block has no RTL to price: give its class a static cost()");
    if (!can_price(plan))
        throw Error("the decoder is too large to price: n - k times the lanes or the solvers may be at most ",
                    limits::max_rtl_multipliers);
}

Cost price_decoder(const Plan& plan, Target target) {
    require_price(plan);
    Graph graph = decoder_graph(plan);
    for (Node& node : graph.nodes) {
        if (node.block.cost)
            node.block.rtl = [&node](const Plan& inner) { return stand_in_for(node, inner); };
    }
    hdl::Module top("rs_decoder", "");
    hdl::Signals ports;
    place_graph(top, graph, plan.inner(), ports);
    Cost cost = price(top, plan, target);
    for (BlockCost& block : cost.blocks) {
        const Node* node = node_of(graph, block.name);
        block.stated = node != nullptr && node->block.cost;
    }
    return cost;
}

Cost price(const hdl::Module& top, const Plan& plan, Target target, const Calibration& calibration) {
    Cost cost;
    cost.whole.name = "whole";
    const hdl::Technology technology{target.fan_in(), !target.is_asic()};
    PathsAcross paths(technology);
    unsigned depth_before = 0;
    for (const auto& [name, modules] : blocks_of(top)) {
        const Node* node = node_of(plan.graph, name);
        // What a block never reads is not built in the block before it, nor in that one's FIFO.
        for (const hdl::Expr& unread : modules.front()->unread()) {
            const bool handed_on = !cost.blocks.empty() && unread->op == hdl::Op::slice &&
                                   unread->args[0]->name.rfind("in_", 0) == 0;
            if (!handed_on) continue;
            unsigned& bits = cost.blocks.back().parts.register_bits;
            bits -= std::min(bits, unread.width() * (1 + depth_before));
        }
        Inventory parts;
        for (const hdl::Module* module : modules) parts += inventory_of(*module, technology);
        paths.add(*modules.front(), node != nullptr && node->ends_in_logic, parts);
        cost.blocks.push_back({name, parts, {}});
        depth_before = node != nullptr ? node->depth : 0;
    }
    for (const BlockCost& block : cost.blocks) cost.whole.parts += block.parts;
    for (BlockCost& block : cost.blocks) {
        const auto area = [&](double longest) {
            return rounded(weighted(area_features(block.parts, target, plan, longest), calibration.area));
        };
        block.resources = storage(block.parts, target);
        (target.is_asic() ? block.gates : block.resources.luts) = area(cost.whole.parts.mapping.levels);
        block.least_area = area(HUGE_VAL);
        cost.whole.resources += block.resources;
        cost.whole.gates += block.gates;
    }
    estimate_speed(cost.whole, cost.whole.area(target), target, calibration);
    for (BlockCost& block : cost.blocks) {
        estimate_speed(block, cost.whole.area(target), target, calibration);
        cost.whole.fmax_mhz = std::min(cost.whole.fmax_mhz, block.fmax_mhz);
    }
    return cost;
}

double fmax_by_levels(const Inventory& parts, unsigned levels, Target target) {
    const double path = std::max<double>(levels, parts.mapping.ram_levels);
    return 1e3 / (target.assumed_delay()->registers + path * target.assumed_delay()->level);
}

std::pair<double, double> area_range(const BlockCost& cost, Target target) {
    return range_of(cost.area(target), calibration_of(target).accuracy.area);
}

std::pair<double, double> fmax_range(const BlockCost& cost, Target target) {
    if (target.assumed_delay() == nullptr)
        return range_of(cost.fmax_mhz, calibration_of(target).accuracy.fmax);
    return {fmax_by_levels(cost.parts, cost.lut_levels + 1, target),
            fmax_by_levels(cost.parts, std::max(cost.lut_levels, 2U) - 1, target)};
}

std::vector<std::string> accuracy_notes(Target target) {
    const Accuracy& accuracy = calibration_of(target).accuracy;
    std::vector<std::string> notes{join("On ", accuracy.designs, " other designs, the estimate of ",
                                        target.area_unit(), " was out ", spread_text(accuracy.area), ".")};
    if (!target.is_asic())
        notes.push_back(join("The LUT levels were within one on ", accuracy.levels_within_one,
                             ", and the block RAMs exact on ", accuracy.rams_exact, "."));
    notes.push_back(
        target.assumed_delay() != nullptr
            ? join("The clock limit is not routed: it assumes ", target.assumed_delay()->registers,
                   " ns, and ", target.assumed_delay()->level, " ns for each LUT level.")
            : join("The clock limit, ",
                   target.is_asic() ? "in 180 nm cells with no wires" : join("on ", target.device()->name),
                   ", was out ", spread_text(accuracy.fmax), "."));
    return notes;
}

std::string energy_note() {
    return join(
        "The energy is for a bit of message, with gated clocks and no memories. Its estimate was out ",
        spread_text(calibration_of(Target("asic")).accuracy.energy), ".");
}

}  // namespace rssim
