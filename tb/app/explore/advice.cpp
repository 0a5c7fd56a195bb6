#include "tb/app/explore/advice.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "models/base/error.h"
#include "tb/harness/report.h"
#include "tb/harness/stalls.h"
#include "tb/support/table.h"

namespace rssim {
namespace {

std::string figures_text(const Exploration& e, const Candidate& c) {
    return fmt::format("{} {}, {:.1f} Mbit/s{}, {} ({:.4g} µs){}", with_commas(std::llround(c.figures.area)),
                       e.target.area_unit(), c.figures.throughput_mbps,
                       e.is_statistical(c) ? " on this channel" : rate_condition(c.plan),
                       counted(std::llround(c.figures.latency), "cycle"),
                       c.figures.latency / e.limits.clock_mhz,
                       e.limits.percentile ? join(" for ", *e.limits.percentile, "% of words") : "");
}

std::string named_figures(const Exploration& e, const Candidate& c) {
    return e.name_of(c) + ": " + figures_text(e, c);
}

std::string reasons(const std::vector<Miss>& missed) {
    std::vector<std::string> texts;
    texts.reserve(missed.size());
    for (const Miss& miss : missed) texts.push_back(miss.text);
    return joined(texts, ", and ");
}

bool tried_all(const Exploration& e) {
    return e.failures.empty() && std::all_of(e.codes.begin(), e.codes.end(),
                                             [](const ExploredCode& code) { return code.untried.empty(); });
}

/// What is in doubt, and what can settle it.
std::string marginal_text(const Exploration& e, const std::vector<Miss>& close) {
    const std::string doubt = "It is marginal, as " + reasons(close);
    const auto of_clock = [](const Miss& miss) { return miss.option == "--clock"; };
    if (e.target.assumed_delay() == nullptr || std::none_of(close.begin(), close.end(), of_clock))
        return doubt + ": --confirm settles it.";
    return join(
        doubt, ". ", close.size() > 1 ? "--confirm settles its area. " : "",
        "Only your own place and route can settle its clock, since no tool here routes for a Xilinx part.");
}

/// A limit that no design meets, with the core's option that is the cause, if one is.
std::string why_all_miss(const Exploration& e, const Plan& plan, const std::string& option) {
    const Design& design = plan.design;
    const char* const narrows = one_lane_setting(design);
    if (option == "--min-throughput" && narrows != nullptr)
        return setting_name(narrows) +
               ", which is built with only one lane, so that no design reaches the throughput";
    std::string unmet = option + ", which none of those listed meets";
    if (option == "--max-latency" && design.convolves() && e.top == Top::decoder)
        return join(unmet, ": --convolutional alone takes ",
                    with_commas(std::uint64_t{plan.core.filling} * plan.core.sent), " cycles");
    unsigned lanes = 0;
    for (const Candidate& each : e.candidates) lanes = std::max(lanes, each.plan.lanes);
    if (option == "--min-throughput" && design.interface == Interface::dense && !e.lanes_given &&
        lanes < plan.codewords * plan.code.n())
        return join(unmet, ": --interface dense takes only lanes that divide the packet, here at most ",
                    lanes);
    return unmet;
}

/// What holds of a design whose time follows the errors, and what does not.
std::vector<std::string> statistics_text(const Exploration& e, const Candidate& c) {
    if (!c.plan.graph.varies() || e.top == Top::encoder) return {};
    if (!e.is_statistical(c))
        return {
            "It is timed with all the errors that it can correct in every word: --channel and --point time "
            "it on a link."};
    const Latencies& latencies = c.service.timing.latencies;
    std::vector<std::string> lines{
        fmt::format("Its latency over {} of {}: {}.", counted(latencies.words(), "word"), e.link,
                    latency_text(latencies)),
        fmt::format("If every word took its longest, it would carry {:.1f} Mbit/s, with a latency of {}.",
                    c.plan.throughput_mbps(c.service.worst_cycles_per_word),
                    counted(c.service.worst_latency, "cycle"))};
    if (c.service.stall_probability)
        lines.insert(lines.begin() + 1, "The chance that a word of a steady stream finds it not ready is " +
                                            stall_text(c.figures.stall_probability) + ".");
    if (e.limits.percentile && !e.limits.load.paced())
        lines.emplace_back(
            "At full load no delay is made up, so its latency creeps up for as long as it runs: give the "
            "line's real --load.");
    return lines;
}

std::vector<std::string> why_none_fits(const Exploration& e, const Candidate& closest) {
    std::map<std::string, std::size_t> missing;
    for (const Candidate& each : e.candidates) {
        for (const Miss& miss : e.misses(each)) ++missing[miss.option];
    }
    std::vector<std::string> binding;
    for (const Miss& miss : e.misses(closest))
        binding.push_back(missing[miss.option] < e.candidates.size()
                              ? miss.option
                              : why_all_miss(e, closest.plan, miss.option));
    std::vector<std::string> lines{
        join(tried_all(e) ? "No design" : "None of the " + counted(e.candidates.size(), "design") + " tried",
             " meets the limits. What binds: ", joined(binding, "; "), "."),
        "Closest: " + named_figures(e, closest) + ".",
        "It misses because " + reasons(e.misses(closest)) + "."};
    const auto only_too_large = [&](const Candidate& c) {
        return c.figures.fill > 1 && Standing(c.figures, e.limits).missed == 1;
    };
    const auto large = std::find_if(e.candidates.begin(), e.candidates.end(), only_too_large);
    if (closest.figures.fill <= 1 && large != e.candidates.end())
        lines.push_back(join(e.name_of(*large), " would meet them, but ", reasons(e.misses(*large)), "."));
    const bool must_erase = e.link_erases || !closest.plan.design.puncture.empty();
    if (closest.plan.erasures && !must_erase && e.top == Top::decoder && missing.count("--target-ber") == 0)
        lines.emplace_back("If no symbol is ever erased, --errors-only gives smaller and faster designs.");
    return lines;
}

std::vector<std::string> recommendation(const Exploration& e, const Candidate& best) {
    std::vector<std::string> lines{"Recommended: " + named_figures(e, best) + "."};
    const ExploredCode& code = e.codes[best.code_index];
    if (code.ber)
        lines.push_back(fmt::format("{} has an overhead of {}, and a bit error rate {} {:.2g} on {}.",
                                    code.label, overhead_of(code), code.ber_is_bound ? "below" : "of",
                                    *code.ber, e.link));
    Limits without_area = e.limits;
    without_area.max_area.reset();
    const Candidate* next = nullptr;
    for (const Candidate& c : e.candidates) {
        const bool faster =
            c.code_index == best.code_index && c.figures.throughput_mbps > best.figures.throughput_mbps;
        if (faster && Standing(c.figures, without_area).missed == 0 &&
            (next == nullptr || c.figures.area < next->figures.area))
            next = &c;
    }
    if (next != nullptr) lines.push_back("The next step up: " + named_figures(e, *next) + ".");
    const auto rivals = std::count_if(e.candidates.begin(), e.candidates.end(),
                                      [&](const Candidate& c) { return e.may_be_smaller(c, best); });
    if (rivals > 0)
        lines.push_back(
            join("Within the error of the estimates, ", counted(rivals, "other design"), " may be smaller",
                 best.confirmed ? "." : ": --confirm synthesizes the closest, and then chooses."));
    return lines;
}

}  // namespace

std::string rate_condition(const Plan& plan) {
    return plan.design.variable ? join(" if every word is a full ", plan.code.name()) : "";
}

std::string overhead_of(const ExploredCode& code) {
    const Framing framing = resolve(code.choice);
    return fmt::format("{:.3g}%",
                       100.0 * (framing.word_length() - framing.message_length()) / framing.message_length());
}

std::vector<std::string> advice(const Exploration& e) {
    const Candidate& best = *e.best();
    std::vector<std::string> lines = e.fits(best) ? recommendation(e, best) : why_none_fits(e, best);
    if (const std::vector<Miss> close = e.doubts(best); !close.empty())
        lines.insert(lines.begin() + (e.fits(best) ? 1 : 3), marginal_text(e, close));
    for (const std::string& line : statistics_text(e, best)) lines.push_back(line);
    if (e.top == Top::decoder && best.plan.design.varies_length())
        lines.push_back(
            fmt::format("A short word takes as many cycles as a full one, so messages of half the length "
                        "give {:.1f} Mbit/s.",
                        best.figures.throughput_mbps / 2));
    for (const ExploredCode& code : e.codes) {
        if (code.untried.empty()) continue;
        lines.push_back(join("The search of ", code.label, " was cut short. It left out some ", code.untried,
                             ", of which one may be better: --arch, --solver or --lanes narrows it."));
    }
    return lines;
}

std::string verdict_on_code(const Exploration& e, std::size_t code_index) {
    const Candidate* best = e.best(code_index);
    if (best == nullptr) return "left out: " + e.codes[code_index].left_out;
    const std::string design = describe(best->plan, e.top) + ": " + figures_text(e, *best);
    return e.fits(*best) ? design
                         : "none fits, as " + reasons(e.misses(*best)) + ". The closest is " + design;
}

std::string verdict_on_design(const Exploration& e, const Candidate& c, const Candidate& best) {
    const std::vector<Miss> close = e.doubts(c);
    const std::string doubt = close.empty() ? "" : "; marginal, as " + reasons(close);
    if (!e.fits(c)) return (&c == &best ? "the closest, but " : "") + reasons(e.misses(c)) + doubt;
    if (&c == &best) return "the smallest that meets the limits" + doubt;
    const auto more = std::llround(c.figures.area - best.figures.area);
    if (more > 0)
        return join("it fits, but takes ", with_commas(more), " more ", e.target.area_unit(), doubt);
    return (more == 0 ? "it fits, but is no smaller and no faster"
                      : "it fits by its estimate, but was not synthesized") +
           doubt;
}

}  // namespace rssim
