// Fits the cost model to synthesis runs, writes models/generate/cost/calibration.h, and reports the error on
// other codes. Usage: rssim_calibrate HEADER CACHE_FOLDER [TARGET...]
#include <fmt/format.h>

#include <cmath>
#include <fstream>
#include <set>
#include <systemc>

#include "models/base/bits.h"
#include "models/base/error.h"
#include "models/decoders/architectures.h"
#include "models/generate/cost/calibration.h"
#include "models/generate/cost/estimate.h"
#include "tb/app/synth/synthesis.h"
#include "tb/channel/random.h"
#include "tb/support/output_file.h"
#include "tb/support/parallel.h"
#include "tb/support/table.h"

namespace rssim {
namespace {

/// Keeps each run to some seconds.
constexpr unsigned most_gates = 3500;

struct Sample {
    Plan plan;
    Cost cost{};
    Resources real{};
    double fmax_mhz = 0;
};

/// m goes round from 3 to 10, and t from 1 to 16 as far as the field allows. The two sets share no
/// code, as one has even n and the other odd.
Plan draw_plan(unsigned index, bool held_out) {
    Random random(index, held_out ? 1 : 2);
    const unsigned m = 3 + index % 8;
    const unsigned longest = (1U << m) - 1;
    const unsigned t = 1 + (index / 8 * 4 + index * 5 + 15) % 16 % ((longest - 3) / 2);
    for (unsigned attempt = 0;; ++attempt) {
        const unsigned r = 2 * t + (random.chance(0.2) ? 1 : 0);
        const unsigned drawn = random.chance(0.4) ? longest : r + 2 + random.below(longest - r - 1);
        const unsigned n = held_out ? drawn | 1 : drawn & ~1U;
        const Code code({n, n - r, m, {}, 2, random.below(2)});
        const Architecture architecture = architectures()[random.below(architectures().size())];
        const std::vector<SolverKind>& solvers = kind_of(architecture).solvers;
        Design design{architecture, solvers[random.below(solvers.size())].name};
        design.errors_only = random.chance(0.5);
        if (!exists(code, design)) continue;
        const auto offer = [&](double chance, unsigned Design::*choice, unsigned value) {
            Design other = design;
            other.*choice = value;
            if (random.chance(chance) && exists(code, other)) design = other;
        };
        offer(0.6, &Design::fold, 2 + random.below(2 * r));
        offer(0.4, &Design::lanes, 2 + random.below(7));
        offer(0.12, &Design::solvers, 2);
        Plan plan = make_plan(code, design);
        const Inventory parts = price_decoder(plan, Target::xc7).whole.parts;
        if (parts.xor_gates + parts.multiplexer_bits + parts.tree_bits <= most_gates + 25 * attempt)
            return plan;
    }
}

/// Results are kept by the Verilog's contents, so a second fit costs nothing.
void measure(Sample& sample, Target target, const std::filesystem::path& cache) {
    sample.cost = price_decoder(sample.plan, target);
    const hdl::Part top = top_rtl(Top::decoder, sample.plan);
    std::string contents;
    for (const auto& file : verilog_files(*top, "")) contents += file.second;
    const std::string path =
        (cache / fmt::format("{}-{:016x}.txt", name_of(target), std::hash<std::string>()(contents))).string();
    if (!std::filesystem::exists(path)) {
        const Synthesis found = synthesize(*top, {target, false, true});
        write_file(path, join(found.total.luts, " ", found.total.flip_flops, " ", found.total.block_rams, " ",
                              found.fmax_mhz.value_or(0), "\n"));
        notice(join(name_of(target), ": ", sample.plan.code.name(), ", ", describe(sample.plan.design), ": ",
                    found.total.luts, " LUTs"));
    }
    std::ifstream(path) >> sample.real.luts >> sample.real.flip_flops >> sample.real.block_rams >>
        sample.fmax_mhz;
}

using Observation = std::pair<std::vector<Feature>, double>;

/// Least squares on the relative error, with no weight below 0, by coordinate descent. The first
/// `known` weights are 1.
std::vector<double> fit(const std::vector<Observation>& observations, std::size_t known) {
    std::vector<double> weights(observations.at(0).first.size());
    std::fill_n(weights.begin(), known, 1);
    for (unsigned sweep = 0; sweep < 20000; ++sweep) {
        for (std::size_t j = known; j < weights.size(); ++j) {
            double slope = 0;
            double curvature = 1e-12;
            for (const auto& [features, real] : observations) {
                slope += (weighted(features, weights) / real - 1) * features[j].value / real;
                curvature += std::pow(features[j].value / real, 2);
            }
            weights[j] = std::max(weights[j] - slope / curvature, 0.0);
        }
    }
    return weights;
}

std::string spread(std::vector<double> errors) {
    if (errors.empty()) return "";
    std::sort(errors.begin(), errors.end());
    return fmt::format("{:.1f}% / {:.1f}%",
                       50 * (errors[errors.size() / 2] + errors[(errors.size() - 1) / 2]),
                       100 * errors.back());
}

Observation area_of(const Sample& s, Target target) {
    return {area_features(s.cost.whole.parts, target), s.real.luts};
}

Observation period_of(const Sample& s, const std::vector<double>& area_weights) {
    return {period_features(s.cost.whole.parts, weighted(area_of(s, Target::ice40).first, area_weights)),
            1e3 / s.fmax_mhz};
}

/// Fits one target, and adds its errors on the held-out designs to the table.
void calibrate(Target target, const std::filesystem::path& cache, std::vector<double>& area,
               std::vector<double>& period, Table& table) {
    const unsigned designs_in_a_set = target == Target::xc7 ? 32 : 16;
    const unsigned held_out = target == Target::ice40 ? 8 : designs_in_a_set;  // routing is slow
    std::vector<Sample> samples;
    for (unsigned i = 0; i < designs_in_a_set + held_out; ++i)
        samples.push_back({draw_plan(i % designs_in_a_set, i >= designs_in_a_set)});
    for_each_in_parallel(samples.size(), 0, [&](std::size_t i) { measure(samples[i], target, cache); });

    std::vector<Observation> areas;
    std::vector<Observation> periods;
    for (unsigned i = 0; i < designs_in_a_set; ++i) areas.push_back(area_of(samples[i], target));
    area = fit(areas, 1);
    for (unsigned i = 0; i < designs_in_a_set; ++i) {
        if (samples[i].fmax_mhz > 0) periods.push_back(period_of(samples[i], area));
    }
    if (!periods.empty()) period = fit(periods, 0);

    std::array<std::vector<double>, 3> errors;
    unsigned rams_right = 0;
    Table details({"code", "design", "LUTs", "estimate", "flip-flops", "estimate", "RAMs", "estimate", "MHz"},
                  "ll");
    for (unsigned i = designs_in_a_set; i < samples.size(); ++i) {
        const Sample& s = samples[i];
        const Resources& guess = s.cost.whole.resources;
        const double luts = weighted(area_of(s, target).first, area);
        errors[0].push_back(std::abs(luts / s.real.luts - 1));
        errors[1].push_back(std::abs(1.0 * guess.flip_flops / s.real.flip_flops - 1));
        if (s.fmax_mhz > 0)
            errors[2].push_back(std::abs(1e3 / weighted(period_of(s, area).first, period) / s.fmax_mhz - 1));
        rams_right += guess.block_rams == s.real.block_rams ? 1 : 0;
        details.add({join(s.plan.code.name(), " m ", s.plan.code.m()), describe(s.plan.design),
                     join(s.real.luts), join(std::lround(luts)), join(s.real.flip_flops),
                     join(guess.flip_flops), join(s.real.block_rams), join(guess.block_rams),
                     s.fmax_mhz > 0 ? fmt::format("{:.0f}", s.fmax_mhz) : ""});
    }
    print(join(name_of(target), ", on codes that the fit never saw\n", details.text("  "), "\n"));
    table.add({name_of(target), spread(errors[0]), spread(errors[1]), join(rams_right, " of ", held_out),
               spread(errors[2])});
}

std::string weight_list(const char* name, const std::vector<double>& weights) {
    return fmt::format("    static const std::vector<double> {}{{{:.4g}}};\n", name,
                       fmt::join(weights, ", "));
}

void run(const std::string& header, const std::filesystem::path& cache, const std::set<std::string>& chosen) {
    std::filesystem::create_directories(cache);
    std::vector<double> period = calibration::period_weights();
    std::string lists;
    Table table({"median / worst error", "LUTs", "flip-flops", "block RAMs right", "clock limit"});
    for (const Target target : all_targets) {
        std::vector<double> area = calibration::area_weights(target);
        if (chosen.empty() || chosen.count(name_of(target)) != 0)
            calibrate(target, cache, area, period, table);
        lists += weight_list(name_of(target), area);
    }
    write_file(header,
               join("#pragma once\n\n// Written by `./run calibrate`, which fits these weights to "
                    "synthesis runs. Their order is that of\n// the features in estimate.cpp.\n\n",
                    "#include <vector>\n\n#include \"models/generate/cost/resources.h\"\n\n// clang-format "
                    "off\nnamespace rssim::calibration {\n\n",
                    "inline const std::vector<double>& area_weights(Target target) {\n", lists,
                    "    return target == Target::xc7 ? xc7 : target == Target::xc3sa ? xc3sa : "
                    "ice40;\n}\n\ninline const std::vector<double>& period_weights() {\n",
                    weight_list("nanoseconds", period),
                    "    return nanoseconds;\n}\n\n}  // namespace rssim::calibration\n"));
    print(table.text());
}

}  // namespace
}  // namespace rssim

int sc_main(int argc, char* argv[]) {
    if (argc < 3) return 2;
    rssim::handle_interrupts();
    rssim::run(argv[1], argv[2], {argv + 3, argv + argc});
    return 0;
}
