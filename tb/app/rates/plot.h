#pragma once

#include "tb/app/rates/report.h"

namespace rssim {

struct Mark {
    double x = 0;
    double y = 0;
    bool bound = false;  ///< no error was seen, and y is the upper bound
    std::optional<Interval> interval{};
};

struct Series {
    std::string label;  ///< a curve's theory and its measurements share one
    std::string colour;
    bool line = false;
    bool dashed = false;
    bool markers = false;
    std::vector<Mark> marks{};  ///< by rising x
};

struct Panel {
    std::string title;
    std::string note;
    std::vector<Series> series{};
    int lowest_decade = -1;  ///< the axis runs from there up to 1
};

/// What the SVG and the HTML both draw: word error rates in one panel, and bit error rates in another.
struct Plot {
    std::string title;
    std::string x_label;
    bool log_x = false;
    double x_low = 0;
    double x_high = 0;
    std::vector<Panel> panels{};
};

Plot make_plot(const Report& report);
std::string json(const Plot& plot);

}  // namespace rssim
