#include "models/generate/cost/features.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "models/base/bits.h"
#include "models/base/error.h"

namespace rssim {
namespace {

/// Where there is no LUT RAM, a memory stays in flip-flops unless it has so many bits for each block RAM.
constexpr unsigned least_bits_in_ram = 72;
/// As Mapping::levels_of_a_read, with the wire from the RAM's column.
constexpr double levels_of_a_routed_read = 3;

unsigned rams_for(const MemoryShape& memory, const RamShape& ram) {
    return divide_up(memory.width, ram.width) * divide_up(memory.depth, ram.depth);
}

unsigned block_rams(const MemoryShape& memory, const Fabric& fabric) {
    unsigned fewest = ~0U;
    for (const RamShape& shape : fabric.block_ram) fewest = std::min(fewest, rams_for(memory, shape));
    return fewest;
}

/// The shallowest that is deep enough, or else the deepest.
const LutRam& lut_ram_for(const MemoryShape& memory, const Fabric& fabric) {
    return *std::find_if(fabric.lut_rams.begin(), fabric.lut_rams.end() - 1,
                         [&](const LutRam& each) { return memory.depth <= each.shape.depth; });
}

/// Those that choose among the LUT RAMs of a memory that is deeper than one.
unsigned read_multiplexers(const MemoryShape& memory, const LutRam& ram) {
    return memory.width * (divide_up(memory.depth, ram.shape.depth) - 1);
}

bool is_in_ram(const MemoryShape& memory, const Fabric& fabric) {
    if (memory.depth > hdl::Memory::deepest_in_luts) return true;
    const unsigned blocks = block_rams(memory, fabric);
    if (fabric.lut_rams.empty()) return memory.width * memory.depth >= least_bits_in_ram * blocks;
    // Yosys weighs a LUT RAM as 8 multiplexers, and a block RAM as about 255.
    const LutRam& ram = lut_ram_for(memory, fabric);
    return 8 * rams_for(memory, ram.shape) + read_multiplexers(memory, ram) >= 255 * blocks;
}

/// Yosys puts a table there if it has a register to take for the read port, and is large enough.
bool is_in_ram(const Mapping::Table& table, const Fabric& fabric) {
    return table.clocked && table.width >= fabric.table_bits_in_ram;
}

/// A LUT for each part of a table, and the multiplexers that choose among them.
double table_luts(const Inventory& parts, const Fabric& fabric, bool clocked) {
    const unsigned choices_in_lut = fabric.lut_inputs < 6 ? 2 : 4;
    double luts = 0;
    for (const Mapping::Table& table : parts.mapping.tables) {
        if (is_in_ram(table, fabric) || table.clocked != clocked) continue;
        const unsigned pieces = divide_up(1U << table.width, 1U << fabric.lut_inputs);
        luts += table.width * (pieces + divide_up(pieces - 1, choices_in_lut - 1));
    }
    return luts;
}

/// A cell counts for less as its path is shorter than `longest`, and for nothing from a whole level on.
double hurried_cell_luts(const Mapping& mapping, double longest) {
    double total = 0;
    for (const auto& [path, luts] : mapping.cell_luts) total += luts * std::max(1 - (longest - path), 0.0);
    return total;
}

/// ABC takes a carry chain for the end of a path. So to save area it lets the logic on each side grow, as far
/// as the depth of the design's deepest. In the fitted designs a side grew by up to 2.5 times.
double relaxed_levels(const Mapping& mapping) {
    const auto relaxed = [&](double levels) { return std::min(2.5 * levels, mapping.levels); };
    double longest = mapping.levels;
    for (const auto& [before, after] : mapping.around_carries)
        longest = std::max(longest, relaxed(before) + relaxed(after));
    return longest;
}

}  // namespace

double weighted(const Features& features, const std::vector<double>& weights) {
    if (weights.empty() || features.empty()) return 0;
    if (weights.size() != features.size())
        throw Error("the cost model was fitted to other counts: run `./run calibrate`");
    return std::inner_product(weights.begin(), weights.end(), features.begin(), 0.0);
}

Resources storage(const Inventory& parts, Target target) {
    Resources taken{0, parts.register_bits, 0};
    const Fabric* fabric = target.fabric();
    if (fabric == nullptr) {
        for (const MemoryShape& memory : parts.memories)
            taken.flip_flops -= memory.width;  // the read register is the RAM's own
        return taken;
    }
    if (fabric->shift_registers_in_luts) {
        taken.flip_flops -= parts.shift_chain_bits;
        taken.luts += parts.shift_chain_luts;
    }
    for (const Mapping::Table& table : parts.mapping.tables) {
        if (is_in_ram(table, *fabric))
            taken.block_rams += block_rams({table.width, 1U << table.width}, *fabric);
    }
    for (const MemoryShape& memory : parts.memories) {
        const unsigned bits = memory.width * memory.depth;
        if (is_in_ram(memory, *fabric)) {
            taken.block_rams += block_rams(memory, *fabric);
            taken.flip_flops -= memory.width;
        } else if (fabric->lut_rams.empty()) {
            taken.flip_flops += bits;
            taken.luts += bits;
        } else {
            const LutRam& ram = lut_ram_for(memory, *fabric);
            taken.luts += ram.luts * rams_for(memory, ram.shape) + read_multiplexers(memory, ram);
        }
    }
    return taken;
}

Features area_features(const Inventory& parts, Target target, const Plan& plan, double longest) {
    const Mapping& m = parts.mapping;
    const Resources stored = storage(parts, target);
    if (target.is_asic()) {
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
    double cell_luts = 0;
    for (const auto& [path, luts] : m.cell_luts) cell_luts += luts;
    const bool reset_is_low = plan.core.present;
    // The narrower a symbol, the more of its sums fit into the LUTs that read them.
    const double unfilled = m.spare_luts * std::min(plan.code.m() / 8.0, 1.0);
    // Control logic reads the same few signals many times, which a tree counts each time.
    const double repeated = parts.control_gates / 10.0;
    // Kept LUTs need no fit. These two factors are from their counts in mapped netlists.
    return {stored.luts + 1.1 * m.matrix_luts + 0.9 * cell_luts,
            std::max(m.tree_luts - m.spare_luts - repeated, 0.0),
            unfilled,
            m.tree_gates / 20,
            m.chain_bits,
            m.adder_bits,
            m.inverted_enables + (reset_is_low ? m.plain_resets : 0),
            2 * table_luts(parts, *target.fabric(), false),
            table_luts(parts, *target.fabric(), true),
            0.7 * m.product_terms,
            m.rows_in_logic / 2,
            hurried_cell_luts(m, longest) / 3};
}

Features level_features(const Inventory& parts) {
    const Mapping& m = parts.mapping;
    return {1, m.levels, m.chained_levels, relaxed_levels(m), 1.0 * parts.logic_depth};
}

Features period_features(const Inventory& parts, Target target, double area) {
    const Mapping& m = parts.mapping;
    if (const Device* device = target.device()) {
        // In the fitted designs, a carry chain took half as long again as its LUTs.
        const double logic = m.levels + 1.5 * (m.chained_levels - m.levels);
        const double from_ram = m.levels_after_ram ? levels_of_a_routed_read + *m.levels_after_ram : 0;
        // Nothing is known of a wire's delay past the sizes that fit the part.
        const double wire = std::sqrt(std::min<double>(area, device->luts));
        return {1,    relaxed_levels(m),       std::max(logic, from_ram), m.levels_after_ram ? 1.0 : 0.0,
                wire, 1.0 * parts.logic_depth, wire * m.chained_levels};
    }
    const double wire = std::log2(area);
    const double for_ram = std::max(m.ram_levels - m.chained_levels, 0.0);
    const double levels = m.levels + for_ram;
    const double chained = m.chained_levels + for_ram;
    const double gates = parts.logic_depth + 2 * for_ram;  // a LUT is two gates deep
    return {1, levels, chained, gates, wire, wire * chained, levels * levels};
}

}  // namespace rssim
