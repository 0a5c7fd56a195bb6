#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>
#include <map>
#include <systemc>

#include "models/base/error.h"
#include "tb/dev/bench/bench.h"
#include "tb/support/output_file.h"
#include "tb/support/table.h"

namespace rssim::bench {
namespace {

bool missed = false;

std::map<std::string, void (*)()>& benchmarks() {
    static std::map<std::string, void (*)()> all;
    return all;
}

std::string figure(double value) {
    return value >= 1000 ? with_commas(std::llround(value)) : fmt::format("{:.3g}", value);
}

int run_benchmarks(const std::vector<std::string>& names) {
    for (const std::string& name : names) {
        if (benchmarks().count(name) != 0) continue;
        std::string known;
        for (const auto& entry : benchmarks()) known += " " + entry.first;
        notice(fmt::format("there is no benchmark '{}': the benchmarks are{}", name, known));
        return 2;
    }
    for (const auto& [name, benchmark] : benchmarks()) {
        if (!names.empty() && std::find(names.begin(), names.end(), name) == names.end()) continue;
        print(name + "\n");
        benchmark();
    }
    return missed ? 1 : 0;
}

}  // namespace

Registered::Registered(const char* name, void (*run)()) {
    benchmarks()[name] = run;
}

double seconds(const std::function<void()>& work, int repeats) {
    double best = std::numeric_limits<double>::infinity();
    for (int i = 0; i < repeats; ++i) {
        const auto start = std::chrono::steady_clock::now();
        work();
        best =
            std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return best;
}

double peak_megabytes(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {"sh", "-c", "echo $$; exec \"$@\"", "sh"});
    Process process(arguments);
    const std::string status = "/proc/" + process.read_line(10).value() + "/status";
    double peak = 0;
    for (; std::filesystem::exists(status); process.read_line(0.01)) {
        const std::string text = read_file(status, 1U << 16);
        const std::size_t at = text.find("VmHWM:");
        if (at == std::string::npos) break;
        peak = std::stod(text.substr(at + 6)) * 1024 / 1e6;
    }
    if (const Process::Result result = process.finish(); result.status != 0) throw Error(result.err);
    return peak;
}

void compare(const std::string& what, double ours, const std::string& peer, double theirs,
             const std::string& unit, double target) {
    const double ratio = ours / theirs;
    const bool met = ratio >= target;
    missed = missed || !met;
    const std::string verdict =
        target == 0 ? "" : fmt::format(" (target {}x: {})", target, met ? "met" : "MISSED");
    print(fmt::format("  {}: {} {}; {}: {}; {}x{}\n", what, figure(ours), unit, peer, figure(theirs),
                      figure(ratio), verdict));
}

}  // namespace rssim::bench

int sc_main(int argc, char* argv[]) {
    return rssim::bench::run_benchmarks({argv + 1, argv + argc});
}

int main(int argc, char* argv[]) {
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    rssim::handle_interrupts();
    return sc_core::sc_elab_and_sim(argc, argv);
}
