#pragma once

#include "models/generate/cost/mapping.h"

namespace rssim {

struct MemoryShape {
    unsigned width;
    unsigned depth;
};

/// What a piece of hardware is made of, counted from its RTL description. Logic that reaches no
/// output is left out, and like gates on the same signals count once.
struct Inventory {
    unsigned general_multipliers = 0;
    unsigned constant_multipliers = 0;  ///< and other linear maps: squares, changes of basis
    unsigned inverters = 0;             ///< in the field
    unsigned xor_gates = 0;             ///< of two inputs, with those inside multipliers
    unsigned register_bits = 0;
    unsigned memory_bits = 0;
    unsigned logic_depth = 0;  ///< the most two-input gates and multiplexers between registers

    // The finer counts from which LUTs are estimated.
    unsigned product_terms = 0;  ///< AND gates in general multipliers
    unsigned linear_gates = 0;   ///< XOR gates in linear maps, and in the reduction of products
    unsigned table_bits = 0;     ///< in the tables of inverses
    unsigned multiplexer_bits = 0;
    unsigned tree_bits = 0;    ///< multiplexers in the tree of a pick(), several of which share a LUT
    unsigned adder_gates = 0;  ///< XOR gates that add symbols

    unsigned control_gates = 0;     ///< the rest: counters, comparisons, handshakes
    unsigned shift_chain_bits = 0;  ///< register bits in chains that fit a shift-register LUT
    unsigned shift_chain_luts = 0;
    std::vector<MemoryShape> memories;
    Mapping mapping;

    Inventory& operator+=(const Inventory& other);
};

/// The XOR gates of a matrix, of a linear map, or of a product's reduction.
unsigned linear_gates_of(const hdl::Function& function);

/// Of a module and all below it.
Inventory inventory_of(const hdl::Module& module, const hdl::Technology& technology = {6, true});

}  // namespace rssim
