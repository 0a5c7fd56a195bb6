#include "tb/app/prove/activity.h"

#include "tb/app/prove/bench.h"

namespace rssim::prove {
namespace {

/// A cell's pin, such as _12_.Q, or a wire of the top, such as data[3].
bool is_pin_or_port(const std::string& name) {
    if (name.find_first_of("$\\{} ") != std::string::npos) return false;
    return std::count(name.begin(), name.end(), '.') == (name[0] == '_' ? 1 : 0);
}

/// So many cycles, or a few words if those take more, settle the power to about one part in a hundred.
constexpr unsigned measured_cycles = 1000;

}  // namespace

std::map<std::string, PinActivity> simulate_activity(const Plan& plan, Top top, const Files& cells) {
    // The design's own Verilog paces the source, and the cells get the same inputs.
    const Subject subject(plan, top, std::nullopt);
    std::optional<Netlist> netlist;
    try {
        netlist.emplace(cells, subject.module->name, subject.clock(), Netlist::Names::keep);
    } catch (const Error&) {
        return {};
    }
    Random random(1, Random::messages);
    const unsigned beats = subject.most_beats_out();
    std::vector<Packet> packets;
    while (packets.size() < 4 + (measured_cycles + subject.patience()) / beats)
        packets.push_back(Words(subject).random_codeword(random, false));

    const Chooser zero = giving({});
    Bits state(netlist->flip_flops());
    std::vector<bool> before;
    std::vector<bool> now;
    std::vector<PinActivity> sums;
    unsigned cycles = 0;
    bool filled = false;
    const auto measure = [&](Pins pins, const Trace& trace) {
        netlist->step(state, pins, zero, &now);
        filled = filled || (trace.cycles() > 1 && subject.output().offered(pins).is(true));
        if (filled && subject.input().offered(pins).is(true)) {
            sums.resize(now.size());
            for (std::size_t net = 0; net < now.size(); ++net) {
                sums[net].toggles += now[net] != before[net] ? 1 : 0;
                sums[net].duty += now[net] ? 1 : 0;
            }
            ++cycles;
        }
        before.swap(now);
    };
    run_bench(subject, packets, {[] { return 0; }, [] { return 0; }}, zero, measure);

    std::map<std::string, PinActivity> activities;
    for (const auto& [name, net] : netlist->names()) {
        if (cycles > 0 && is_pin_or_port(name))
            activities[name] = {sums[net].toggles / cycles, sums[net].duty / cycles};
    }
    return activities;
}

}  // namespace rssim::prove
