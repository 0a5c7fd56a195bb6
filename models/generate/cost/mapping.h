#pragma once

#include <set>

#include "models/generate/cost/netlist.h"
#include "models/hdl/lowering.h"

namespace rssim {

/// How a module's logic would fall into LUTs. These are counts for a calibration to weigh, not LUTs.
struct Mapping {
    /// Each bit's logic is a tree that ends at a register, a port, or a signal with several readers.
    double tree_luts = 0;
    double tree_gates = 0;
    /// The unused part of the last LUTs of trees that other logic reads, which may take some of that in.
    double spare_luts = 0;
    double chain_bits = 0;     ///< of sums and comparisons
    double adder_bits = 0;     ///< those of them with no constant
    double product_terms = 0;  ///< of the multipliers that are not cells

    // Matrices and cells are written LUT by LUT. ABC keeps those LUTs, but builds others beside them where
    // that shortens a path.
    double matrix_luts = 0;
    double rows_in_logic = 0;            ///< of the matrices that have other logic before or after them
    std::map<double, double> cell_luts;  ///< by the `levels` of the longest path through them

    /// Yosys gives each such flip-flop its own inverter; the second kind, if the reset is active low.
    double inverted_enables = 0;
    double plain_resets = 0;

    /// The tables of inverses, by their width. One with a register just before or after it can be a block
    /// RAM.
    struct Table {
        unsigned width;
        bool clocked;
    };
    std::vector<Table> tables;

    double levels = 0;  ///< the longest path between registers and carry chains, in ideal trees of LUTs
    double chained_levels = 0;                           ///< the longest through carry chains too
    std::set<std::pair<double, double>> around_carries;  ///< the levels before and after each chain
    std::optional<double> levels_after_ram;              ///< the longest from any block RAM
    /// The longest from a block RAM that lies in a loop, in whole LUTs, and with its read counted as some
    /// more. Any other RAM could be given a register behind it.
    double ram_levels = 0;
    /// By which a block RAM's output is later than a flip-flop's.
    static constexpr double levels_of_a_read = 2.5;

    Mapping& operator+=(const Mapping& other);
};

Mapping map_to_luts(const Netlist& netlist, const hdl::Technology& technology);

}  // namespace rssim
