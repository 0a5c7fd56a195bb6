#include "models/generate/cost/inventory.h"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "models/base/bits.h"
#include "models/generate/hdl/arithmetic.h"
#include "models/generate/hdl/languages.h"

namespace rssim {
namespace {

using hdl::Expr;
using hdl::Op;

constexpr unsigned shortest_shift_chain = 3;
constexpr unsigned bits_in_shift_lut = 32;

unsigned tree_depth(std::size_t inputs) {
    return inputs <= 1 ? 0 : bits_for(inputs - 1);
}

/// Walks one module from its outputs back, and counts each distinct gate once.
class Counter {
public:
    explicit Counter(const hdl::Module& module) : module_(module) {
        for (const hdl::Wire& wire : module.nets) {
            if (wire.value) wires_[wire.name] = wire.value;
        }
        gather(module.statements, {});
        gather(module.resets, {});
    }

    Inventory count() {
        for (const hdl::Wire& output : module_.outputs) sink(output.value, 0);
        for (const hdl::Instance& instance : module_.instances) {
            for (const auto& connection : instance.connections) sink(connection.second, 0);
        }
        while (!pending_.empty()) {
            const std::string name = pending_.back();
            pending_.pop_back();
            count_writes(name);
        }
        for (const hdl::Register& each : module_.registers) {
            if (live_.count(each.name) != 0) found_.register_bits += each.width;
        }
        for (const hdl::Memory& memory : module_.memories) {
            found_.memory_bits += memory.width * memory.depth;
            found_.inverters += memory.contents.empty() ? 0 : 1;  // the one use of a ROM
        }
        found_.memories = module_.memories;
        count_shift_chains();
        return found_;
    }

private:
    struct Write {
        Expr target;
        Expr value;
        hdl::Exprs conditions;
    };
    struct Gate {
        unsigned id;
        unsigned depth;
    };

    void gather(const std::vector<hdl::Statement>& statements, const hdl::Exprs& conditions) {
        for (const hdl::Statement& each : statements) {
            if (each.target) {
                const Expr& whole = each.target->op == Op::slice ? each.target->args[0] : each.target;
                writes_[whole->name].push_back({each.target, each.value, conditions});
                continue;
            }
            hdl::Exprs inner = conditions;
            inner.push_back(each.value);
            gather(each.body, inner);
        }
    }

    void sink(const Expr& value, unsigned further) {
        found_.logic_depth = std::max(found_.logic_depth, visit(value).depth + further);
    }

    // A flip-flop has its own enable and its own reset, so only a second value needs a multiplexer.
    void count_writes(const std::string& name) {
        const std::vector<Write>& writes = writes_[name];
        std::set<unsigned> values;
        for (const Write& write : writes) {
            if (write.value->op != Op::constant) values.insert(visit(write.value).id);
        }
        for (const Write& write : writes) {
            sink(write.value, tree_depth(values.size()));
            for (const Expr& condition : write.conditions) sink(condition, 1);
            if (write.target->op == Op::read) sink(write.target->args[0], 0);
        }
        if (values.size() > 1) found_.multiplexer_bits += (values.size() - 1) * writes[0].target.width();
    }

    Gate visit(const Expr& e) {
        if (const auto known = visited_.find(e.operator->()); known != visited_.end()) {
            if (e->op == Op::signal) ++readers_[e->name];
            return known->second;
        }
        if (e->op == Op::signal) ++readers_[e->name];
        if (e->op == Op::signal && wires_.count(e->name) != 0)
            return visited_[e.operator->()] = visit(wires_.at(e->name));
        if ((e->op == Op::signal || e->op == Op::read) && live_.insert(e->name).second)
            pending_.push_back(e->name);

        std::string key = std::to_string(static_cast<int>(e->op)) + e->name + ":" + std::to_string(e->value) +
                          ":" + std::to_string(e.width());
        unsigned depth = 0;
        for (const Expr& arg : e->args) {
            const Gate below = visit(arg);
            key += " " + std::to_string(below.id);
            depth = std::max(depth, below.depth);
        }
        const auto [gate, fresh] = gates_.try_emplace(key, Gate{static_cast<unsigned>(gates_.size()), 0});
        if (fresh) gate->second.depth = depth + count_gate(e);
        return visited_[e.operator->()] = gate->second;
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

    // The outputs share each different sum of a run of bits, and each adds up one from every run.
    unsigned count_matrix(const hdl::Function& f) {
        unsigned gates = 0;
        unsigned runs = 0;
        for (unsigned low = 0; low < f.input_bits(); ++runs) {
            const unsigned length = std::min(f.run_length(), f.m - low % f.m);
            std::uint32_t seen = 0;
            for (unsigned bit = 0; bit < f.m * f.outputs; ++bit) {
                unsigned taps = 0;
                for (unsigned i = 0; i < length; ++i)
                    taps |= (f.values[(low + i) * f.outputs + bit / f.m] >> bit % f.m & 1U) << i;
                gates += (taps != 0 && runs > 0 ? 1 : 0) +
                         ((taps & (taps - 1)) != 0 && (seen >> taps & 1) == 0 ? 1 : 0);
                seen |= 1U << taps;
            }
            low += length;
        }
        found_.constant_multipliers += f.outputs * f.input_bits() / f.m;
        found_.linear_gates += gates;
        found_.xor_gates += gates;
        return tree_depth(f.run_length()) + tree_depth(runs);
    }

    unsigned count_call(const Expr& e, const hdl::Function& f) {
        if (f.kind == hdl::Function::matrix) return count_matrix(f);
        if (f.kind == hdl::Function::table) {
            ++found_.inverters;
            found_.table_bits += f.m << f.m;
            return f.m;
        }
        std::size_t widest = 0;
        for (unsigned output = 0; output < f.m; ++output) {
            const std::size_t taps = hdl::taps_of(f, output).size();
            found_.linear_gates += taps - 1;
            found_.xor_gates += taps - 1;
            widest = std::max(widest, taps);
        }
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
        std::map<std::string, std::string> source_of;
        std::set<std::string> plain;
        for (const hdl::Register& each : module_.registers) {
            const std::vector<Write>& writes = writes_[each.name];
            if (!each.reset && live_.count(each.name) != 0 && writes.size() == 1) plain.insert(each.name);
        }
        std::set<std::string> passed_on;
        for (const std::string& name : plain) {
            const Write& write = writes_[name][0];
            const std::string& source = write.value->name;
            // Its one reader visits it twice: for the number of values, and for the depth.
            if (write.value->op != Op::signal || plain.count(source) == 0 || readers_[source] > 2) continue;
            const hdl::Exprs& others = writes_[source][0].conditions;
            if (!std::equal(others.begin(), others.end(), write.conditions.begin(), write.conditions.end(),
                            [](const Expr& a, const Expr& b) { return a.operator->() == b.operator->(); }))
                continue;
            source_of[name] = source;
            passed_on.insert(source);
        }
        for (const auto& [end, first_source] : source_of) {
            if (passed_on.count(end) != 0) continue;
            unsigned length = 1;
            for (auto link = source_of.find(end); link != source_of.end();
                 link = source_of.find(link->second))
                ++length;
            if (length < shortest_shift_chain) continue;
            found_.shift_chain_bits += length * writes_[end][0].target.width();
            found_.shift_chain_luts += divide_up(length, bits_in_shift_lut) * writes_[end][0].target.width();
        }
    }

    const hdl::Module& module_;
    std::unordered_map<std::string, Expr> wires_;
    std::unordered_map<std::string, std::vector<Write>> writes_;
    std::unordered_map<const hdl::Node*, Gate> visited_;
    std::unordered_map<std::string, Gate> gates_;
    std::unordered_map<std::string, unsigned> readers_;
    std::set<std::string> live_;

    std::vector<std::string> pending_;
    Inventory found_;
};

}  // namespace

Inventory& Inventory::operator+=(const Inventory& other) {
    for (const auto count :
         {&Inventory::general_multipliers, &Inventory::constant_multipliers, &Inventory::inverters,
          &Inventory::xor_gates, &Inventory::register_bits, &Inventory::memory_bits,
          &Inventory::product_terms, &Inventory::linear_gates, &Inventory::table_bits,
          &Inventory::multiplexer_bits, &Inventory::tree_bits, &Inventory::adder_gates,
          &Inventory::control_gates, &Inventory::shift_chain_bits, &Inventory::shift_chain_luts}) {
        this->*count += other.*count;
    }
    logic_depth = std::max(logic_depth, other.logic_depth);
    memories.insert(memories.end(), other.memories.begin(), other.memories.end());
    return *this;
}

Inventory inventory_of(const hdl::Module& module) {
    Inventory total = Counter(module).count();
    std::map<const hdl::Module*, Inventory> known;
    for (const hdl::Instance& instance : module.instances) {
        const hdl::Module* child = instance.module.get();
        if (known.count(child) == 0) known[child] = inventory_of(*child);
        total += known[child];
    }
    return total;
}

}  // namespace rssim
