// Written directly, since Debian has no light library for it: PLplot brings Qt, wxWidgets and
// Fortran, and cairo brings X11, draws no axes, and turns text into outlines.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "tb/app/page/page.h"
#include "tb/app/rates/plot.h"

namespace rssim {
namespace {

constexpr double panel_width = 520;
constexpr double frame_left = 58;  ///< of the frame, in its panel
constexpr double top = 82;
constexpr double width = 440;
constexpr double height = 360;
constexpr double legend_top = top + height + 66;
constexpr double line_height = 20;
constexpr std::size_t command_columns = 150;
constexpr const char* faint = R"(fill="#5b6675" font-size="11")";
constexpr const char* grid = R"(stroke="#d9dee5")";

std::string text(double x, double y, const std::string& markup, const std::string& attributes = "") {
    return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes, markup);
}

std::string line(double x1, double y1, double x2, double y2, const std::string& attributes) {
    return fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" {}/>\n", x1, y1, x2, y2, attributes);
}

std::string power_of_ten(int exponent) {
    return exponent == 0 ? "1"
                         : fmt::format(R"(10<tspan dy="-5" font-size="9">&#8722;{}</tspan>)", -exponent);
}

std::string stroke(const Series& series) {
    return fmt::format(R"(stroke="{}" stroke-width="1.6" fill="none"{})", series.colour,
                       series.dashed ? R"( stroke-dasharray="6 4")" : "");
}

std::string marker(double x, double y, const Series& series, bool bound) {
    if (bound)
        return fmt::format("<path d=\"M{:.1f} {:.1f}h10l-5 9z\" fill=\"#fff\" stroke=\"{}\"/>\n", x - 5, y,
                           series.colour);
    return fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3.2\" fill=\"{}\"/>\n", x, y, series.colour);
}

/// 1, 2 or 5 times a power of ten, which cuts the span into no more than ten.
double tick_step(double span) {
    const double decade = std::pow(10, std::floor(std::log10(span / 10)));
    for (const double digit : {1, 2, 5}) {
        if (span <= 10 * digit * decade) return digit * decade;
    }
    return 10 * decade;
}

class PanelWriter {
public:
    PanelWriter(const Plot& plot, const Panel& panel)
        : plot_(plot), panel_(panel), low_(along(plot.x_low)), high_(along(plot.x_high)) {
        const double margin = high_ > low_ ? (high_ - low_) / 30 : std::max(std::abs(low_) / 10, 1e-300);
        low_ -= margin;
        high_ += margin;
    }

    std::string write() const {
        std::string svg =
            text(frame_left, top - 26, escape_html(panel_.title), R"(font-size="14" font-weight="bold")") +
            text(frame_left, top - 10, escape_html(panel_.note), R"(fill="#5b6675" font-size="10")") +
            text(frame_left + width / 2, top + height + 38, escape_html(plot_.x_label),
                 R"(text-anchor="middle")") +
            x_axis() + y_axis();
        const std::string frame =
            fmt::format(R"(x="{}" y="{}" width="{}" height="{}")", frame_left, top, width, height);
        svg += "<rect " + frame + " fill=\"none\" stroke=\"#5b6675\"/>\n";
        // An inner <svg> clips the lines that run off the frame.
        svg += fmt::format("<svg {} viewBox=\"{} {} {} {}\">\n", frame, frame_left, top, width, height);
        for (const Series& series : panel_.series) svg += strokes(series);
        svg += "</svg>\n";
        for (const Series& series : panel_.series) {
            for (const Mark& mark : series.marks)
                svg += series.markers ? marker(x(mark.x), y(mark.y), series, mark.bound) : "";
        }
        return svg;
    }

private:
    double along(double value) const { return plot_.log_x ? std::log10(value) : value; }
    double x(double value) const { return frame_left + width * (along(value) - low_) / (high_ - low_); }
    double y(double rate) const {
        return top + height * std::log10(std::max(rate, 1e-307)) / panel_.lowest_decade;
    }

    std::string x_tick(double value, const std::string& label) const {
        if (along(value) < low_ || along(value) > high_) return "";
        return line(x(value), top, x(value), top + height, grid) +
               text(x(value), top + height + 18, label, R"(text-anchor="middle")");
    }

    std::string x_axis() const {
        std::string svg;
        const double span = high_ - low_;
        if (!plot_.log_x) {
            const double step = tick_step(span);
            for (int i = 0; i <= 11; ++i) {
                const double value = (std::floor(low_ / step) + i) * step;
                svg += x_tick(value, fmt::format("{:g}", value));
            }
            return svg;
        }
        const int step = static_cast<int>(std::max(1.0, tick_step(span)));
        for (int decade = 0; decade + 1 > low_; decade -= step) {
            const double value = std::pow(10, decade);
            svg += x_tick(value, power_of_ten(decade));
            if (span >= 2.5) continue;
            for (const int digit : {2, 5})
                svg += x_tick(digit * value, fmt::format("{}&#215;{}", digit, power_of_ten(decade)));
        }
        return svg;
    }

    std::string y_axis() const {
        std::string svg;
        for (int decade = 0; decade >= panel_.lowest_decade; decade -= 1 - panel_.lowest_decade / 13) {
            const double at = y(std::pow(10, decade));
            svg += line(frame_left, at, frame_left + width, at, grid) +
                   text(frame_left - 6, at + 4, power_of_ten(decade), R"(text-anchor="end")");
        }
        return svg;
    }

    std::string strokes(const Series& series) const {
        std::string svg;
        std::string points;
        for (const Mark& mark : series.marks) {
            if (series.line && !mark.bound) points += fmt::format("{:.1f},{:.1f} ", x(mark.x), y(mark.y));
            if (!mark.interval) continue;
            svg += line(x(mark.x), y(mark.interval->low), x(mark.x), y(mark.interval->high),
                        "stroke=\"" + series.colour + "\"");
        }
        return points.empty() ? svg : svg + "<polyline points=\"" + points + "\" " + stroke(series) + "/>\n";
    }

    const Plot& plot_;
    const Panel& panel_;
    double low_;
    double high_;
};

}  // namespace

std::string svg(const Report& report) {
    const Plot plot = make_plot(report);
    std::string body = text(frame_left, 28, escape_html(plot.title), R"(font-size="17" font-weight="bold")");
    for (std::size_t i = 0; i < plot.panels.size(); ++i) {
        body += fmt::format("<g transform=\"translate({})\">\n{}</g>\n", i * panel_width,
                            PanelWriter(plot, plot.panels[i]).write());
    }
    double y = legend_top;
    std::size_t curve = 0;
    for (const Series& series : plot.panels.back().series) {
        body += line(frame_left, y - 4, frame_left + 28, y - 4, stroke(series)) +
                text(frame_left + 36, y, escape_html(series.label));
        if (series.markers) {
            const Gain gain = report.gain(curve++);
            body += marker(frame_left + 14, y - 4, series, false);
            if (gain.point || gain.too_wide)
                body += text(frame_left + 280, y, escape_html(gain_sentence(report.study, gain)));
        }
        y += line_height;
    }
    for (std::size_t from = 0; from < report.command.size(); from += command_columns, y += line_height) {
        body += text(frame_left, y + 6, escape_html(report.command.substr(from, command_columns)), faint);
    }
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
        "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" "
        "fill=\"#1c2430\">\n<title>{2}</title>\n"
        "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{3}</svg>\n",
        plot.panels.size() * panel_width, y, escape_html(plot.title), body);
}

}  // namespace rssim
