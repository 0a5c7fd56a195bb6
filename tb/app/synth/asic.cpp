#include "tb/app/synth/asic.h"

#include <fstream>
#include <regex>

#include "models/base/error.h"
#include "models/generate/cost/resources.h"
#include "tb/app/synth/synthesis.h"
#include "tb/support/output_file.h"
#include "tb/support/process.h"

namespace rssim {
namespace {

/// It is `synth` less `memory_map`, and with no power-up values. With `-constr`, ABC buffers and sizes the
/// cells.
const char* const to_cells =
    "proc -norom; setattr -unset init; synth -flatten -run coarse:fine; opt -fast -full; techmap; opt -fast; "
    "abc -fast; opt -fast; tee -o flip_flops.txt select -count t:$_*DFF*; dfflibmap -liberty cells.lib; "
    "abc -liberty cells.lib -constr driver.txt; splitnets; opt_clean -purge; rename "
    "-enumerate; "
    "tee -o area.txt stat -liberty cells.lib";

/// For OpenSTA, with each memory's pins as ports.
const char* const write_timed =
    "; design -save mapped; expose -evert t:$mem_v2; delete -port x:*_CLK; opt_clean -purge; "
    "write_verilog -noattr -noexpr -simple-lhs timed.v; design -load mapped";

/// The tools' scripts name only files of this folder, so a user's path needs no quoting.
class CellFolder {
public:
    explicit CellFolder(std::string liberty) : liberty_(std::move(liberty)) {
        std::filesystem::create_symlink(std::filesystem::absolute(liberty_), path("cells.lib"));
        map_gate("~(a & b)");
        nand2_area_ = area();
        if (nand2_area_ <= 0) throw Error(liberty_, ": its cells have no area");
        // ABC sees a flip-flop's output as an input, which it buffers only if it knows what drives it.
        map_gate("~a");
        std::smatch inverter;
        const std::string cells = read("area.txt");
        const bool found = std::regex_search(cells, inverter, std::regex(R"(Number of cells: +1\s+(\w+) )"));
        write("driver.txt", found ? "set_driving_cell " + inverter.str(1) + "\n" : "");
    }

    std::string path(const char* name) const { return (scratch_.path() / name).string(); }
    void write(const std::string& name, const std::string& text) const {
        write_file(path(name.c_str()), text);
    }
    std::string read(const char* name) const {
        std::ostringstream text;
        text << std::ifstream(path(name)).rdbuf();
        return text.str();
    }

    CellArea map(const hdl::Module& module, const std::string& then = "") const {
        std::string script = "read_verilog";
        for (const auto& [name, text] : verilog_files(module, "")) {
            write(name, text);
            script += " " + name;
        }
        yosys(join(script, "; hierarchy -top ", module.name, "; ", to_cells, then));
        return {area(), area() / nand2_area_,
                static_cast<unsigned>(number_in(read("flip_flops.txt"), R"((\d+) objects)").value_or(0)),
                memory_bits_of(module)};
    }

    /// The script prints "period" in nanoseconds and "power" in watts.
    std::pair<double, double> sta(const std::string& script) const {
        write("sta.tcl", script);
        const Process::Result result =
            Process({"sta", "-no_init", "-no_splash", "-exit", "sta.tcl"}, "", scratch_.path()).finish();
        const std::string said = result.out + result.err;
        const std::optional<double> period = number_in(said, R"(\nperiod ([-+.e\d]+))");
        const std::optional<double> power = number_in(said, R"(\npower ([-+.e\d]+))");
        if (period && power) return {*period, *power};
        const std::size_t error = std::min(said.find("Error"), said.size());
        throw Error(liberty_, ": OpenSTA failed with status ", result.status, ". ",
                    said.substr(error, said.find('\n', error) - error));
    }

private:
    static std::optional<double> number_in(const std::string& text, const char* pattern) {
        std::smatch match;
        if (!std::regex_search(text, match, std::regex(pattern))) return {};
        return std::stod(match[1]);
    }

    static std::uint64_t memory_bits_of(const hdl::Module& module) {
        std::uint64_t bits = 0;
        for (const hdl::Memory& memory : module.memories) bits += std::uint64_t{memory.width} * memory.depth;
        for (const hdl::Instance& instance : module.instances) bits += memory_bits_of(*instance.module);
        return bits;
    }

    /// Maps one function of a and b to its smallest cells, and reports them in area.txt.
    void map_gate(const char* function) const {
        write("gate.v", join("module gate(input a, b, output y); assign y = ", function, "; endmodule\n"));
        yosys(
            "read_verilog gate.v; techmap; abc -liberty cells.lib -script +strash;map,-a; tee -o area.txt "
            "stat -liberty cells.lib");
    }

    /// Yosys leaves the line out if the area is 0.
    double area() const {
        return number_in(read("area.txt"), R"(Chip area for module .*: ([.\d]+))").value_or(0);
    }

    void yosys(const std::string& script) const {
        try {
            run_yosys(script, scratch_.path());
        } catch (const Error& error) {
            throw Error("with the cells of ", liberty_, ", ", error.what());
        }
    }

    std::string liberty_;
    ScratchFolder scratch_;
    double nand2_area_ = 0;
};

/// `set_power_activity -pins` is broken in Debian's OpenSTA, so this calls what lies below it.
std::string annotation(const std::map<std::string, PinActivity>& activities) {
    std::string script = "array set activity {\n";
    for (const auto& [name, activity] : activities)
        script += join("{", name, "} {", activity.toggles, " ", activity.duty, "}\n");
    return script + R"(}
foreach pin [get_pins */*] {
    set name [string map {/ .} [get_full_name $pin]]
    if {[info exists activity($name)]} { sta::set_power_pin_activity $pin {*}$activity($name) }
}
foreach port [all_inputs] {
    set name [get_full_name $port]
    if {[info exists activity($name)]} { sta::set_power_input_port_activity $port {*}$activity($name) }
}
)";
}

std::string sta_script(const hdl::Module& top, double period_ns, const std::string& activity) {
    return join("read_liberty cells.lib\nread_verilog timed.v\nlink_design ", top.name,
                "\nset_cmd_units -time ns\n", "set clock [get_ports ", clock_of(top),
                "]\ncreate_clock -name clock -period ", period_ns, R"( $clock
set_input_delay 0 -clock clock [delete_from_list [all_inputs] $clock]
set_output_delay 0 -clock clock [all_outputs]
)",
                activity, R"(puts "\npower [lindex [sta::design_power [sta::cmd_corner]] 3]"
# Beside a long period, a path would be lost in the rounding of its slack.
create_clock -name clock -period 10 $clock
puts "period [expr {10 - [sta::worst_slack -max]}]"
)");
}

}  // namespace

void require_asic_tools(const AsicRequest& request) {
    require_tool("yosys", "yosys");
    require_tool("sta", "opensta");
    if (std::error_code ignored;
        std::filesystem::is_regular_file(request.liberty, ignored) && std::ifstream(request.liberty))
        return;
    if (request.liberty == default_liberty)
        throw Error(
            "the osu018 cells are not installed; on Debian: sudo apt-get install qflow-tech-osu018; or give "
            "--liberty");
    throw Error(request.liberty, ": cannot read it as a Liberty file");
}

AsicSynthesis synthesize_asic(const hdl::Module& top, const AsicRequest& request) {
    require_asic_tools(request);
    const CellFolder folder(request.liberty);
    AsicSynthesis result;
    const std::string write_whole = join("; read_liberty -ignore_miss_func cells.lib; hierarchy -top ",
                                         top.name, "; write_verilog -noattr whole.v");
    result.total = folder.map(top, write_timed + (request.simulate ? write_whole : ""));
    std::map<std::string, PinActivity> activities;
    if (request.simulate) activities = request.simulate({{"whole.v", folder.read("whole.v")}});
    result.simulated = !activities.empty();
    const std::string activity =
        result.simulated ? annotation(activities)
                         : join("set_power_activity -global -activity ", assumed_toggles, " -duty 0.5\n");
    const auto [period_ns, watts] = folder.sta(sta_script(top, 1e9 / request.clock_hz, activity));
    result.period_ns = period_ns;
    result.power_mw = 1e3 * watts;
    if (!request.by_block) return result;
    for (const auto& [name, module] : blocks_of(top))
        result.blocks.emplace_back(name, module == &top ? result.total : folder.map(*module));
    return result;
}

}  // namespace rssim
