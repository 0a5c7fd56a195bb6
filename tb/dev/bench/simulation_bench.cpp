#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <systemc>

#include "models/base/error.h"
#include "models/decoders/architectures.h"
#include "tb/channel/channel_choice.h"
#include "tb/dev/bench/bench.h"
#include "tb/dev/bench/simulation_bench.h"
#include "tb/harness/simulation.h"

namespace rssim::bench {
namespace {

struct Empty : sc_core::sc_module {
    using SC_CURRENT_USER_MODULE = Empty;
    Empty(const sc_core::sc_module_name& name, sc_core::sc_clock& clock) : sc_module(name) {
        SC_METHOD(tick);
        sensitive << clock.posedge_event();
    }
    void tick() { ++ticks; }
    std::uint64_t ticks = 0;
};

/// Cycles a second of an sc_clock and 12 clocked methods that only count.
double empty_design_rate() {
    constexpr double cycles = 5e6;
    return cycles / seconds([] {
               if (fork() == 0) {
                   sc_core::sc_clock clock("clock", 20, sc_core::SC_NS);
                   sc_core::sc_vector<Empty> methods("methods");
                   methods.init(
                       12, [&](const char* name, std::size_t /*index*/) { return new Empty(name, clock); });
                   sc_core::sc_start(20 * cycles, sc_core::SC_NS);
                   _exit(0);
               }
               wait(nullptr);
           });
}

std::vector<std::string> sim_command(const std::string& model, unsigned words,
                                     std::vector<std::string> options = usual_design(),
                                     unsigned errors = 16) {
    options.insert(options.begin(), {RSSIM_PROGRAM, "sim", "--errors", join(errors), "--model", model,
                                     "--words", join(words)});
    return options;
}

void cycle_level() {
    // In turns, so that a slow spell of the machine does not fall on one side alone.
    double ours = 0;
    double empty = 0;
    for (int turn = 0; turn < 3; ++turn) {
        ours = std::max(ours, 255 * simulated_words_a_second("cycle", 20000));
        empty = std::max(empty, empty_design_rate());
    }
    compare("RS(255,223), streaming, ribm, 16 errors", ours, "12 empty clocked methods", empty, "cycles/s",
            0.5);
    compare("peak memory, 2,000 words", peak_megabytes(sim_command("cycle", 2000)), "40,000 words",
            peak_megabytes(sim_command("cycle", 40000)), "MB", 0.9);
}

/// Words a second on a link with few errors, as in a run for the tail of the latency.
double rate_on_a_link(std::uint64_t words, bool codes_every_word) {
    Simulation simulation(make_plan(Code(255, 223), {Architecture::streaming, "ribm"}));
    simulation.level = Level::tlm;
    simulation.traffic.words = words;
    simulation.traffic.errors = make_channel({ChannelKind::symbol}, simulation.framing, 1e-3);
    if (codes_every_word) simulation.coded_words = words;
    return static_cast<double>(words) / seconds([&] { simulate(simulation); });
}

void transaction_level() {
    compare("RS(255,223), a symbol error rate of 1e-3", rate_on_a_link(5'000'000, false), "coding every word",
            rate_on_a_link(500'000, true), "words/s", 5);
    const double rate = simulated_words_a_second("tlm", 500000);
    compare("RS(255,223), 16 errors", rate, "the cycle level", simulated_words_a_second("cycle", 20000),
            "words/s", 20);
    compare("RS(255,223), 16 errors", rate, "the hardware at 50 MHz", 50e6 / 255, "words/s", 0);
}

const Registered cycle_benchmark("cycle", cycle_level);
const Registered tlm_benchmark("tlm", transaction_level);

}  // namespace

double simulated_words_a_second(const std::string& model, unsigned words,
                                const std::vector<std::string>& design, unsigned errors) {
    return words / seconds([&] { run_program(sim_command(model, words, design, errors)); });
}

}  // namespace rssim::bench
