#include "tb/app/synth/asic.h"

#include <fstream>
#include <nlohmann/json.hpp>
#include <regex>

#include "models/base/error.h"
#include "models/generate/cost/resources.h"
#include "tb/app/synth/sta_report.h"
#include "tb/app/synth/tool_folder.h"

namespace rssim {
namespace {

/// It is `synth` less `memory_map`, and with no power-up values. With `-constr`, ABC buffers and sizes the
/// cells.
const char* const to_cells =
    "proc -norom; setattr -unset init; synth -flatten -run coarse:fine; opt -fast -full; techmap; opt -fast; "
    "abc -script +strash;dretime;map; opt -fast; tee -o gates.json stat -json; "
    "rename -enumerate -pattern _ff%_ t:$_*DFF*; design -save gates; dfflibmap -liberty cells.lib; "
    "abc -liberty cells.lib -constr driver.txt; delete t:$scopeinfo; splitnets; opt_clean -purge; "
    "rename -enumerate";

/// For OpenSTA, with each memory's pins as ports.
const char* const write_timed =
    "; design -save mapped; expose -evert t:$mem_v2; delete -port x:*_CLK; opt_clean -purge; "
    "write_verilog -noattr -noexpr -simple-lhs timed.v; design -load mapped";

/// Cells have no enables, so those are read from the gates, where a flip-flop has the name that its cell
/// will. A synchronous reset needs the clock too, and becomes part of the enable.
const char* const write_enables =
    "; design -load gates; dfflegalize -cell $_DFF_P_ x -cell $_DFFE_PP_ x -cell $_SDFFCE_PP?P_ x; "
    "dfflegalize -cell $_DFF_P_ x -cell $_DFFE_PP_ x; techmap -map enable.v; delete "
    "-output; "
    "opt_clean -purge; write_verilog enables.v";
const char* const named_enable = R"(module \$_DFFE_PP_ (input C, D, E, output Q);
    (* keep *) wire enable = E;
    \$_DFF_P_ always_clocked (.C(C), .D(E ? D : Q), .Q(Q));
endmodule
)";

class CellFolder {
public:
    explicit CellFolder(std::string liberty) : liberty_(std::move(liberty)) {
        std::filesystem::create_symlink(std::filesystem::absolute(liberty_), files_.path("cells.lib"));
        // The NAND2 is the unit of area even where the design may not use it.
        files_.write("all.lib",
                     std::regex_replace(files_.read("cells.lib"), std::regex("dont_use"), "may_use"));
        if (cell_for("~(a & b)", "all.lib").empty())
            throw Error(liberty_, ": it has no two-input NAND, which is the unit of gates");
        nand2_area_ = area();
        // ABC sees a flip-flop's output as an input, which it buffers only if it knows what drives it.
        const std::string inverter = cell_for("~a", "cells.lib");
        if (inverter.empty()) throw Error(liberty_, ": it has no inverter");
        files_.write("driver.txt", "set_driving_cell " + inverter + "\n");
    }

    const ToolFolder& files() const { return files_; }

    CellArea map(const hdl::Module& module, const std::string& then = "",
                 const VerilogFolder* own = nullptr) const {
        yosys(join(own != nullptr ? files_.read_verilog(*own, module.name)
                                  : files_.read_verilog(verilog_files(module, "", Target("asic"))),
                   "; hierarchy -top ", module.name, "; ", to_cells, report_cells("cells.lib"), then,
                   own != nullptr ? "; memory_unpack; tee -o memories.json stat -json" : ""));
        for (const auto& [type, count] : cells_in("cells.json")) {
            if (type[0] == '$' && type != "$mem_v2") throw Error(liberty_, ": it has no cell for a ", type);
        }
        CellArea cells{area(), area() / nand2_area_, 0, memory_bits_of(module)};
        if (own != nullptr)
            cells.memory_bits = files_.read_json("memories.json").at("design").at("num_memory_bits");
        for (const auto& [type, count] : cells_in("gates.json"))
            cells.flip_flops += type.find("DFF") == std::string::npos ? 0 : count;
        return cells;
    }

    /// What OpenSTA prints.
    std::string sta(const std::string& script) const {
        files_.write("sta.tcl", script);
        const Process::Result result = files_.run({"sta", "-no_init", "-no_splash", "-exit", "sta.tcl"});
        // It may go on after an error, and end with status 0.
        const std::string said = result.out + result.err;
        const std::size_t error = std::min(said.find("Error"), said.size());
        if (result.status == 0 && error == said.size()) return result.out;
        throw Error(liberty_, ": OpenSTA failed with status ", result.status, ". ",
                    said.substr(error, said.find('\n', error) - error));
    }

private:
    static std::uint64_t memory_bits_of(const hdl::Module& module) {
        std::uint64_t bits = 0;
        for (const hdl::Memory& memory : module.memories) bits += std::uint64_t{memory.width} * memory.depth;
        for (const hdl::Instance& instance : module.instances) bits += memory_bits_of(*instance.module);
        return bits;
    }

    static std::string report_cells(const char* library) {
        return join("; tee -o cells.json stat -json; tee -o area.txt stat -liberty ", library);
    }

    /// How many there are of each type.
    std::map<std::string, unsigned> cells_in(const char* report) const {
        return files_.read_json(report).at("design").at("num_cells_by_type");
    }

    /// The smallest cell for a function of a and b, or nothing if it takes several.
    std::string cell_for(const char* function, const char* library) const {
        const std::string gate =
            join("module gate(input a, b, output y); assign y = ", function, "; endmodule\n");
        yosys(join(files_.read_verilog({{"gate.v", gate}}), "; hierarchy -top gate; techmap; abc -liberty ",
                   library, " -script +strash;map,-a", report_cells(library)));
        const std::map<std::string, unsigned> cells = cells_in("cells.json");
        return cells.size() == 1 && cells.begin()->second == 1 ? cells.begin()->first : "";
    }

    /// Of what was mapped last. The JSON of Yosys 0.23 has no area, and the text leaves out one of 0.
    double area() const {
        const std::string report = files_.read("area.txt");
        std::smatch found;
        if (!std::regex_search(report, found, std::regex(R"(Chip area for module .*: ([.\d]+))")))
            throw Error(liberty_, ": its cells have no area");
        return std::stod(found[1]);
    }

    void yosys(const std::string& script) const {
        try {
            files_.yosys(script);
        } catch (const Error& error) {
            throw Error("with the cells of ", liberty_, ", ", error.what());
        }
    }

    std::string liberty_;
    ToolFolder files_;
    double nand2_area_ = 0;
};

}  // namespace

void require_asic_tools(const AsicRequest& request) {
    require_tool("yosys", "yosys");
    require_tool("sta", "opensta");
    if (std::error_code ignored; std::filesystem::is_regular_file(request.liberty, ignored) &&
                                 std::ifstream(request.liberty).peek() != EOF)
        return;
    if (request.liberty == default_liberty)
        throw Error(
            "--target asic needs standard cells: give `rssim synth` a library with --liberty, or install the "
            "default ones, which Debian 12 has and 13 lacks: sudo apt-get install qflow-tech-osu018");
    throw Error(request.liberty, ": cannot read it as a Liberty file");
}

AsicSynthesis synthesize_asic(const hdl::Module& top, const AsicRequest& request) {
    require_asic_tools(request);
    const CellFolder folder(request.liberty);
    AsicSynthesis result;
    const std::string write_whole = join("; read_liberty -ignore_miss_func cells.lib; hierarchy -top ",
                                         top.name, "; write_verilog -noattr whole.v", write_enables);
    folder.files().write("enable.v", named_enable);
    result.total = folder.map(top, write_timed + (request.simulate ? write_whole : ""), request.own);
    std::optional<CellActivity> activity;
    if (request.simulate)
        activity = request.simulate({{"whole.v", folder.files().read("whole.v")}},
                                    {{"enables.v", folder.files().read("enables.v")}});
    const StaReport report(folder.sta(StaReport::script(top, request.clock_hz)), request.liberty);
    result.period_ns = report.period_ns();
    result.power_mw = 1e3 * report.watts(activity ? activity->toggles : Toggles());
    if (activity) {
        result.gated_power_mw = result.power_mw - 1e3 * report.watts_saved(activity->enables);
        result.energy_pj_per_bit = 1e9 * *result.gated_power_mw / (request.clock_hz * activity->bits_a_cycle);
    }
    if (!request.by_block) return result;
    std::map<const hdl::Module*, CellArea> mapped{{&top, result.total}};
    for (const auto& [name, parts] : blocks_of(top)) {
        CellArea& sum = result.blocks.emplace_back(name, CellArea()).second;
        for (const hdl::Module* part : parts) {
            if (mapped.count(part) == 0) mapped[part] = folder.map(*part);
            const CellArea& each = mapped[part];
            sum = {sum.area + each.area, sum.gates + each.gates, sum.flip_flops + each.flip_flops,
                   sum.memory_bits + each.memory_bits};
        }
    }
    return result;
}

}  // namespace rssim
