#include "tb/harness/port_probes.h"

#include "models/base/error.h"

namespace rssim {

std::string name_in_model(const std::string& port) {
    if (port == "s_axis_tuser") return "in_erased";
    if (port == "failed" || port == "corrections") return "out_" + port;
    if (port.find("_axis_t") != 1) return port;
    return (port[0] == 's' ? "in_" : "out_") + port.substr(8);
}

PortProbes::PortProbes(const hdl::Module& top, const Watch& scope, const Probe& reset) {
    for (const bool outputs : {false, true}) {
        for (const hdl::Port& port : vector_ports(top, outputs)) {
            const std::string name = name_in_model(port.name);
            std::vector<const Probe*> probes;
            if (name == "rst") probes.push_back(&reset);
            for (const Probe& probe : scope.probes()) {
                if (probe.name == name || probe.row == name) probes.insert(probes.begin(), &probe);
            }
            for (const Probe* probe : probes)
                (outputs ? outputs_ : inputs_)
                    .push_back({probe, port.width / static_cast<unsigned>(probes.size())});
        }
    }
}

std::string PortProbes::read(const std::vector<Lane>& lanes) {
    std::string bits;
    for (const Lane& lane : lanes) {
        const unsigned value = lane.probe->read();
        for (unsigned bit = lane.width; bit-- > 0;) bits += (value >> bit & 1) != 0 ? '1' : '0';
    }
    return bits;
}

void PortProbes::record(PortVectors& vectors) const {
    PortVector now{1, inputs(), outputs()};
    if (!vectors.empty() && vectors.back().inputs == now.inputs && vectors.back().outputs == now.outputs) {
        ++vectors.back().cycles;
    } else {
        vectors.push_back(std::move(now));
    }
}

std::string port_difference(const hdl::Module& top, const std::string& model, const std::string& rtl) {
    if (model == rtl) return {};
    std::size_t at = 0;
    for (const hdl::Port& port : vector_ports(top, true)) {
        if (model.compare(at, port.width, rtl, at, port.width) != 0) {
            return join(top.name, ".", port.name, " is 0b", rtl.substr(at, port.width), " in the RTL, but 0b",
                        model.substr(at, port.width), " in the model");
        }
        at += port.width;
    }
    return top.name + " has other ports than the model";
}

}  // namespace rssim
