#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>

#include "tb/app/explore/exploration.h"
#include "tb/support/table.h"

namespace rssim {
namespace {

constexpr unsigned hx8k_luts = 7680;

std::string figures(const Candidate& c) {
    return fmt::format("{}: {} LUTs, {:.1f} Mbit/s, {} cycles ({:.3g} µs)", name_of(c),
                       with_commas(c.best_known_luts()), c.throughput_mbps(), with_commas(c.timing.latency),
                       1e6 * static_cast<double>(c.timing.latency) / c.plan.design.clock_hz);
}

/// The smallest of those that pass, and of those the quickest.
template <class Test>
const Candidate* smallest(const Exploration& exploration, Test passes) {
    const auto rank = [](const Candidate& c) {
        return std::make_tuple(c.best_known_luts(), -c.throughput_mbps(), c.timing.latency);
    };
    const Candidate* best = nullptr;
    for (const Candidate& each : exploration.candidates) {
        if (passes(each) && (best == nullptr || rank(each) < rank(*best))) best = &each;
    }
    return best;
}

double worst_factor(const std::vector<Miss>& missed) {
    double worst = 1;
    for (const Miss& miss : missed) worst = std::max(worst, miss.factor);
    return worst;
}

std::string why_none_fits(const Exploration& exploration, const Limits& limits) {
    const std::vector<Candidate>& all = exploration.candidates;
    const Candidate& closest =
        *std::min_element(all.begin(), all.end(), [&](const Candidate& a, const Candidate& b) {
            return worst_factor(misses(a, limits)) < worst_factor(misses(b, limits));
        });
    std::map<std::string, std::size_t> missing;
    for (const Candidate& each : all) {
        for (const Miss& miss : misses(each, limits)) ++missing[miss.option];
    }
    std::vector<std::string> binding;
    std::vector<std::string> reasons;
    for (const Miss& miss : misses(closest, limits)) {
        binding.push_back(miss.option +
                          (missing[miss.option] == all.size() ? ", which no design meets" : ""));
        reasons.push_back(miss.text);
    }
    return fmt::format("No design meets the limits. What binds: {}.\nClosest: {}.\nIt misses because {}.\n",
                       fmt::join(binding, "; "), figures(closest), fmt::join(reasons, ", and ")) +
           (closest.plan.erasures
                ? "If no symbol is ever erased, --errors-only gives smaller and faster designs.\n"
                : "");
}

}  // namespace

std::vector<Miss> misses(const Candidate& c, const Limits& limits) {
    std::vector<Miss> missed;
    const auto check = [&](const char* option, double factor, const std::string& text) {
        if (factor > 1 + 1e-12) missed.push_back({option, factor, text});
    };
    if (limits.min_throughput_mbps)
        check("--min-throughput", *limits.min_throughput_mbps / c.throughput_mbps(),
              fmt::format("its throughput is below {:g} Mbit/s", *limits.min_throughput_mbps));
    if (limits.max_latency_cycles)
        check("--max-latency", static_cast<double>(c.timing.latency) / *limits.max_latency_cycles,
              fmt::format("its latency is above {:g} cycles", *limits.max_latency_cycles));
    if (limits.max_luts)
        check("--max-luts", 1.0 * c.best_known_luts() / *limits.max_luts,
              fmt::format("it takes more than {} LUTs", with_commas(*limits.max_luts)));
    if (c.confirmed && !c.confirmed->routing_problem.empty())
        check("--target", std::numeric_limits<double>::infinity(), "it does not fit an iCE40 HX8K");
    const double clock = c.plan.design.clock_hz / 1e6;
    check("--clock", clock / c.best_known_fmax_mhz(),
          fmt::format("it reaches {:.0f} MHz, not {:g}", c.best_known_fmax_mhz(), clock));
    return missed;
}

const Candidate* recommend(const Exploration& exploration, const Limits& limits) {
    // Real figures and estimates are not compared while a confirmed design fits.
    const Candidate* confirmed =
        smallest(exploration, [&](const Candidate& c) { return c.confirmed && misses(c, limits).empty(); });
    return confirmed != nullptr
               ? confirmed
               : smallest(exploration, [&](const Candidate& c) { return misses(c, limits).empty(); });
}

Exploration front_of(const Exploration& all, const Limits& limits) {
    Exploration front{all.target, {}, {}, all.codes};
    const Candidate* best = recommend(all, limits);
    for (const Candidate& each : all.candidates) {
        if (each.pareto || &each == best) front.candidates.push_back(each);
    }
    return front;
}

std::string advice(const Exploration& exploration, const Limits& limits) {
    const Candidate* best = recommend(exploration, limits);
    if (best == nullptr) return why_none_fits(exploration, limits);
    std::string text = "Recommended: " + figures(*best) + ".\n";
    if (exploration.target == Target::ice40 && best->best_known_luts() > hx8k_luts)
        text += "It is too large for an iCE40: the HX8K has " + with_commas(hx8k_luts) + " LUTs.\n";
    Limits without_area = limits;
    without_area.max_luts.reset();
    const Candidate* next = smallest(exploration, [&](const Candidate& c) {
        return c.code_index == best->code_index && c.throughput_mbps() > best->throughput_mbps() &&
               misses(c, without_area).empty();
    });
    return next == nullptr ? text : text + "The next step up: " + figures(*next) + ".\n";
}

}  // namespace rssim
