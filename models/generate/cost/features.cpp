#include "models/generate/cost/features.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "models/base/bits.h"

namespace rssim {
namespace {

/// Nothing is known of a wire's delay past the sizes that fit the part.
constexpr double largest_routed_luts = hx8k::luts;

/// A smaller memory stays in flip-flops on an iCE40, which has no LUT RAM.
constexpr unsigned smallest_ice40_ram = 72;

unsigned block_rams(const MemoryShape& memory, Target target) {
    // Each shape that one block can take, as its width and its depth.
    static const std::vector<std::pair<unsigned, unsigned>> ice40{{16, 256}, {8, 512}, {4, 1024}, {2, 2048}};
    static const std::vector<std::pair<unsigned, unsigned>> xilinx{{36, 512}, {18, 1024}, {9, 2048},
                                                                   {4, 4096}, {2, 8192},  {1, 16384}};
    unsigned fewest = ~0U;
    for (const auto& [width, depth] : target == Target::ice40 ? ice40 : xilinx)
        fewest = std::min(fewest, divide_up(memory.width, width) * divide_up(memory.depth, depth));
    return fewest;
}

/// Yosys puts a table there if it has a register to take for the read port, and is large enough.
bool is_in_ram(const Mapping::Table& table, Target target) {
    return target != Target::asic && table.clocked && table.width >= (target == Target::ice40 ? 8 : 10);
}

/// In LUTs as full as they can be. On a Xilinx part, a table too large for one slice takes several times
/// that.
double table_luts(const Inventory& parts, Target target, bool large) {
    double luts = 0;
    for (const Mapping::Table& table : parts.mapping.tables) {
        if (!is_in_ram(table, target) && (table.width > 8) == large)
            luts += table.width * divide_up(1U << table.width, 1U << lut_inputs(target));
    }
    return luts;
}

}  // namespace

double weighted(const Features& features, const std::vector<double>& weights) {
    return std::inner_product(weights.begin(), weights.begin() + std::min(weights.size(), features.size()),
                              features.begin(), 0.0);
}

Resources storage(const Inventory& parts, Target target) {
    Resources taken{0, parts.register_bits, 0};
    if (target == Target::xc7) {  // the one family in which Yosys makes shift registers of LUTs
        taken.flip_flops -= parts.shift_chain_bits;
        taken.luts += parts.shift_chain_luts;
    }
    for (const Mapping::Table& table : parts.mapping.tables) {
        if (is_in_ram(table, target))
            taken.block_rams += block_rams({table.width, 1U << table.width}, target);
    }
    for (const MemoryShape& memory : parts.memories) {
        const bool deep = memory.depth > hdl::Memory::deepest_in_luts;
        if (target == Target::asic) {
            taken.flip_flops -= memory.width;  // the read register is the RAM's own
        } else if (deep || (target == Target::ice40 &&
                            memory.width * memory.depth >= smallest_ice40_ram * block_rams(memory, target))) {
            taken.block_rams += block_rams(memory, target);
            taken.flip_flops -= memory.width;
        } else if (target == Target::ice40) {
            taken.flip_flops += memory.width * memory.depth;
            taken.luts += memory.width * memory.depth;
        } else {
            taken.luts += target == Target::xc7 ? 4 * divide_up(memory.width, memory.depth <= 32 ? 6 : 3)
                                                : 2 * memory.width * divide_up(memory.depth, 16);
        }
    }
    return taken;
}

Features area_features(const Inventory& parts, Target target, bool reset_is_low) {
    const Mapping& m = parts.mapping;
    const Resources stored = storage(parts, target);
    if (target == Target::asic) {
        return {0.0,
                1.0 * stored.flip_flops,
                m.plain_resets,
                1.0 * parts.product_terms,
                1.0 * parts.linear_gates,
                1.0 * parts.adder_gates,
                1.0 * parts.multiplexer_bits,
                1.0 * parts.tree_bits,
                1.0 * parts.control_gates,
                1.0 * parts.table_bits,
                m.tree_gates,
                m.adder_bits};
    }
    return {1.0 * stored.luts,
            m.tree_luts,
            m.tree_gates,
            m.adder_bits,
            m.product_terms,
            m.product_bits,
            m.deep_product_terms,
            m.matrix_sums,
            m.deep_matrix_gates,
            table_luts(parts, target, false),
            table_luts(parts, target, true),
            m.inverted_enables + (reset_is_low ? m.plain_resets : 0)};
}

Features level_features(const Inventory& parts) {
    return {-1, parts.mapping.levels, parts.mapping.chained_levels, 1.0 * parts.logic_depth};
}

Features period_features(const Inventory& parts, Target target, double area) {
    const double wire =
        target == Target::asic ? std::log2(area) : std::sqrt(std::min(area, largest_routed_luts));
    return {1,
            parts.mapping.levels,
            parts.mapping.chained_levels,
            1.0 * parts.logic_depth,
            wire,
            wire * parts.mapping.chained_levels,
            std::pow(parts.mapping.levels, 2),
            parts.mapping.fan_out};
}

}  // namespace rssim
