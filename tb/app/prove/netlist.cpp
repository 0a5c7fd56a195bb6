#include "tb/app/prove/netlist.h"

#include <algorithm>
#include <fstream>
#include <iterator>
#include <set>

#include "models/base/error.h"
#include "tb/app/synth/synthesis.h"
#include "tb/support/output_file.h"
#include "tb/support/process.h"

namespace rssim::prove {
namespace {

/// Nothing here may take a power-up value or an x as a licence to optimize.
const char* const to_gates =
    "proc -norom; flatten; memory_collect; opt_clean; memory_map; techmap; opt_clean";

/// A Bit's operators on a plain value, which is twenty times as fast.
struct Level {
    bool high = false;

    Level() = default;
    explicit Level(const Bit& bit) : high(bit.is(true)) {}
    explicit Level(bool value) : high(value) {}
    explicit operator Bit() const { return Bit(high); }
    Level operator~() const { return Level(!high); }
    Level operator&(Level other) const { return Level(high && other.high); }
    Level operator|(Level other) const { return Level(high || other.high); }
    Level operator^(Level other) const { return Level(high != other.high); }
};

Level select(Level condition, Level then, Level otherwise) {
    return condition.high ? then : otherwise;
}

}  // namespace

/// Of the BLIF that Yosys writes: a line for the inputs, for the outputs, for each cell and for each alias.
class Netlist::Reader {
public:
    Reader(Netlist& netlist, std::string clock) : netlist_(netlist), clock_(std::move(clock)) {}

    void read(const std::string& line) {
        std::istringstream stream(line);
        std::string keyword;
        stream >> keyword;
        const std::vector<std::string> words(std::istream_iterator<std::string>(stream), {});
        if (keyword == ".inputs" || keyword == ".outputs") {
            for (const std::string& bit : words) add_port(bit, keyword == ".outputs");
        } else if (keyword == ".conn" && words.at(0) != clock_) {
            netlist_.gates_.push_back({Kind::buffer, net(words.at(0)), 0, 0, net(words.at(1))});
        } else if (keyword == ".subckt") {
            add_cell(words);
        }
    }

private:
    Net net(const std::string& name) {
        if (name == "$undef") return netlist_.nets_++;
        const auto [entry, fresh] = netlist_.names_.emplace(name, netlist_.nets_);
        if (fresh) ++netlist_.nets_;
        return entry->second;
    }

    void add_port(const std::string& bit, bool output) {
        const std::string name = bit.substr(0, bit.find('['));
        if (name == clock_) return;
        std::vector<hdl::Port>& ports = netlist_.ports_;
        if (ports.empty() || ports.back().name != name) ports.push_back({name, 0, output});
        ++ports.back().width;
        netlist_.port_nets_[name].push_back(net(bit));
    }

    void add_cell(const std::vector<std::string>& words) {
        static const std::map<std::string, Kind> kinds{
            {"$_BUF_", Kind::buffer},     {"$_NOT_", Kind::invert},   {"$_AND_", Kind::and_gate},
            {"$_OR_", Kind::or_gate},     {"$_XOR_", Kind::xor_gate}, {"$_XNOR_", Kind::xnor_gate},
            {"$_MUX_", Kind::multiplexer}};
        std::map<char, std::string> pins{{'B', "$false"}, {'S', "$false"}};
        for (std::size_t i = 1; i < words.size(); ++i)
            pins[words[i][0]] = words[i].substr(words[i].find('=') + 1);
        if (const auto kind = kinds.find(words.at(0)); kind != kinds.end()) {
            netlist_.gates_.push_back(
                {kind->second, net(pins['A']), net(pins['B']), net(pins['S']), net(pins['Y'])});
        } else if (words[0] == "$_DFF_P_" && pins['C'] == clock_) {
            netlist_.flip_flops_.push_back({net(pins['D']), net(pins['Q'])});
        } else {
            throw Error("the Verilog has a ", words[0], " cell",
                        pins.count('Q') != 0 ? " for " + pins['Q'] : "",
                        "; prove takes only gates, and registers that change on the rising edge of ", clock_);
        }
    }

    Netlist& netlist_;
    std::string clock_;
};

Netlist::Netlist(const Files& verilog, const std::string& top, const std::string& clock, Names names) {
    const ScratchFolder scratch;
    std::string script = "read_verilog";
    for (const auto& [name, text] : verilog) {
        write_file((scratch.path() / name).string(), text);
        script += " " + name;
    }
    run_yosys(join(script, "; hierarchy -check -top ", top, "; ", to_gates,
                   names == Names::keep ? "" : " -purge", "; write_blif -icells -conn -impltf gates.blif"),
              scratch.path());
    std::ifstream file(scratch.path() / "gates.blif");
    Reader reader(*this, clock);
    for (std::string line; std::getline(file, line);) reader.read(line);
    sort_gates();
    if (names == Names::drop) names_ = {};
}

std::string Netlist::wire_name(const std::vector<Net>& nets) const {
    const std::set<Net> wanted(nets.begin(), nets.end());
    std::set<std::pair<bool, std::string>> found;  // those that Yosys made up come last
    for (const auto& [name, net] : names_) {
        if (wanted.count(net) != 0) found.emplace(name.find('$') != std::string::npos, name);
    }
    return found.empty() ? "a wire with no name" : found.begin()->second;
}

void Netlist::sort_gates() {
    std::vector<unsigned> drivers(nets_);
    drivers[0] = drivers[1] = 1;
    for (const FlipFlop& each : flip_flops_) ++drivers[each.output];
    for (const hdl::Port& port : ports_) {
        for (const Net net : port_nets_.at(port.name)) drivers[net] += port.output ? 0 : 1;
    }
    std::vector<bool> from_gate(nets_);
    std::vector<std::vector<std::size_t>> readers(nets_);
    for (const Gate& gate : gates_) {
        ++drivers[gate.output];
        from_gate[gate.output] = true;
    }
    for (Net net = 0; net < nets_; ++net) {
        if (drivers[net] > 1) throw Error("the Verilog has a wire with two drivers: ", wire_name({net}));
        if (drivers[net] == 0) undriven_.push_back(net);
    }
    std::vector<unsigned> waits_for(gates_.size());
    std::vector<Gate> sorted;
    for (std::size_t i = 0; i < gates_.size(); ++i) {
        for (const Net net : {gates_[i].a, gates_[i].b, gates_[i].select}) {
            if (!from_gate[net]) continue;
            readers[net].push_back(i);
            ++waits_for[i];
        }
        if (waits_for[i] == 0) sorted.push_back(gates_[i]);
    }
    for (std::size_t done = 0; done < sorted.size(); ++done) {
        for (const std::size_t i : readers[sorted[done].output]) {
            if (--waits_for[i] == 0) sorted.push_back(gates_[i]);
        }
    }
    if (sorted.size() < gates_.size()) {
        std::vector<Net> stuck;
        for (std::size_t i = 0; i < gates_.size(); ++i) {
            if (waits_for[i] != 0) stuck.push_back(gates_[i].output);
        }
        throw Error("the Verilog has a combinational loop, in or before ", wire_name(stuck));
    }
    gates_ = std::move(sorted);
}

template <class Value>
std::vector<Value> Netlist::evaluate(const Bits& given, Bits& state, Pins& pins) const {
    std::vector<Value> nets(nets_);
    nets[1] = Value(true);
    auto next = given.begin();
    for (const Net net : undriven_) nets[net] = Value(*next++);
    for (const hdl::Port& port : ports_) {
        if (port.output) continue;
        for (const Net net : port_nets_.at(port.name)) nets[net] = Value(*next++);
    }
    for (std::size_t i = 0; i < state.size(); ++i) nets[flip_flops_[i].output] = Value(state[i]);
    for (const Gate& gate : gates_) {
        const Value& a = nets[gate.a];
        const Value& b = nets[gate.b];
        Value& output = nets[gate.output];
        switch (gate.kind) {
            case Kind::buffer:
                output = a;
                break;
            case Kind::invert:
                output = ~a;
                break;
            case Kind::and_gate:
                output = a & b;
                break;
            case Kind::or_gate:
                output = a | b;
                break;
            case Kind::xor_gate:
                output = a ^ b;
                break;
            case Kind::xnor_gate:
                output = ~(a ^ b);
                break;
            case Kind::multiplexer:
                output = select(nets[gate.select], b, a);
        }
    }
    for (std::size_t i = 0; i < state.size(); ++i) state[i] = Bit(nets[flip_flops_[i].input]);
    for (const hdl::Port& port : ports_) {
        if (!port.output) continue;
        Bits& bits = pins[port.name] = {};
        for (const Net net : port_nets_.at(port.name)) bits.push_back(Bit(nets[net]));
    }
    return nets;
}

void Netlist::step(Bits& state, Pins& pins, const Chooser& choose, std::vector<bool>* levels) const {
    Bits given = chosen(choose, undriven_.size());
    for (const hdl::Port& port : ports_) {
        if (!port.output) given.insert(given.end(), pins.at(port.name).begin(), pins.at(port.name).end());
    }
    const auto known = [](const Bits& bits) {
        return std::all_of(bits.begin(), bits.end(), [](const Bit& bit) { return bit.known(); });
    };
    if (known(given) && known(state)) {
        const std::vector<Level> nets = evaluate<Level>(given, state, pins);
        if (levels == nullptr) return;
        levels->clear();
        for (const Level net : nets) levels->push_back(net.high);
    } else {
        evaluate<Bit>(given, state, pins);
    }
}

}  // namespace rssim::prove
