// The cycle model beside simulators of the same design's RTL, and `explore` beside `synth`.
#include <algorithm>

#include "models/base/error.h"
#include "models/codec/named_codes.h"
#include "models/codec/plain_codec.h"
#include "tb/channel/error_model.h"
#include "tb/dev/bench/bench.h"
#include "tb/dev/bench/simulation_bench.h"
#include "tb/support/output_file.h"

namespace rssim::bench {
namespace {

const char* const verilator_bench = R"(#include <cstring>
#include "Vrs_decoder.h"
#include "words.h"
int main() {
    Vrs_decoder top;
    unsigned sent = 0, corrected = 0;
    top.m_axis_tready = 1;
    top.s_axis_tkeep = ~0ULL >> (64 - sizeof top.s_axis_tdata);
    top.s_axis_tuser = 0;
    for (long cycle = 0; corrected < WORDS; ++cycle) {
        top.aresetn = cycle > 0;
        top.s_axis_tvalid = cycle > 0;
        std::memcpy(&top.s_axis_tdata, symbols + sent % (64 * BEATS) * LANES, sizeof top.s_axis_tdata);
        top.s_axis_tlast = sent % BEATS == BEATS - 1;
        top.aclk = 0;
        top.eval();
        sent += top.s_axis_tvalid && top.s_axis_tready;
        if (top.m_axis_tvalid && top.m_axis_tlast && top.m_axis_tuser != ERRORS << 16) return 1;
        corrected += top.m_axis_tvalid && top.m_axis_tlast;
        top.aclk = 1;
        top.eval();
    }
}
)";

/// Each word has as many errors as the code corrects, and fills its last beat.
struct Workload {
    std::string name;
    Code code;
    unsigned lanes;
    std::vector<std::string> design;
};

std::string received_words(const Workload& load, unsigned words) {
    const Code& code = load.code;
    Random random(1, Random::messages);
    std::string text = join("enum { WORDS = ", words, ", ERRORS = ", code.t(), ", LANES = ", load.lanes,
                            ", BEATS = ", code.n() / load.lanes, " };\nstatic const unsigned ",
                            code.m() > 8 ? "short" : "char", " symbols[] = {");
    for (int i = 0; i < 64; ++i) {
        Word message(code.k());
        random.fill(message.data(), code.k(), code.m());
        Word word = PlainCodec(code).codeword(message.data());
        Hits hits;
        FixedWeight(code.n(), code.m(), code.t(), 0).draw(random, hits);
        for (const Hit& hit : hits) word[hit.index] ^= hit.value;
        for (const Symbol symbol : word) text += join(symbol, ",");
    }
    return text + "};\n";
}

/// Returns rssim's cycles a second, and leaves the RTL in `folder`.
double beside_verilator(const Workload& load, const std::filesystem::path& folder) {
    constexpr unsigned words = 1500;
    std::vector<std::string> rtl{RSSIM_PROGRAM, "rtl", "--top", "decoder", "-o", folder.string()};
    rtl.insert(rtl.end(), load.design.begin(), load.design.end());
    run_program(rtl);
    write_file((folder / "main.cpp").string(), verilator_bench);
    write_file((folder / "words.h").string(), received_words(load, words));
    run_program({"verilator", "--cc", "-O3", "--exe", "--build", "-j", "0", "-MAKEFLAGS", "OPT_FAST=-O2",
                 "-y", "verilog", "verilog/rs_decoder.v", "main.cpp"},
                folder);
    const double beats = static_cast<double>(load.code.n()) / load.lanes;
    const double verilator =
        beats * words / seconds([&] { run_program({(folder / "obj_dir/Vrs_decoder").string()}); });
    const double ours = beats * simulated_words_a_second("cycle", 20000, load.design, load.code.t());
    compare(join(load.name, ", ", load.code.t(), " errors"), ours, "Verilator, the decoder alone", verilator,
            "cycles/s", 1);
    return ours;
}

void rtl_simulators() {
    const ScratchFolder scratch;
    const std::filesystem::path folder = scratch.path() / "rtl";
    beside_verilator({"kp4, pipelined, 32 lanes",
                      Code(find_named_code("kp4")->parameters),
                      32,
                      {"--code", "kp4", "--arch", "pipelined", "--lanes", "32"}},
                     scratch.path() / "kp4");
    beside_verilator({"RS(255,223), compact, ribm", Code(255, 223), 1, usual_design("compact")},
                     scratch.path() / "compact");
    const double ours =
        beside_verilator({"RS(255,223), streaming, ribm", Code(255, 223), 1, usual_design()}, folder);

    std::vector<std::string> ghdl{"ghdl", "-c", "bench/rs_decoder_tb.vhd"};
    for (const auto& file : std::filesystem::directory_iterator(folder / "vhdl"))
        ghdl.push_back(file.path().string());
    ghdl.insert(ghdl.end(), {"-r", "rs_decoder_tb", "--ieee-asserts=disable"});
    Process::Result result;
    const double taken = seconds([&] { result = run_program(ghdl, folder); }, 1);
    const std::string said = result.out + result.err;
    compare("the same", ours, "GHDL, on the generated bench",
            std::stod(said.substr(said.find("PASS: ") + 6)) / taken, "cycles/s", 0);
}

void exploring() {
    std::string rows;
    const double explore = seconds([&] {
        rows = run_program({RSSIM_PROGRAM, "explore", "--code", "255,223", "--json"}).out;
    });
    const double synth = seconds(
        [] {
            run_program({RSSIM_PROGRAM, "synth", "--total", "--code", "255,223", "--arch", "streaming",
                         "--solver", "ribm", "--fold", "65"});
        },
        1);
    compare(join("explore, all ", std::count(rows.begin(), rows.end(), '\n'), " designs of RS(255,223)"),
            60 / explore, "synth, of the smallest", 60 / synth, "runs a minute", 1);
}

const Registered rtl_benchmark("rtl", rtl_simulators);
const Registered explore_benchmark("explore", exploring);

}  // namespace
}  // namespace rssim::bench
