#pragma once

#include "models/generate/rtl/tops.h"
#include "tb/app/prove/logic.h"

namespace rssim::prove {

/// Verilog as gates and flip-flops. It has no power-up values, but for the contents of read-only tables.
class Netlist {
public:
    enum class Names { drop, keep };

    /// Runs Yosys. Throws Error if that cannot read the files, or if the design is not synchronous to
    /// `clock`.
    Netlist(const Files& verilog, const std::string& top, const std::string& clock,
            Names names = Names::drop);

    /// All but the clock.
    const std::vector<hdl::Port>& ports() const { return ports_; }
    std::size_t flip_flops() const { return flip_flops_.size(); }
    std::size_t gates() const { return gates_.size(); }

    /// If they are kept: the net of each wire, but for the clock.
    const std::unordered_map<std::string, std::uint32_t>& names() const { return names_; }

    /// One cycle. It adds the outputs to `pins`, which has the inputs, and moves `state` past the rising
    /// edge. An x in the Verilog, or a wire that nothing drives, is whatever `choose` gives. If all is known,
    /// `levels` gets each net's.
    void step(Bits& state, Pins& pins, const Chooser& choose, std::vector<bool>* levels = nullptr) const;

private:
    using Net = std::uint32_t;
    enum class Kind : std::uint8_t { buffer, invert, and_gate, or_gate, xor_gate, xnor_gate, multiplexer };
    struct Gate {
        Kind kind;
        Net a, b, select, output;
    };
    struct FlipFlop {
        Net input, output;
    };

    class Reader;
    /// For a message: the best name that any of them has.
    std::string wire_name(const std::vector<Net>& nets) const;
    void sort_gates();
    template <class Value>
    std::vector<Value> evaluate(const Bits& given, Bits& state, Pins& pins) const;

    std::vector<hdl::Port> ports_;
    std::map<std::string, std::vector<Net>> port_nets_;
    std::vector<Gate> gates_;  ///< each after those that it reads
    std::vector<FlipFlop> flip_flops_;
    std::vector<Net> undriven_;
    std::unordered_map<std::string, Net> names_{{"$false", 0}, {"$true", 1}};
    Net nets_ = 2;  ///< the first two are the constants
};

}  // namespace rssim::prove
