#include "tb/app/rates/plot.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/base/error.h"

namespace rssim {
namespace {

/// Okabe and Ito's, as on the other pages.
constexpr std::array colours{"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"};
constexpr const char* grey = "#666666";
/// Points that span a greater ratio go on a logarithmic axis.
constexpr double most_linear_span = 8;

void add_curve(const Report& report, std::size_t curve, Panel& words, Panel& bits) {
    const Study& study = report.study;
    const std::string& label = study.curves[curve].label;
    const char* colour = colours[curve % colours.size()];
    Series theory{label, colour, true};
    Series fer{label, colour, false, false, true};
    Series ber{label, colour, true, false, true};
    // Only a profile's uncoded rate depends on the word's length.
    const bool own_uncoded = study.kind() == ChannelKind::profile && study.curves.size() > 1;
    Series uncoded{own_uncoded ? label + ", uncoded" : "uncoded", own_uncoded ? colour : grey, true, true};

    const auto first = report.results.begin() + curve * study.points.size();
    std::vector<PointResult> results(first, first + study.points.size());
    std::sort(results.begin(), results.end(), [](const auto& a, const auto& b) { return a.point < b.point; });
    for (const PointResult& r : results) {
        if (r.fer_theory > 0.0) theory.marks.push_back({r.point, *r.fer_theory});
        if (r.fer) fer.marks.push_back({r.point, *r.fer, false, r.fer_interval});
        if (!r.fer && r.fer_theory != 0.0) fer.marks.push_back({r.point, r.fer_interval.high, true});
        if (r.ber && r.fer) {
            // Without a bar, a point that rests on one lost word would look like an error floor.
            const double scale = *r.ber / *r.fer;
            ber.marks.push_back(
                {r.point, *r.ber, false, Interval{scale * r.fer_interval.low, scale * r.fer_interval.high}});
        }
        if (r.uncoded_ber > 0) uncoded.marks.push_back({r.point, r.uncoded_ber});
    }
    fer.line = theory.marks.empty();
    fer.dashed = fer.line;
    words.series.insert(words.series.end(), {theory, fer});
    bits.series.push_back(ber);
    if (own_uncoded || curve + 1 == study.curves.size()) bits.series.push_back(uncoded);
}

/// The axis holds all that was measured. Theory may run off it.
void fit(Panel& panel) {
    for (const Series& series : panel.series) {
        for (const Mark& mark : series.marks) {
            const double lowest = mark.interval ? mark.interval->low : mark.y;
            if (!series.markers || lowest == 0) continue;
            panel.lowest_decade =
                std::min(panel.lowest_decade, static_cast<int>(std::floor(std::log10(lowest))));
        }
    }
}

}  // namespace

Plot make_plot(const Report& report) {
    const Study& study = report.study;
    const auto [low, high] = std::minmax_element(study.points.begin(), study.points.end());
    const bool log_x = study.kind() != ChannelKind::awgn && *low > 0 && *high > most_linear_span * *low;
    Plot plot{join("Error rates on the ", name_of(study.kind()).name, " channel"),
              name_of(study.kind()).point, log_x, *low, *high};
    Panel words{"Word error rate",
                "Dots: measured, with 95% intervals. Solid lines: theory. Triangles: upper bounds."};
    Panel bits{"Bit error rate",
               "Of the message, after decoding. Bars: the word rate's intervals, to scale."};
    for (std::size_t curve = 0; curve < study.curves.size(); ++curve) add_curve(report, curve, words, bits);
    fit(words);
    fit(bits);
    plot.panels = {words, bits};
    return plot;
}

}  // namespace rssim
