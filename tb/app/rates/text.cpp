#include <fmt/core.h>

#include <array>

#include "tb/app/rates/report.h"
#include "tb/support/table.h"

namespace rssim {
namespace {

/// A row is printed before the next is known, so the widths are fixed.
constexpr std::array<int, 13> widths{8, 11, 8, 8, 9, 8, 8, 8, 8, 8, 8, 8, 8};

std::string shown(Rate rate) {
    if (!rate) return "-";
    return *rate == 0 ? "0" : fmt::format("{:.2e}", *rate);
}

std::string counted(double rate) {
    return rate == 0 ? "-" : shown(rate);
}

std::string line_of(const std::vector<std::string>& cells) {
    std::string line;
    for (std::size_t i = 0; i < cells.size(); ++i)
        line += fmt::format("{}{:>{}}", i == 0 ? "" : " ", cells[i], widths.at(i) + (i == 0 ? 0 : 1));
    return line + "\n";
}

}  // namespace

std::vector<std::string> table_header(const Study& study) {
    return {study.kind() == ChannelKind::awgn ? "Eb/N0" : "point",
            "words",
            "failed",
            "miscorr.",
            "FER",
            "95% low",
            "95% high",
            "theory",
            "BER",
            "raw FER",
            "raw BER",
            "uncoded",
            "mis. th."};
}

std::vector<std::string> table_cells(const PointResult& r) {
    return {fmt::format("{:g}", r.point),
            with_commas(r.tally.words),
            with_commas(r.tally.failed),
            with_commas(r.tally.miscorrected),
            r.fer ? shown(r.fer) : "<" + shown(r.fer_interval.high),
            shown(r.fer_interval.low),
            shown(r.fer_interval.high),
            shown(r.fer_theory),
            shown(r.ber),
            counted(r.raw_fer),
            counted(r.raw_ber),
            shown(r.uncoded_ber),
            shown(r.miscorrection_theory)};
}

std::string gain_sentence(const Study& study, const Gain& gain) {
    if (gain.too_wide)
        return fmt::format(
            "BER {:g} lies between points {:g} and {:g}, too far apart to interpolate: add points between "
            "them.",
            gain.target, gain.too_wide->first, gain.too_wide->second);
    if (!gain.point)
        return fmt::format("No two points lie on either side of the target BER, {:g}.", gain.target);
    const bool awgn = study.kind() == ChannelKind::awgn;
    const std::string where =
        awgn ? fmt::format("{:.2f} dB", *gain.point) : fmt::format("point {:.3g}", *gain.point);
    const std::string gained =
        gain.decibels ? fmt::format(": a net coding gain of {:.2f} dB", *gain.decibels) : "";
    return fmt::format("BER {:g} is reached at {}{}.", gain.target, where, gained);
}

std::string legend(const Study& study) {
    const bool exact = study.kind() == ChannelKind::symbol || study.kind() == ChannelKind::erasure;
    return std::string(
               "FER and BER: word and message-bit error rates after decoding; raw: before it; '-': none "
               "seen, or no theory.\n"
               "From theory: the exact FER, the BER with no code (uncoded), and the miscorrection rate (mis. "
               "th.).\n") +
           (exact ? ""
                  : "On this channel mis. th. is only an estimate: it takes all wrong values of a symbol as "
                    "equally likely.\n") +
           (study.rare
                ? "Words were sampled by error weight, so the counts are not in proportion to the rates.\n"
                : "");
}

std::string text_row(const Report& report, std::size_t index) {
    const Study& study = report.study;
    const PointResult& result = report.results[index];
    std::string text;
    if (report.starts_curve(index)) {
        const ChannelName& channel = name_of(study.kind());
        text =
            fmt::format("{} on {}, by {}\n", study.curves[result.curve].label, channel.name, channel.point) +
            line_of(table_header(study));
    }
    text += line_of(table_cells(result));
    if (!report.ends_curve(index)) return text;
    return text + (study.points.size() > 1 ? gain_sentence(study, report.gain(result.curve)) + "\n\n" : "\n");
}

}  // namespace rssim
