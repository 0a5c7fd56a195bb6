#include "models/base/error.h"
#include "models/blocks/rtl.h"

namespace rssim::hdl {

Part bank_rtl(const Stage& stage, const Part& unit) {
    const unsigned count = stage.units;
    Module m(unit->name + "s",
             join(count, " ", stage.name, "s that take turns. Words leave in the order they came."));
    const Expr in_turn = m.counter("in_turn", count - 1, 0);
    const Expr out_turn = m.counter("out_turn", count - 1, 0);
    Signals inputs;
    for (const Port& port : unit->ports) {
        if (!port.output && port.name != "clk" && port.name != "rst")
            inputs[port.name] = m.input(port.name, port.width);
    }
    std::map<std::string, Exprs> outputs;
    for (unsigned i = 0; i < count; ++i) {
        Signals connections = inputs;
        connections["in_valid"] = inputs["in_valid"] & (in_turn == i);
        connections["out_ready"] = inputs["out_ready"] & (out_turn == i);
        for (const Port& port : unit->ports) {
            if (!port.output) continue;
            connections[port.name] = m.net(join(stage.unit_name(i), "_", port.name), port.width);
            outputs[port.name].push_back(connections[port.name]);
        }
        m.instance(stage.unit_name(i), unit, connections);
    }
    Signals chosen;
    for (const auto& [name, each] : outputs) {
        chosen[name] = m.wire("chosen_" + name, pick(each, name == "in_ready" ? in_turn : out_turn));
        m.output(name, chosen[name]);
    }
    const auto take_turns = [&](const Expr& turn, const Expr& moves, const char* counter, unsigned items) {
        const Expr item = m.counter(counter, items - 1, 0);
        m.set_if(moves, item, next_in_ring(item, items - 1));
        m.set_if(moves & (item == items - 1), turn, next_in_ring(turn, count - 1));
    };
    take_turns(in_turn, inputs["in_valid"] & chosen["in_ready"], "taken", stage.takes);
    take_turns(out_turn, inputs["out_ready"] & chosen["out_valid"], "given", stage.gives);
    return std::make_shared<const Module>(m);
}

}  // namespace rssim::hdl
