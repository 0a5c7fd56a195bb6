#include "tb/harness/verilated.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <regex>

#include "models/base/error.h"
#include "models/base/wording.h"
#include "models/hdl/languages.h"
#include "tb/support/output_file.h"
#include "tb/support/process.h"

namespace rssim {
namespace {

namespace fs = std::filesystem;

const char* const shim = R"(#include "Vwrapper.h"
extern "C" {
void* rssim_make() { return new Vwrapper; }
void rssim_destroy(void* model) { delete static_cast<Vwrapper*>(model); }
void rssim_clock(void* model, const char* inputs, bool edge, char* outputs) {
    Vwrapper& top = *static_cast<Vwrapper*>(model);
    for (int word = 0; word <= (INPUTS - 1) / 32; ++word) top.inputs[word] = 0;
    for (int bit = 0; bit < INPUTS; ++bit) top.inputs[bit / 32] |= unsigned(inputs[INPUTS - 1 - bit] - '0') << bit % 32;
    static bool was_reset = false;  // until then no assertion can be expected to hold
    Verilated::assertOn(was_reset);
    was_reset = was_reset || edge;
    top.clk = 0;
    top.eval();
    top.clk = edge;
    if (edge) top.eval();
    for (int bit = 0; bit < OUTPUTS; ++bit) outputs[OUTPUTS - 1 - bit] = '0' + (top.outputs[bit / 32] >> bit % 32 & 1);
}
}
double sc_time_stamp() { return 0; }
)";

/// Verilator's own library. A user's Verilog may print, which must not mix with the report, or try to end the
/// program.
const char* const runtime_source = R"(#include <cstdio>
#include <stdexcept>
#define VL_PRINTF(...) std::fprintf(stderr, __VA_ARGS__)
#define VL_USER_FINISH
#define VL_USER_FATAL
#include "verilated.cpp"
#include "verilated_threads.cpp"
void vl_fatal(const char* file, int line, const char*, const char* why) {
    throw std::runtime_error(std::string(file) + ":" + std::to_string(line) + ": " + why);
}
void vl_finish(const char* file, int line, const char* scope) { vl_fatal(file, line, scope, "Verilog $finish"); }
)";

/// The top with its ports packed in two vectors, padded so that Verilator makes each an array of words.
Files wrapper_of(const hdl::Module& top) {
    constexpr unsigned padding = 64;
    std::vector<std::string> connections{"." + clock_of(top) + "(clk)"};
    std::array<unsigned, 2> widths{};
    for (const bool outputs : {false, true}) {
        const std::vector<hdl::Port> ports = vector_ports(top, outputs);
        unsigned left = widths[outputs ? 1 : 0] = total_width(ports);
        for (const hdl::Port& port : ports)
            connections.push_back(fmt::format(".{}({}[{} +: {}])", port.name, outputs ? "outputs" : "inputs",
                                              left -= port.width, port.width));
    }
    Files files;
    files["rssim_wrapper.v"] = fmt::format(
        "module rssim_wrapper(input wire clk, input wire [{}:0] inputs, output wire [{}:0] outputs);\n{} "
        "top({});\nendmodule\n",
        widths[0] + padding, widths[1] + padding, top.name, joined(connections, ", "));
    files["shim.cpp"] = fmt::format("enum {{ INPUTS = {}, OUTPUTS = {} }};\n{}", widths[0], widths[1], shim);
    return files;
}

fs::path cache_folder() {
    const char* cache = std::getenv("XDG_CACHE_HOME");
    const char* home = std::getenv("HOME");
    if ((cache == nullptr || *cache == '\0') && home == nullptr)
        throw Error(spelt({{"model", "rtl"}}), " needs a cache folder: set XDG_CACHE_HOME or HOME");
    fs::path folder =
        (cache != nullptr && *cache != '\0' ? fs::path(cache) : fs::path(home) / ".cache") / "rssim";
    std::error_code problem;
    fs::create_directories(folder, problem);
    if (problem)
        throw Error(folder.string(), ": cannot make the cache folder: ", problem.message(),
                    "; XDG_CACHE_HOME can name another");
    return fs::absolute(folder);
}

void compile(const fs::path& folder, const std::string& root, const std::vector<std::string>& job) {
    std::vector<std::string> arguments{
        "g++", "-std=c++17", "-w", "-fPIC", "-I.", "-I" + root + "/include", "-I" + root + "/include/vltstd"};
    arguments.insert(arguments.end(), job.begin(), job.end());
    run_program(arguments, folder);
}

/// Packs a model's sources into a few units, and returns g++'s arguments for them. Each unit reads
/// Verilator's headers again, but g++'s time and memory grow faster than a unit does.
std::vector<std::string> packed_units(const fs::path& folder) {
    constexpr std::uintmax_t unit_bytes = 6'000'000;
    constexpr std::uintmax_t most_optimized_bytes = 20'000'000;
    Files units;
    std::uintmax_t bytes = 0;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        if (entry.path().extension() != ".cpp") continue;
        units[join("unit", bytes / unit_bytes, ".cc")] +=
            "#include \"" + entry.path().filename().string() + "\"\n";
        bytes += entry.file_size();
    }
    std::vector<std::string> arguments{bytes > most_optimized_bytes ? "-O0" : "-O1"};
    for (const auto& [name, includes] : units) {
        write_file((folder / name).string(), includes);
        arguments.push_back(name);
    }
    return arguments;
}

/// Throws for the first error in what Verilator said, or for a port of another width than the wrapper's.
void check_verilation(const Process::Result& result, const hdl::Module& top, const VerilogFolder* own) {
    static const std::regex missing(R"(rssim_wrapper\.v:.*Pin not found: '(\w+)')");
    static const std::regex width(R"(rssim_wrapper\.v:.*connection '(\w+)' expects (\d+) bits.* (\d+) bits)");
    static const std::regex open(R"(rssim_wrapper\.v:.*missing pin: '(\w+)')");
    const std::string place = own != nullptr ? own->path().string() + ": " + top.name : top.name;
    const char* const advice = "; give the options of the design that it was made for";
    std::istringstream said(result.err);
    std::smatch found;
    std::vector<std::string> left_open;
    for (std::string line; std::getline(said, line);) {
        if (line.empty() || line[0] != '%') continue;
        if (std::regex_search(line, found, missing)) throw Error(place, " has no port ", found[1], advice);
        if (std::regex_search(line, found, width))
            throw Error(place, " has ", found[2], " bits of ", found[1], ", but this design has ", found[3],
                        advice);
        if (std::regex_search(line, found, open)) left_open.push_back(found[1]);
        if (line.rfind("%Error", 0) == 0)
            throw Error("verilator failed: ", own != nullptr ? own->with_own_paths(line) : line);
    }
    if (result.status != 0) throw Error("verilator failed with status ", result.status);
    if (!left_open.empty())
        notice(join(place,
                    " has ports that are left open, so an input among them is 0: ", joined(left_open, ", ")));
}

/// Verilator's command for the sources, but for what to do with them.
std::vector<std::string> verilator_command(const Files& sources, const fs::path& folder,
                                           const std::string& top, const VerilogFolder* own) {
    std::vector<std::string> command{"verilator", "-O3", "-Mdir", "."};
    command.insert(command.end(), {"--top-module", "rssim_wrapper", "--prefix", "Vwrapper"});
    command.insert(command.end(), {"--output-split-cfuncs", "300"});  // g++ is slow on a long function
    for (const auto& [name, text] : sources) {
        write_file((folder / name).string(), text);
        if (fs::path(name).extension() == ".v") command.push_back(name);
    }
    if (own == nullptr) return command;
    command.insert(command.end(), {"-Wno-fatal", "-Wno-BLKANDNBLK", "--no-timing", join("-I", own->link)});
    command.insert(command.end(), {"--assert", "--x-assign", "1"});  // an x must not pass for a flag's 0
    for (const std::string& file : own->sources_in(folder, top)) command.push_back(file);
    return command;
}

fs::path build(const hdl::Module& top, const VerilogFolder* own) {
    require_tool("verilator", "verilator");
    static const std::string version =
        first_line(run_program({"verilator", "--version"}).out) + runtime_source;
    Files sources = wrapper_of(top);
    if (own == nullptr) sources.merge(verilog_files(top, ""));
    const fs::path cache = cache_folder();
    const ScratchFolder scratch(cache);
    const auto verilate =
        [&, command = verilator_command(sources, scratch.path(), top.name, own)](const char* job) {
            std::vector<std::string> arguments = command;
            arguments.emplace_back(job);
            Process::Result result = Process(arguments, "", scratch.path()).finish();
            check_verilation(result, top, own);
            return std::move(result.out);
        };
    // Only the preprocessor knows all the files that a user's Verilog includes.
    std::string contents = own == nullptr ? version : version + verilate("-E");
    for (const auto& [name, text] : sources) contents += text;
    fs::path library = cache / fmt::format("{}-{:016x}.so", top.name, std::hash<std::string>()(contents));
    if (fs::exists(library)) return library;

    require_tool("g++", "g++");
    verilate("--cc");
    notice("compiling " + top.name + " with Verilator, once for this design");
    const std::string root = first_line(run_program({"verilator", "--getenv", "VERILATOR_ROOT"}).out);
    const fs::path runtime = cache / fmt::format("runtime-{:016x}.o", std::hash<std::string>()(version));
    if (!fs::exists(runtime)) {
        write_file((scratch.path() / "runtime.cc").string(), runtime_source);
        compile(scratch.path(), root, {"-O1", "-c", "runtime.cc"});
        fs::rename(scratch.path() / "runtime.o", runtime);
    }
    std::vector<std::string> job = packed_units(scratch.path());
    job.insert(job.end(), {runtime.string(), "-shared", "-Wl,-Bsymbolic", "-pthread", "-o", "model.so"});
    compile(scratch.path(), root, job);
    fs::rename(scratch.path() / "model.so", library);
    return library;
}

}  // namespace

VerilatedTop::VerilatedTop(hdl::Part top, const VerilogFolder* own)
    : top_(std::move(top)), outputs_(total_width(vector_ports(*top_, true)), '0') {
    const fs::path path = build(*top_, own);
    void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);  // stays loaded, as it has thread-local data
    if (library == nullptr) throw Error(dlerror(), "; remove that file, and it is built again");
    const auto make = reinterpret_cast<void* (*)()>(dlsym(library, "rssim_make"));
    model_ = {make(), reinterpret_cast<void (*)(void*)>(dlsym(library, "rssim_destroy"))};
    clock_ = reinterpret_cast<decltype(clock_)>(dlsym(library, "rssim_clock"));
    if (own == nullptr) return;
    // The initial blocks run now, so that $readmemh finds its files beside the Verilog.
    const fs::path here = fs::current_path();
    fs::current_path(own->path());
    std::string problem;
    try {
        settle(std::string(total_width(vector_ports(*top_, false)), '0'));
    } catch (const std::runtime_error& stop) {
        problem = stop.what();
    }
    fs::current_path(here);
    if (!problem.empty()) throw Error(own->with_own_paths(problem));
}

void VerilatedTop::clock(const std::string& inputs) {
    clock_(model_.get(), inputs.data(), true, outputs_.data());
}

void VerilatedTop::settle(const std::string& inputs) {
    clock_(model_.get(), inputs.data(), false, outputs_.data());
}

}  // namespace rssim
