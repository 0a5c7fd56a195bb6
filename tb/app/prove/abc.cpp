#include "tb/app/prove/abc.h"

#include <algorithm>
#include <sstream>

#include "models/base/error.h"
#include "tb/app/synth/tool_folder.h"

namespace rssim::prove {
namespace {

/// For each latch, whether the output depends on it within one cycle.
std::vector<bool> read_by_output(const Cone& cone) {
    const std::size_t leaves = cone.size - cone.gates.size();
    std::vector<bool> read(cone.size);
    read[cone.output / 2] = true;
    for (std::size_t i = cone.gates.size(); i-- > 0;) {
        if (read[leaves + i]) read[cone.gates[i].a / 2] = read[cone.gates[i].b / 2] = true;
    }
    read.resize(leaves);
    return {read.end() - static_cast<std::ptrdiff_t>(cone.latches.size()), read.end()};
}

/// Binary AIGER, which has only AND gates. A latch that is not `kept` becomes an input.
std::string aiger_of(const Cone& cone, const std::vector<bool>& kept) {
    std::string gates;
    const auto append = [&](std::uint32_t delta) {
        for (; delta >= 0x80; delta >>= 7) gates += static_cast<char>((delta & 0x7f) | 0x80);
        gates += static_cast<char>(delta);
    };
    const std::size_t leaves = cone.size - cone.gates.size();
    const std::size_t latches = std::count(kept.begin(), kept.end(), true);
    std::vector<std::uint32_t> names;
    while (names.size() <= cone.inputs.size()) names.push_back(2 * names.size());
    std::size_t next_input = names.size();
    std::size_t next_latch = leaves - latches;
    for (const bool is_latch : kept) names.push_back(2 * (is_latch ? next_latch++ : next_input++));
    const auto name = [&](std::uint32_t literal) { return names[literal / 2] ^ (literal & 1); };
    std::uint32_t last = 2 * (leaves - 1);
    const auto and_gate = [&](std::uint32_t a, std::uint32_t b) {
        last += 2;
        append(last - std::max(a, b));
        append(std::max(a, b) - std::min(a, b));
        return last;
    };
    for (const Cone::Gate& gate : cone.gates) {
        const std::uint32_t a = name(gate.a);
        const std::uint32_t b = name(gate.b);
        const std::uint32_t product = and_gate(a, b);
        names.push_back(gate.exclusive ? and_gate(product ^ 1, and_gate(a ^ 1, b ^ 1) ^ 1) : product);
    }
    std::string bytes =
        join("aig ", last / 2, " ", leaves - 1 - latches, " ", latches, " 1 ", last / 2 + 1 - leaves, "\n");
    for (std::size_t i = 0; i < kept.size(); ++i) {
        if (kept[i]) bytes += std::to_string(name(cone.latches[i])) + "\n";
    }
    return bytes + std::to_string(name(cone.output)) + "\n" + gates;
}

/// With -nc, pdr works harder on each lemma. Without it, it does not finish the handshake of the default
/// core.
const char* commands_for(const Cone& cone, Engine engine) {
    if (cone.latches.empty()) return "dsat; print_status; write_cex inputs.txt";
    return engine == Engine::reachability ? "&get; &reachy; print_status; write_cex -a inputs.txt"
                                          : "pdr -nc; print_status; write_cex -a inputs.txt";
}

/// `write_cex -a` gives a line of the latches' first values, and then a line of inputs for each cycle.
Chooser read_counterexample(const std::string& text, const Cone& circuit, std::size_t inputs) {
    std::istringstream file(text);
    std::string line;
    if (!circuit.latches.empty()) std::getline(file, line);
    std::vector<bool> values;
    while (std::getline(file, line) && line.size() >= circuit.inputs.size()) {
        const std::size_t start = values.size();
        values.resize(start + inputs);
        for (std::size_t i = 0; i < circuit.inputs.size(); ++i)
            values[start + circuit.inputs[i]] = line[i] == '1';
    }
    return giving(std::move(values));
}

}  // namespace

Chooser counterexample(Logic& logic, const Bit& bad, Engine engine, const Deadline& deadline) {
    if (bad.is(false)) return {};
    if (bad.sample()) return giving({});
    const Cone cone = logic.cone(bad);
    const ToolFolder folder;
    const auto ask = [&](const std::vector<bool>& kept, const char* commands) {
        folder.write("circuit.aig", aiger_of(cone, kept));
        return folder.run({"yosys-abc", "-s", "-c", join("read_aiger circuit.aig; ", commands)},
                          deadline.left());
    };
    const auto is_proved = [](const Process::Result& result) {
        return result.out.find("Status = 1 ") != std::string::npos;
    };
    // What holds with the inner registers free holds of the design. Given them, pdr can lose itself in
    // counting the beats of a long word. A fault that it finds without them may not be real.
    if (engine == Engine::induction && !cone.latches.empty() &&
        is_proved(ask(read_by_output(cone), "pdr -nc -F 30; print_status")))
        return {};
    const Process::Result result =
        ask(std::vector<bool>(cone.latches.size(), true), commands_for(cone, engine));
    if (is_proved(result)) return {};
    if (result.out.find("Status = 0 ") != std::string::npos)
        return read_counterexample(folder.read("inputs.txt"), cone, logic.input_count());
    deadline.left();
    throw TooHard(join("ABC ended with no answer, and status ", result.status));
}

}  // namespace rssim::prove
