// Fits the cost model to synthesis runs, measures its error on other designs, and writes both to
// models/generate/cost/calibration.cpp.
#include <fmt/format.h>

#include <cmath>
#include <set>
#include <systemc>

#include "models/base/error.h"
#include "models/generate/cost/estimate.h"
#include "models/generate/cost/features.h"
#include "tb/dev/calibrate/samples.h"
#include "tb/support/output_file.h"
#include "tb/support/process.h"
#include "tb/support/table.h"

namespace rssim::calibration {
namespace {

/// A clock limit that is too high does more harm than one that is too low. So a routed part's period is
/// lengthened by this factor, which is about the scatter of the fit.
constexpr double period_margin = 1.07;

using Observation = std::pair<Features, double>;

/// How hard a weight of LUTs is drawn towards 1, which steadies those that few designs say much about: a
/// weight that is out by 1 counts as one design that is out by a tenth.
constexpr double pull_to_one = 0.1;

enum class Scale { relative, absolute };

/// Least squares with no weight below 0, by coordinate descent. The first `known` weights are 1.
std::vector<double> fit(const std::vector<Observation>& observations, Scale scale, std::size_t known = 0,
                        double pull = 0) {
    std::vector<double> weights(observations.at(0).first.size());
    std::fill_n(weights.begin(), known, 1);
    for (unsigned sweep = 0; sweep < 100000; ++sweep) {
        for (std::size_t j = known; j < weights.size(); ++j) {
            double slope = pull * pull * (weights[j] - 1);
            double curvature = pull * pull + 1e-12;
            for (const auto& [features, real] : observations) {
                const double unit = scale == Scale::absolute ? 1 : real;
                slope += (weighted(features, weights) - real) * features[j] / (unit * unit);
                curvature += std::pow(features[j] / unit, 2);
            }
            weights[j] = std::max(weights[j] - slope / curvature, 0.0);
        }
    }
    return weights;
}

double real_area(const Sample& sample, Target target) {
    return target.is_asic() ? sample.real.gates : sample.real.resources.luts;
}

Cost cost_of(const Sample& sample, Target target, const Calibration& calibration) {
    return price(*top_rtl(sample.top, sample.plan), sample.plan, target, calibration);
}

Calibration fit_all(const std::vector<Sample>& samples, Target target) {
    std::vector<Observation> areas;
    std::vector<Observation> levels;
    std::vector<Observation> periods;
    std::vector<Observation> energies;
    for (const Sample& sample : samples) {
        const Cost cost = cost_of(sample, target, {});
        const Inventory& parts = cost.whole.parts;
        Features area;
        for (const BlockCost& block : cost.blocks)
            add_to(area, area_features(block.parts, target, sample.plan, parts.mapping.levels));
        areas.emplace_back(area, real_area(sample, target));
        if (sample.real.lut_levels > 0) levels.emplace_back(level_features(parts), sample.real.lut_levels);
        if (sample.real.energy_pj_per_bit)
            energies.emplace_back(sample.switching, *sample.real.energy_pj_per_bit);
        if (sample.real.fmax_mhz)
            periods.emplace_back(period_features(parts, target, areas.back().second),
                                 1e3 / *sample.real.fmax_mhz);
    }
    Calibration fitted{fit(areas, Scale::relative, 1, target.is_asic() ? 0 : pull_to_one), {}, {}, {}};
    if (!levels.empty()) fitted.levels = fit(levels, Scale::absolute);
    if (!energies.empty()) fitted.energy_pj = fit(energies, Scale::relative);
    if (!periods.empty()) fitted.period_ns = fit(periods, Scale::relative);
    if (target.device() == nullptr) return fitted;
    for (double& weight : fitted.period_ns) weight *= period_margin;
    return fitted;
}

ErrorSpread spread_of(std::vector<double> errors) {
    if (errors.empty()) return {};
    const auto [lowest, highest] = std::minmax_element(errors.begin(), errors.end());
    ErrorSpread spread{0, std::max(-*lowest, 0.0), std::max(*highest, 0.0)};
    for (double& error : errors) error = std::abs(error);
    std::sort(errors.begin(), errors.end());
    spread.median = (errors[errors.size() / 2] + errors[(errors.size() - 1) / 2]) / 2;
    return spread;
}

/// Prints each design's figures beside their estimates.
Accuracy judge(const std::vector<Sample>& samples, Target target, const Calibration& calibration) {
    Accuracy accuracy;
    std::vector<double> areas;
    std::vector<double> rates;
    std::vector<double> energies;
    Table table({"code", "design", target.area_unit(), "estimate", "flip-flops", "estimate", "RAMs",
                 "estimate", "levels", "estimate", "MHz", "estimate", "channel", "pJ/bit", "estimate"},
                "ll");
    for (const Sample& sample : samples) {
        const BlockCost guess = cost_of(sample, target, calibration).whole;
        const Measurement& real = sample.real;
        ++accuracy.designs;
        areas.push_back(guess.area(target) / real_area(sample, target) - 1);
        if (real.fmax_mhz) rates.push_back(guess.fmax_mhz / *real.fmax_mhz - 1);
        const double energy = weighted(sample.switching, calibration.energy_pj);
        if (real.energy_pj_per_bit) energies.push_back(energy / *real.energy_pj_per_bit - 1);
        const auto of_energy = [&](const std::string& cell) { return real.energy_pj_per_bit ? cell : ""; };
        accuracy.levels_within_one +=
            guess.lut_levels + 1 >= real.lut_levels && guess.lut_levels <= real.lut_levels + 1 ? 1 : 0;
        accuracy.rams_exact += guess.resources.block_rams == real.resources.block_rams ? 1 : 0;
        table.add({join(sample.plan.code.name(), " m ", sample.plan.code.m()),
                   (sample.top == Top::encoder ? "encoder of " : "") + describe(sample.plan.design),
                   join(real_area(sample, target)), join(guess.area(target)), join(real.resources.flip_flops),
                   join(guess.resources.flip_flops), join(real.resources.block_rams),
                   join(guess.resources.block_rams), join(real.lut_levels), join(guess.lut_levels),
                   real.fmax_mhz ? join(std::lround(*real.fmax_mhz)) : "", join(std::lround(guess.fmax_mhz)),
                   of_energy(fmt::format("{} {:.1e}", name_of(sample.channel).name, sample.point)),
                   of_energy(fmt::format("{:.3g}", real.energy_pj_per_bit.value_or(0))),
                   of_energy(fmt::format("{:.3g}", energy))});
    }
    print(join(target.name(), ", on designs that the fit never saw\n", table.text("  "), "\n"));
    accuracy.area = spread_of(areas);
    accuracy.fmax = spread_of(rates);
    accuracy.energy = spread_of(energies);
    return accuracy;
}

std::string source_of(const Calibration& c) {
    const auto list = [](const std::vector<double>& values) {
        return fmt::format("{{{:.4g}}}", fmt::join(values, ", "));
    };
    const auto spread = [&](const ErrorSpread& e) { return list({e.median, e.most_under, e.most_over}); };
    return fmt::format(
        "        {{{},\n         {},\n         {},\n         {{{}, {}, {}, {}, {}, {}}},\n         {}}}",
        list(c.area), list(c.levels), list(c.period_ns), c.accuracy.designs, spread(c.accuracy.area),
        spread(c.accuracy.fmax), c.accuracy.levels_within_one, c.accuracy.rams_exact,
        spread(c.accuracy.energy), list(c.energy_pj));
}

void run(const std::string& source, const std::filesystem::path& cache, const std::set<std::string>& chosen) {
    std::map<std::string, Calibration> fitted = calibrations();
    std::vector<Target> targets(chosen.begin(), chosen.end());
    if (targets.empty()) targets = Target::all();
    std::filesystem::create_directories(cache);
    for (const Target target : targets) {
        Calibration& calibration = fitted[target.name()] =
            fit_all(measured_samples(target, false, cache), target);
        calibration.accuracy = judge(measured_samples(target, true, cache), target, calibration);
    }
    std::string lists;
    for (const Target target : Target::all()) {
        if (fitted.count(target.name()) != 0)
            lists += join("        {\"", target.name(), "\",\n", source_of(fitted[target.name()]), "},\n");
    }
    write_file(source, join("// Written by `./run calibrate`.\n#include "
                            "\"models/generate/cost/calibration.h\"\n\n// clang-format off\n"
                            "const std::map<std::string, rssim::Calibration>& rssim::calibrations() {\n"
                            "    static const std::map<std::string, Calibration> fitted{\n",
                            lists, "    };\n    return fitted;\n}\n"));
}

}  // namespace
}  // namespace rssim::calibration

int sc_main(int argc, char* argv[]) {
    rssim::handle_interrupts();
    try {
        if (argc < 3) throw rssim::Error("usage: rssim_calibrate SOURCE CACHE_FOLDER [TARGET...]");
        rssim::calibration::run(argv[1], argv[2], {argv + 3, argv + argc});
    } catch (const rssim::Error& error) {
        rssim::notice(error.what());
        return 2;
    }
    return 0;
}
