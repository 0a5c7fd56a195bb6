#include "tb/dev/calibrate/samples.h"

#include <fmt/format.h>

#include <cmath>
#include <fstream>

#include "models/base/error.h"
#include "models/decoders/architectures.h"
#include "models/design/settings.h"
#include "models/generate/cost/inventory.h"
#include "tb/app/prove/activity.h"
#include "tb/app/synth/synthesis.h"
#include "tb/channel/random.h"
#include "tb/support/output_file.h"
#include "tb/support/parallel.h"

namespace rssim::calibration {
namespace {

/// With more of its tables in logic, one design can take ABC longer than all the others.
constexpr unsigned most_table_bits = 11'000;

/// In gates and register bits, of which a LUT holds about three.
struct SizeRange {
    unsigned least;
    unsigned most;
};
constexpr SizeRange small{600, 5000};
constexpr SizeRange middling{5000, 13'000};
constexpr SizeRange large{30'000, 34'000};

/// Most are small, as those take seconds and the largest take minutes. The large ones lie past the fitted
/// designs, so they show whether the fit holds beyond its sizes.
const SizeRange& size_for(unsigned index) {
    if (index == 36 || index == 38) return large;
    return index < 16 && index % 4 == 1 ? middling : small;
}

unsigned size_of(const Inventory& parts) {
    return parts.xor_gates + parts.multiplexer_bits + parts.tree_bits + parts.register_bits;
}

/// What a sample must have. All else is left to chance.
struct Family {
    enum Trait { none, shared_forney, frames, erasures, core, encoder };
    std::optional<Architecture> architecture;
    Trait trait = none;
};

const Family& family_for(unsigned index) {
    static const std::vector<Family> families = [] {
        std::vector<Family> all;
        for (const Architecture architecture : architectures()) all.push_back({architecture});
        all.insert(all.end(), {{Architecture::pipelined, Family::shared_forney},
                               {Architecture::direct, Family::erasures},
                               {{}, Family::core},
                               {{}, Family::encoder},
                               {Architecture::pipelined, Family::frames}});
        return all;
    }();
    return families[index % families.size()];
}

Design draw_design(const Code& code, const Family& family, bool wide, Random& random) {
    const Architecture architecture =
        family.architecture.value_or(architectures()[random.below(architectures().size())]);
    const std::vector<SolverKind>& solvers = kind_of(architecture).solvers;
    Design design{architecture, solvers[random.below(solvers.size())].name};
    design.with_erasures = family.trait == Family::erasures;
    design.errors_only = !design.with_erasures && random.chance(0.6);
    const auto offer = [&](double chance, auto choice, auto value) {
        Design other = design;
        other.*choice = value;
        if (random.chance(chance) && exists(code, other)) design = other;
    };
    const bool on_lanes = family.trait == Family::shared_forney || family.trait == Family::frames;
    offer(0.5, &Design::fold, 2 + random.below(2 * code.r()));
    offer(wide || on_lanes ? 1 : 0.4, &Design::lanes, 2 + random.below(wide && random.chance(0.5) ? 31 : 7));
    offer(wide ? 0.5 : 0.15, &Design::solvers, 2 + random.below(wide ? 3 : 1));
    offer(family.trait == Family::shared_forney ? 1 : 0.2, &Design::forney, ForneyUnits::shared);
    offer(0.4, &Design::stages, 1 + random.below(6));
    if (family.trait == Family::frames) {
        offer(1, &Design::interleave, 2 + random.below(3));
    } else if (family.trait == Family::core || random.chance(0.15)) {
        offer(0.4, &Design::variable, static_cast<Variable>(random.below(3)));
        offer(0.4, &Design::interleave, 2 + random.below(7));
        offer(0.4, &Design::message_only, true);
        offer(0.4, &Design::statistics, true);
        offer(0.3, &Design::channels, 2U);
    } else if (random.chance(0.6)) {
        design.interface = Interface::plain;
    }
    return design;
}

bool has_trait(const Design& design, Family::Trait trait) {
    if (trait == Family::shared_forney) return design.forney == ForneyUnits::shared;
    return trait != Family::frames || design.codewords() > 1;
}

/// From one error in fifty codewords to t in each, evenly in the logarithm.
void draw_traffic(Sample& sample, Random& random) {
    const Code& code = sample.plan.code;
    const double errors = 0.02 * std::pow(50.0 * code.t(), random.uniform());
    const bool bursts = code.m() % 2 == 0 && random.chance(0.5);
    sample.channel = bursts ? ChannelKind::pam4 : ChannelKind::bsc;
    sample.point = errors / code.n() / code.m();
    if (random.chance(0.25)) sample.load = 0.2 + 0.8 * random.uniform();
}

/// The families take turns.
Sample draw_sample(unsigned index, bool unseen) {
    Random random(index, unseen ? 5 : 6);
    const SizeRange& size = size_for(index);
    unsigned m = 0;
    unsigned r = 0;
    for (unsigned attempt = 0;; ++attempt) {
        const Family& family = family_for(index + attempt / 4000);  // some have no design of the size
        const Top top = family.trait == Family::encoder ? Top::encoder : Top::decoder;
        // A field and a parity get many tries, or else the smallest would take most of the places.
        if (attempt % 40 == 0) {
            m = random.chance(0.35) ? 8 : 3 + random.below(8);
            r = 2 +
                random.below(std::min((1U << m) - 5, family.architecture == Architecture::direct ? 4U : 31U));
        }
        const unsigned longest = (1U << m) - 1;
        const unsigned drawn = random.chance(0.4) ? longest : r + 2 + random.below(longest - r - 1);
        const unsigned n = unseen ? drawn | 1 : drawn & ~1U;
        const Code code({n, n - r, m, {}, 2, random.below(2)});
        const Design design = draw_design(code, family, &size != &small || top == Top::encoder, random);
        if (!has_trait(design, family.trait) || !exists(code, design)) continue;
        Sample sample{make_plan(code, design), top};
        const Inventory parts = inventory_of(*top_rtl(top, sample.plan));
        if (size_of(parts) < size.least || size_of(parts) > size.most || parts.table_bits > most_table_bits)
            continue;
        draw_traffic(sample, random);
        return sample;
    }
}

std::string verilog_of(const Sample& sample, Target target) {
    std::string contents;
    for (const auto& file : verilog_files(*top_rtl(sample.top, sample.plan), "", target))
        contents += file.second;
    return contents;
}

void measure_one(Sample& sample, Target target, const std::filesystem::path& cache) {
    const hdl::Part module = top_rtl(sample.top, sample.plan);
    const Framing framing = framing_of(sample.plan.code, sample.plan.design);
    const auto steady_run = [&] {
        return SteadyRun(*module, sample.plan, sample.top,
                         {framing, make_errors({sample.channel}, framing, sample.point), sample.load});
    };
    const std::string traffic = target.is_asic()
                                    ? join(name_of(sample.channel).name, sample.point, sample.load)
                                : sample.routed ? "routed"
                                                : "";
    const std::string path =
        (cache / fmt::format("{}-{:016x}.txt", target.name(),
                             std::hash<std::string>()(verilog_of(sample, target) + traffic)))
            .string();
    if (!std::filesystem::exists(path)) {
        Measurement m;
        if (target.is_asic() || sample.routed) {
            m = measure(*module, target, Design().clock_hz, [&](const Files& cells, const Files& enables) {
                SteadyRun steady = steady_run();
                return prove::simulate_activity(*module, steady, cells, enables);
            });
        } else {
            const Synthesis found = synthesize(*module, {target});
            m = {found.total, 0, found.lut_levels, {}};
        }
        write_file(path, join(m.resources.luts, " ", m.resources.flip_flops, " ", m.resources.block_rams, " ",
                              m.fmax_mhz.value_or(0), " ", m.lut_levels, " ", m.gates, " ",
                              m.energy_pj_per_bit.value_or(0), "\n"));
        notice(join(target.name(), ": ", sample.plan.code.name(), ", ", describe(sample.plan.design)));
    }
    Measurement& real = sample.real;
    double fmax_mhz = 0;
    double energy = 0;
    std::ifstream stored(path);
    stored >> real.resources.luts >> real.resources.flip_flops >> real.resources.block_rams >> fmax_mhz >>
        real.lut_levels >> real.gates >> energy;
    if (!stored) throw Error(path, " is not a measurement: delete it");
    if (fmax_mhz > 0) real.fmax_mhz = fmax_mhz;
    if (energy == 0) return;
    real.energy_pj_per_bit = energy;
    SteadyRun steady = steady_run();
    steady.run();
    for (const Features& block : steady.features()) add_to(sample.switching, block);
}

/// Of how many designs a target takes the small ones, or all.
struct Coverage {
    unsigned fitted;
    unsigned unseen;
    bool all_sizes;
};

Coverage coverage_of(Target target) {
    static const std::map<std::string, Coverage> own{{"xc7", {36, 40, true}},
                                                     {"ecp5", {36, 40, true}},
                                                     {"xc3sa", {22, 15, false}},
                                                     {"asic", {34, 15, false}}};
    const auto found = own.find(target.name());
    return found != own.end() ? found->second : Coverage{27, 24, false};
}

}  // namespace

void add_to(Features& sum, const Features& more) {
    sum.resize(more.size());
    for (std::size_t i = 0; i < more.size(); ++i) sum[i] += more[i];
}

std::vector<Sample> measured_samples(Target target, bool unseen, const std::filesystem::path& cache) {
    const Coverage coverage = coverage_of(target);
    std::vector<Sample> samples;
    for (unsigned i = 0; i < (unseen ? coverage.unseen : coverage.fitted); ++i) {
        const bool is_small = &size_for(i) == &small;
        if (!is_small && !coverage.all_sizes) continue;
        samples.push_back(draw_sample(i, unseen));
        samples.back().routed = is_small && target.device() != nullptr;  // a large one can take hours
    }
    for_each_in_parallel(samples.size(), 0, [&](std::size_t i) { measure_one(samples[i], target, cache); });
    return samples;
}

}  // namespace rssim::calibration
