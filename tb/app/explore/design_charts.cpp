#include "tb/app/explore/design_charts.h"

#include <algorithm>
#include <map>

#include "models/base/error.h"
#include "tb/app/explore/advice.h"
#include "tb/app/explore/exploration_report.h"

namespace rssim {
namespace {

/// One of the figures on an axis, and the limit on it.
struct Plotted {
    double Figures::*figure;
    std::string label;
    std::optional<double> limit;
    bool least = false;
};

Axis log_axis(const Exploration& e, const Plotted& plotted) {
    std::vector<double> values;
    if (plotted.limit > 0.0) values.push_back(*plotted.limit);
    for (const Candidate& c : e.candidates) values.push_back(c.figures.*plotted.figure);
    const auto [low, high] = std::minmax_element(values.begin(), values.end());
    return {plotted.label, Scale::log, *low / 1.25, *high * 1.25};
}

/// A shape for each architecture, and a colour for each code, or for each architecture if there is one code.
void add_designs(const Exploration& e, double Figures::*figure, Chart& chart) {
    const bool by_code = e.candidates.front().code_index != e.candidates.back().code_index;
    const Candidate& best = *e.best();
    std::map<std::size_t, Key> architectures;
    std::map<std::size_t, Key> codes;
    std::map<std::tuple<bool, std::size_t, std::size_t>, Series> groups;  // those that fit lie on top
    for (const Candidate& c : e.candidates) {
        const auto shape = static_cast<std::size_t>(c.plan.design.architecture);
        const std::string architecture = name_of(c.plan.design.architecture);
        const std::string& code = e.codes[c.code_index].label;
        const Look look{chart_colour(by_code ? c.code_index : shape), shape};
        architectures[shape] = {architecture, Style::dots, by_code ? Look{"#8a93a0", shape} : look};
        if (by_code) codes[c.code_index] = {code, Style::bars, look};
        const Series empty{e.fits(c) ? Style::dots : Style::hollow, look, {architecture, code}};
        Mark mark{c.figures.*figure, c.figures.area, join(e.name_of(c), ": ", verdict_on_design(e, c, best))};
        mark.id = &c - e.candidates.data();
        groups.try_emplace({e.fits(c), c.code_index, shape}, empty).first->second.marks.push_back(mark);
    }
    for (const auto& group : groups) chart.series.push_back(group.second);
    for (const auto& keys : {architectures, codes}) {
        for (const auto& key : keys) chart.legend.push_back(key.second);
    }
}

/// A design's name, without what all the designs share.
std::string choices_of(Plan plan, Top top) {
    Design own = without_core(plan.design);
    own.interface = Design().interface;
    own.whole_frames = plan.design.whole_frames;
    own.errors_only = false;
    own.max_errors.reset();
    plan.design = own;
    return describe(plan, top);
}

Chart area_against(const Exploration& e, const std::string& name, const Plotted& across) {
    const Plotted up{&Figures::area, e.target.area_unit(), e.limits.max_area};
    Chart chart{"Area against " + name,
                {join(title_of(e), ": ", conditions_of(e))},
                log_axis(e, across),
                log_axis(e, up),
                560,
                300};
    add_designs(e, across.figure, chart);
    for (const Plotted* each : {&across, &up}) {
        if (each->limit.value_or(0) <= 0) continue;
        chart.guides.push_back({each == &across, *each->limit,
                                join(each->least ? "at least " : "at most ", chart_number(*each->limit)),
                                each->least ? -1 : 1});
    }
    const Candidate& best = *e.best();
    chart.callout = {best.figures.*across.figure, best.figures.area};
    chart.callout->text = (e.fits(best) ? "recommended: " : "closest: ") + choices_of(best.plan, e.top);
    return chart;
}

}  // namespace

std::vector<Chart> design_charts(const Exploration& exploration) {
    const Plotted rate{&Figures::throughput_mbps, "Mbit/s of message", exploration.limits.min_throughput_mbps,
                       true};
    const Plotted latency{&Figures::latency, "latency in cycles", exploration.limits.max_latency_cycles};
    return {area_against(exploration, "throughput", rate), area_against(exploration, "latency", latency)};
}

}  // namespace rssim
