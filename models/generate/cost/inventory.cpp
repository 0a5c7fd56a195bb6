#include "models/generate/cost/inventory.h"

#include <algorithm>
#include <bitset>
#include <set>

#include "models/base/bits.h"
#include "models/hdl/arithmetic.h"
#include "models/hdl/languages.h"
#include "models/hdl/linear_modules.h"

namespace rssim {
namespace {

using hdl::Expr;
using hdl::Op;

constexpr unsigned shortest_shift_chain = 3;
constexpr unsigned bits_in_shift_lut = 32;

unsigned tree_depth(std::size_t inputs) {
    return inputs <= 1 ? 0 : bits_for(inputs - 1);
}

/// Counts one module's gates and registers.
class Counter {
public:
    explicit Counter(const Netlist& netlist) : netlist_(netlist), module_(netlist.module) {}

    Inventory count() {
        for (const Netlist::Gate& gate : netlist_.gates) {
            unsigned depth = 0;
            for (const unsigned input : gate.inputs) depth = std::max(depth, depths_[input]);
            depths_.push_back(depth + count_gate(gate.value));
        }
        for (const unsigned output : netlist_.outputs) sink(output, 0);
        for (const auto& [name, writes] : netlist_.writes) count_writes(writes);
        for (const hdl::Register& each : module_.registers) {
            if (netlist_.writes.count(each.name) != 0) found_.register_bits += each.width;
        }
        for (const hdl::Memory& memory : module_.memories) {
            found_.memory_bits += memory.width * memory.depth;
            found_.inverters += memory.contents.empty() ? 0 : 1;  // the one use of a ROM
            found_.memories.push_back({memory.width, memory.depth});
        }
        count_shift_chains();
        return found_;
    }

private:
    using Writes = std::vector<Netlist::Write>;

    void sink(unsigned gate, unsigned further) {
        found_.logic_depth = std::max(found_.logic_depth, depths_[gate] + further);
    }

    // A flip-flop has its own enable and its own reset, so only a second value needs a multiplexer.
    void count_writes(const Writes& writes) {
        std::set<unsigned> values;
        for (const Netlist::Write& write : writes) {
            if (netlist_[write.value]->op != Op::constant) values.insert(write.value);
        }
        for (const Netlist::Write& write : writes) {
            sink(write.value, tree_depth(values.size()));
            for (const unsigned condition : write.conditions) sink(condition, 1);
            if (write.address) sink(*write.address, 0);
        }
        if (values.size() > 1) found_.multiplexer_bits += (values.size() - 1) * writes[0].target.width();
    }

    /// Returns its depth.
    unsigned count_gate(const Expr& e) {
        const auto inputs = static_cast<unsigned>(e->args.size());
        switch (e->op) {
            case Op::bit_xor:
                (e.width() == 1 ? found_.control_gates : found_.adder_gates) += (inputs - 1) * e.width();
                found_.xor_gates += (inputs - 1) * e.width();
                return tree_depth(inputs);
            case Op::bit_and:
            case Op::bit_or:
                found_.control_gates += (inputs - 1) * e.width();
                return tree_depth(inputs);
            case Op::select:
                if (e->args[0]->op == Op::slice) {  // by a bit of an index
                    if (e->args[1]->op != Op::constant || e->args[2]->op != Op::constant)
                        found_.tree_bits += e.width();
                    return 1;
                }
                found_.multiplexer_bits += e.width();
                return 1;
            case Op::add:
            case Op::subtract:
            case Op::equal:
            case Op::less:
                found_.control_gates += e->args[0].width() * (e->args[1]->op == Op::constant ? 1 : 2);
                return 1 + tree_depth(e->args[0].width());
            case Op::call:
                return count_call(e, module_.functions.at(e->name));
            default:
                return 0;
        }
    }

    unsigned count_matrix(const hdl::Function& f) {
        const unsigned gates = linear_gates_of(f);
        found_.constant_multipliers += f.outputs * f.input_bits() / f.m;
        found_.linear_gates += gates;
        found_.xor_gates += gates;
        return tree_depth(f.shape.longest_row);
    }

    unsigned count_cell(const hdl::Function& f) {
        const unsigned terms = f.products * f.m * f.m;
        found_.general_multipliers += f.products;
        found_.product_terms += terms;
        found_.xor_gates += terms - f.m;
        return 1 + tree_depth(std::size_t{f.products} * f.m);
    }

    unsigned count_call(const Expr& e, const hdl::Function& f) {
        if (f.kind == hdl::Function::matrix) return count_matrix(f);
        if (f.kind == hdl::Function::cell) return count_cell(f);
        if (f.kind == hdl::Function::table) {
            ++found_.inverters;
            found_.table_bits += f.m << f.m;
            return f.m;
        }
        std::size_t widest = 0;
        for (unsigned output = 0; output < f.m; ++output)
            widest = std::max(widest, hdl::taps_of(f, output).size());
        const unsigned gates = linear_gates_of(f);
        found_.linear_gates += gates;
        found_.xor_gates += gates;
        if (f.kind == hdl::Function::multiply) {
            const unsigned terms = f.products * f.m * f.m;
            found_.general_multipliers += f.products;
            found_.product_terms += terms;
            found_.xor_gates += terms - (2 * f.m - 1);
            return 1 + tree_depth(f.products * f.m) + tree_depth(widest);
        }
        ++found_.constant_multipliers;
        if (e->name == hdl::Arithmetic::last_step_of_inverse) ++found_.inverters;
        return tree_depth(widest);
    }

    // Registers with no reset, each of which is read only by the next.
    void count_shift_chains() {
        std::map<std::string, const Netlist::Write*> plain;
        for (const hdl::Register& each : module_.registers) {
            const auto writes = netlist_.writes.find(each.name);
            if (!each.reset && writes != netlist_.writes.end() && writes->second.size() == 1)
                plain[each.name] = writes->second.data();
        }
        std::map<std::string, std::string> source_of;
        std::set<std::string> passed_on;
        for (const auto& [name, write] : plain) {
            const Netlist::Gate& source = netlist_.gates[write->value];
            const auto before = source.value->op == Op::signal ? plain.find(source.value->name) : plain.end();
            if (before == plain.end() || source.readers > 1 ||
                before->second->conditions != write->conditions)
                continue;
            source_of[name] = before->first;
            passed_on.insert(before->first);
        }
        for (const auto& [end, first_source] : source_of) {
            if (passed_on.count(end) != 0) continue;
            unsigned length = 1;
            for (auto link = source_of.find(end); link != source_of.end();
                 link = source_of.find(link->second))
                ++length;
            if (length < shortest_shift_chain) continue;
            found_.shift_chain_bits += length * plain[end]->target.width();
            found_.shift_chain_luts += divide_up(length, bits_in_shift_lut) * plain[end]->target.width();
        }
    }

    const Netlist& netlist_;
    const hdl::Module& module_;
    std::vector<unsigned> depths_;
    Inventory found_;
};

}  // namespace

unsigned linear_gates_of(const hdl::Function& f) {
    // A matrix's are counted in a network for LUTs of four inputs, each of which is three gates.
    if (f.kind == hdl::Function::matrix)
        return std::min(static_cast<unsigned>(3 * hdl::expected_luts(f, 4)), f.shape.ones - f.shape.rows);
    unsigned gates = 0;
    for (const Symbol image : f.values) gates += std::bitset<16>(image).count();
    return gates - f.m;
}

Inventory& Inventory::operator+=(const Inventory& other) {
    for (const auto count :
         {&Inventory::general_multipliers, &Inventory::constant_multipliers, &Inventory::inverters,
          &Inventory::xor_gates, &Inventory::register_bits, &Inventory::memory_bits,
          &Inventory::product_terms, &Inventory::linear_gates, &Inventory::table_bits,
          &Inventory::multiplexer_bits, &Inventory::tree_bits, &Inventory::adder_gates,
          &Inventory::control_gates, &Inventory::shift_chain_bits, &Inventory::shift_chain_luts}) {
        this->*count += other.*count;
    }
    mapping += other.mapping;
    logic_depth = std::max(logic_depth, other.logic_depth);
    memories.insert(memories.end(), other.memories.begin(), other.memories.end());
    return *this;
}

Inventory inventory_of(const hdl::Module& module, const hdl::Technology& technology) {
    const Netlist netlist(module);
    Inventory total = Counter(netlist).count();
    total.mapping = map_to_luts(netlist, technology);
    std::map<const hdl::Module*, Inventory> known;
    for (const hdl::Instance& instance : module.instances) {
        const hdl::Module* child = instance.module.get();
        if (known.count(child) == 0) known[child] = inventory_of(*child, technology);
        total += known[child];
    }
    return total;
}

}  // namespace rssim
