#include "models/generate/rtl/tops.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/generate/hdl/languages.h"

namespace rssim {

const char* name_of(Top top) {
    if (top == Top::encoder) return "encoder";
    return top == Top::decoder ? "decoder" : "board";
}

hdl::Part top_rtl(Top top, const Plan& plan, const BoardTiming& timing) {
    require_range("in RTL, n - k times the lanes or the solvers", plan.multipliers(), 1,
                  limits::max_rtl_multipliers);
    if (top == Top::encoder) return hdl::encoder_rtl(plan);
    return top == Top::decoder ? hdl::decoder_rtl(plan) : hdl::board_rtl(plan, timing);
}

std::vector<hdl::Port> vector_ports(const hdl::Module& top, bool outputs) {
    std::vector<hdl::Port> ports;
    std::copy_if(top.ports.begin(), top.ports.end(), std::back_inserter(ports),
                 [&](const hdl::Port& port) { return port.output == outputs && port.name != "clk"; });
    return ports;
}

unsigned total_width(const std::vector<hdl::Port>& ports) {
    unsigned width = 0;
    for (const hdl::Port& port : ports) width += port.width;
    return width;
}

std::string generated_header(const Plan& plan, const std::string& command) {
    const CodeParameters& p = plan.code.parameters();
    return join(plan.code.name(), ", m ", *p.m, ", poly ", *p.poly, ", alpha ", p.alpha, ", fcr ", p.fcr,
                ", prim ", p.prim, p.systematic ? "" : ", non-systematic",
                plan.code.dual_basis() ? ", dual basis" : "", "; ", describe(plan.design),
                ".\nWritten by this command, which replaces any edits:\n\n    ", command);
}

Files verilog_files(const hdl::Module& top, const std::string& header) {
    Files files;
    for (const hdl::Module* module : hdl::hierarchy(top))
        files[module->name + ".v"] = hdl::verilog(*module, header);
    return files;
}

Files rtl_project(const Plan& plan, const BoardTiming& timing, const std::map<Top, PortVectors>& vectors,
                  const std::string& command) {
    const std::string header = generated_header(plan, command);
    Files files;
    std::string commands;
    for (const auto& [top, recorded] : vectors) {
        const hdl::Part part = top_rtl(top, plan, timing);
        for (const auto& [name, text] : verilog_files(*part, header)) files["verilog/" + name] = text;
        for (const hdl::Module* module : hdl::hierarchy(*part))
            files["vhdl/" + module->name + ".vhd"] = hdl::vhdl(*module, header);
        const std::string bench = part->name + "_tb";
        files["bench/" + bench + ".v"] = verilog_bench(*part, recorded, header);
        files["bench/" + bench + ".vhd"] = vhdl_bench(*part, recorded, header);
        commands += join("    iverilog -o ", bench, " -s ", bench, " bench/", bench, ".v verilog/*.v && vvp ",
                         bench, "\n    ghdl -c vhdl/*.vhd bench/", bench, ".vhd -r ", bench,
                         " --ieee-asserts=disable-at-0\n");
        if (top != Top::board) continue;
        files["constraints/spartan3a_starter.ucf"] = spartan3a_constraints(plan, header);
        files["constraints/ice40_hx8k_breakout.pcf"] = ice40_constraints(header);
    }
    files["README.md"] = join("# RTL from rssim\n\n", header,
                              "\n\n`verilog/` and `vhdl/` each hold the whole design. Each bench replays "
                              "what the cycle model did,\n",
                              "checks every output in every cycle, and prints PASS:\n\n", commands);
    return files;
}

}  // namespace rssim
