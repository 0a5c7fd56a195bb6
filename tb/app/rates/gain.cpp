#include "tb/app/rates/gain.h"

#include <algorithm>
#include <cmath>

namespace rssim {
namespace {

// Both are in units of Measured::x.
constexpr double tolerance = 0.05;
constexpr double widest_gap = 2.5;

struct Measured {
    double point;
    double x;  ///< decibels, or minus the log of a probability
    double log_rate;
};

/// The two sides of the last crossing, from noisy to quiet.
std::optional<std::pair<Measured, Measured>> crossing(const std::vector<Measured>& curve, double log_target) {
    for (std::size_t i = curve.size(); i-- > 1;) {
        const Measured& a = curve[i - 1];
        const Measured& b = curve[i];
        if (a.log_rate >= log_target && b.log_rate <= log_target && a.log_rate != b.log_rate)
            return std::pair(a, b);
    }
    return {};
}

/// Whether a straight line from a to b is near the curve at `point`, which is `share` of the way along.
/// The word error rate's theory shows how much the curve bends.
bool straight_enough(const Curve& curve, const Measured& a, const Measured& b, double share, double point) {
    const double gap = b.x - a.x;
    if (gap > widest_gap) return false;
    if (curve.channel.kind == ChannelKind::profile) return gap < widest_gap / 4;
    const auto theory = [&](double at) { return std::log(expected_rate(curve, at)); };
    const double bend = theory(point) - (1 - share) * theory(a.point) - share * theory(b.point);
    return gap <= tolerance || std::abs(bend) * gap / (a.log_rate - b.log_rate) <= tolerance;
}

}  // namespace

Gain coding_gain(const Study& study, std::size_t curve, const std::vector<PointResult>& results,
                 double target) {
    const bool awgn = study.kind() == ChannelKind::awgn;
    std::vector<Measured> measured;
    for (const PointResult& result : results) {
        if (result.curve != curve || !result.ber || (!awgn && result.point == 0)) continue;
        measured.push_back(
            {result.point, awgn ? result.point : -std::log(result.point), std::log(*result.ber)});
    }
    std::sort(measured.begin(), measured.end(),
              [](const Measured& a, const Measured& b) { return a.x < b.x; });

    Gain gain{target};
    const auto sides = crossing(measured, std::log(target));
    if (!sides) return gain;
    const auto& [a, b] = *sides;
    const double share = (std::log(target) - a.log_rate) / (b.log_rate - a.log_rate);
    const double x = a.x + share * (b.x - a.x);
    const double point =
        std::clamp(awgn ? x : std::exp(-x), std::min(a.point, b.point), std::max(a.point, b.point));
    if (!straight_enough(study.curves[curve], a, b, share, point)) {
        gain.too_wide = std::minmax(a.point, b.point);
        return gain;
    }
    gain.point = point;
    if (awgn) gain.decibels = uncoded_decibels(target) - x;
    if (study.kind() == ChannelKind::bsc && *gain.point < 0.5) {
        const Framing& framing = study.curves[curve].framing;
        const double rate = static_cast<double>(framing.message_length()) / framing.word_length();
        gain.decibels = uncoded_decibels(target) - uncoded_decibels(*gain.point) + 10 * std::log10(rate);
    }
    return gain;
}

}  // namespace rssim
