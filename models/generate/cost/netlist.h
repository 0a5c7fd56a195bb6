#pragma once

#include <set>
#include <unordered_map>

#include "models/hdl/module.h"

namespace rssim {

/// A statement that sets something, with the conditions of the `if`s around it.
struct Assignment {
    hdl::Expr target;
    hdl::Expr value;
    hdl::Exprs conditions;
};
/// In order, for each register and memory.
std::map<std::string, std::vector<Assignment>> assignments_in(const std::vector<hdl::Statement>& statements);

/// One module's logic as a graph of whole words. Logic that reaches no output is left out, and like gates on
/// the same signals are one.
class Netlist {
public:
    struct Gate {
        hdl::Expr value;
        std::vector<unsigned> inputs;
        unsigned readers = 0;  ///< other gates, writes and outputs
    };
    struct Write {
        hdl::Expr target;
        unsigned value;
        std::vector<unsigned> conditions;
        std::optional<unsigned> address{};  ///< in a memory
    };

    explicit Netlist(const hdl::Module& described);

    const hdl::Module& module;
    std::vector<Gate> gates;  ///< each after its inputs
    /// Of the module, and to its instances.
    std::vector<unsigned> outputs;
    /// For each register and memory that is read, in the order of the statements.
    std::map<std::string, std::vector<Write>> writes;

    const hdl::Expr& operator[](unsigned gate) const { return gates[gate].value; }
    /// The registers that a block RAM is read into.
    std::set<std::string> read_from_rams() const;
    /// Whether a register lies in a loop.
    bool depends_on_itself(const std::string& name) const;

private:
    unsigned gate_of(const hdl::Expr& value);
    unsigned read(const hdl::Expr& value);

    std::unordered_map<std::string, hdl::Expr> wires_;
    std::map<std::string, std::vector<Assignment>> assignments_;
    std::unordered_map<const hdl::Node*, unsigned> visited_;
    std::unordered_map<std::string, unsigned> by_key_;
    std::vector<std::string> pending_;
};

}  // namespace rssim
