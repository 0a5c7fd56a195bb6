#include "tb/app/synth/synthesis.h"

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <regex>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/app/synth/lut_levels.h"
#include "tb/support/output_file.h"
#include "tb/support/process.h"

namespace rssim {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

/// What one cell takes. An inverter takes a LUT, as do a LUT's uses as RAM and as a shift register.
Resources resources_of(const std::string& cell) {
    static const std::regex lut("LUT[1-6]|INV|SRLC?(16|32)E?|SB_LUT4");
    static const std::regex flip_flop("FD[RSCP]E(_1)?|SB_DFF.*");
    static const std::regex lut_ram("RAM([0-9]+)(M|X1S|X1D)(_1)?");
    Resources taken;
    std::smatch match;
    if (std::regex_match(cell, lut)) taken.luts = 1;
    if (std::regex_match(cell, flip_flop)) taken.flip_flops = 1;
    if (cell.rfind("RAMB", 0) == 0 || cell.rfind("SB_RAM", 0) == 0)
        taken.block_rams = cell.rfind("RAMB36", 0) == 0 ? 2 : 1;
    if (std::regex_match(cell, match, lut_ram))
        taken.luts =
            match[2] == "M" ? 4 : std::max(std::stoi(match[1]) / 64, 1) * (match[2] == "X1D" ? 2 : 1);
    return taken;
}

Json read_json(const fs::path& path) {
    std::ifstream file(path);
    return Json::parse(file);
}

Resources count(const Json& modules, const hdl::Module& module) {
    std::map<std::string, unsigned> cells;
    for (const Json& cell : modules.at(module.name).at("cells")) ++cells[cell.at("type")];
    Resources total;
    for (const auto& [type, number] : cells) {
        const auto child =
            std::find_if(module.instances.begin(), module.instances.end(),
                         [&name = type](const hdl::Instance& each) { return each.module->name == name; });
        const bool primitive = child == module.instances.end();
        if (primitive && (type.find("DLATCH") != std::string::npos || type.rfind("LD", 0) == 0))
            throw Error("Yosys found a latch in ", module.name);
        const Resources each = primitive ? resources_of(type) : count(modules, *child->module);
        for (unsigned i = 0; i < number; ++i) total += each;
    }
    return total;
}

void list_blocks(const Json& modules, const hdl::Module& parent, Synthesis& result) {
    for (const auto& [name, module] : blocks_of(parent))
        result.blocks.emplace_back(name, count(modules, *module));
}

std::vector<std::string> yosys(const hdl::Module& top, Target target, bool flatten) {
    std::string script = "read_verilog";
    for (const hdl::Module* module : hdl::hierarchy(top)) script += " " + module->name + ".v";
    script += target == Target::ice40
                  ? join("; synth_ice40", flatten ? "" : " -noflatten")
                  : join("; synth_xilinx -family ", name_of(target), flatten ? " -flatten" : "");
    return {"yosys", "-q", "-p",
            join(script, " -top ", top.name, "; write_json ", flatten ? "flat" : "blocks", ".json")};
}

/// The tool's own word on why it failed, or nothing if it did not.
std::string complaint(const Process::Result& result) {
    if (result.status == 0) return {};
    const std::string said = result.err + result.out;
    const std::size_t error = said.find("ERROR");
    if (error == std::string::npos) return join("exit status ", result.status);
    // The line may start with a file and a place in it.
    const std::size_t start = said.rfind('\n', error) + 1;
    return said.substr(start, said.find('\n', error) - start);
}

void succeed(const char* tool, Process& process) {
    const std::string problem = complaint(process.finish());
    if (!problem.empty()) throw Error(tool, " failed: ", problem);
}

void route(const hdl::Module& top, const fs::path& folder, const SynthesisRequest& request,
           Synthesis& result) {
    if (const unsigned pins = total_width(top.ports); pins > hx8k::pins) {
        result.routing_problem = join("its ports need ", pins, " pins, and the package has ", hx8k::pins);
        result.too_large = result.total.luts > hx8k::luts || result.total.block_rams > hx8k::block_rams;
        return;
    }
    std::vector<std::string> arguments{"nextpnr-ice40",
                                       "--hx8k",
                                       "--package",
                                       "ct256",
                                       "--json",
                                       "flat.json",
                                       "--asc",
                                       "top.asc",
                                       "--report",
                                       "report.json",
                                       "--freq",
                                       join(request.clock_hz / 1e6),
                                       "--timing-allow-fail",
                                       "--seed",
                                       "1",
                                       "--quiet"};
    if (request.board) {
        write_file((folder / "pins.pcf").string(), ice40_constraints(""));
        arguments.insert(arguments.end(), {"--pcf", "pins.pcf"});
    }
    result.routing_problem = complaint(Process(arguments, "", folder).finish());
    static const std::regex too_large("ERROR.*([Pp]lace|[Rr]out|expand region|BEL).*");
    result.too_large = std::regex_match(result.routing_problem, too_large);
    if (result.too_large) return;
    if (!result.routing_problem.empty()) throw Error("nextpnr failed: ", result.routing_problem);
    const Json report = read_json(folder / "report.json");
    for (const Json& clock : report.at("fmax")) result.fmax_mhz = clock.at("achieved").get<double>();
    if (!request.board) return;
    Process pack({"icepack", "top.asc", "top.bin"}, "", folder);
    succeed("icepack", pack);
    result.bitstream = read_file((folder / "top.bin").string(), limits::max_bitstream_bytes);
}

}  // namespace

void run_yosys(const std::string& script, const fs::path& folder) {
    Process process({"yosys", "-q", "-p", script}, "", folder);
    succeed("Yosys", process);
}

void require_synthesis_tools(const SynthesisRequest& request) {
    require_tool("yosys", "yosys");
    if (request.target != Target::ice40 || !request.route) return;
    require_tool("nextpnr-ice40", "nextpnr-ice40");
    if (request.board) require_tool("icepack", "fpga-icestorm");
}

Synthesis synthesize(const hdl::Module& top, const SynthesisRequest& request) {
    require_synthesis_tools(request);
    const ScratchFolder scratch;
    const fs::path& folder = scratch.path();
    for (const auto& [name, text] : verilog_files(top, "")) write_file((folder / name).string(), text);

    std::optional<Process> by_block;
    if (request.by_block) by_block.emplace(yosys(top, request.target, false), "", folder);
    Process flat(yosys(top, request.target, true), "", folder);
    succeed("Yosys", flat);
    Synthesis result;
    const Json netlist = read_json(folder / "flat.json");
    result.total = count(netlist.at("modules"), top);
    result.lut_levels = lut_levels(netlist.at("modules").at(top.name).at("cells"));
    if (request.target == Target::ice40 && request.route) route(top, folder, request, result);
    if (by_block) {
        succeed("Yosys", *by_block);
        list_blocks(read_json(folder / "blocks.json").at("modules"), top, result);
    }
    return result;
}

}  // namespace rssim
