#include "models/generate/cost/netlist.h"

#include <algorithm>

namespace rssim {

using hdl::Expr;
using hdl::Op;

namespace {

void gather_assignments(const std::vector<hdl::Statement>& statements, const hdl::Exprs& conditions,
                        std::map<std::string, std::vector<Assignment>>& found) {
    for (const hdl::Statement& each : statements) {
        if (each.target) {
            const Expr& whole = each.target->op == Op::slice ? each.target->args[0] : each.target;
            found[whole->name].push_back({each.target, each.value, conditions});
            continue;
        }
        hdl::Exprs inner = conditions;
        inner.push_back(each.value);
        gather_assignments(each.body, inner, found);
    }
}

}  // namespace

std::map<std::string, std::vector<Assignment>> assignments_in(const std::vector<hdl::Statement>& statements) {
    std::map<std::string, std::vector<Assignment>> found;
    gather_assignments(statements, {}, found);
    return found;
}

Netlist::Netlist(const hdl::Module& described) : module(described) {
    for (const hdl::Wire& wire : module.nets) {
        if (wire.value) wires_[wire.name] = wire.value;
    }
    gather_assignments(module.statements, {}, assignments_);
    gather_assignments(module.resets, {}, assignments_);
    for (const hdl::Wire& output : module.outputs) outputs.push_back(read(output.value));
    for (const hdl::Instance& instance : module.instances) {
        for (const auto& connection : instance.connections) outputs.push_back(read(connection.second));
    }
    while (!pending_.empty()) {
        const std::string name = pending_.back();
        pending_.pop_back();
        for (const Assignment& each : assignments_[name]) {
            Write write{each.target, read(each.value), {}};
            for (const Expr& condition : each.conditions) write.conditions.push_back(read(condition));
            if (each.target->op == Op::read) write.address = read(each.target->args[0]);
            writes[name].push_back(std::move(write));
        }
    }
}

unsigned Netlist::read(const Expr& value) {
    const unsigned gate = gate_of(value);
    ++gates[gate].readers;
    return gate;
}

unsigned Netlist::gate_of(const Expr& value) {
    if (const auto known = visited_.find(value.operator->()); known != visited_.end()) return known->second;
    if (const auto wire = value->op == Op::signal ? wires_.find(value->name) : wires_.end();
        wire != wires_.end())
        return visited_[value.operator->()] = gate_of(wire->second);
    if ((value->op == Op::signal || value->op == Op::read) && writes.try_emplace(value->name).second)
        pending_.push_back(value->name);

    std::vector<unsigned> inputs;
    for (const Expr& argument : value->args) inputs.push_back(gate_of(argument));
    std::string key = value->name;
    const auto append = [&](std::uint64_t number) {
        key.append(reinterpret_cast<const char*>(&number), sizeof number);
    };
    for (const std::uint64_t part :
         {std::uint64_t{0}, static_cast<std::uint64_t>(value->op) << 32 | value.width(), value->value})
        append(part);
    for (const unsigned input : inputs) append(input);
    const auto [gate, fresh] = by_key_.try_emplace(std::move(key), gates.size());
    if (fresh) {
        for (const unsigned input : inputs) ++gates[input].readers;
        gates.push_back({value, std::move(inputs)});
    }
    return visited_[value.operator->()] = gate->second;
}

bool Netlist::depends_on_itself(const std::string& name) const {
    std::vector<bool> seen(gates.size());
    std::vector<unsigned> open;
    const auto look_behind = [&](const std::string& target) {
        for (const Write& write : writes.at(target)) {
            open.push_back(write.value);
            open.insert(open.end(), write.conditions.begin(), write.conditions.end());
        }
    };
    for (look_behind(name); !open.empty();) {
        const unsigned at = open.back();
        open.pop_back();
        if (seen[at]) continue;
        seen[at] = true;
        open.insert(open.end(), gates[at].inputs.begin(), gates[at].inputs.end());
        if (gates[at].value->op != Op::signal) continue;
        if (gates[at].value->name == name) return true;
        look_behind(gates[at].value->name);
    }
    return false;
}

std::set<std::string> Netlist::read_from_rams() const {
    std::set<std::string> found;
    for (const hdl::Memory& memory : module.memories) {
        if (memory.depth <= hdl::Memory::deepest_in_luts) continue;
        for (const auto& [name, own] : writes) {
            const bool reads = std::any_of(own.begin(), own.end(), [&](const Write& write) {
                return gates[write.value].value->op == Op::read &&
                       gates[write.value].value->name == memory.name;
            });
            if (reads) found.insert(name);
        }
    }
    return found;
}

}  // namespace rssim
