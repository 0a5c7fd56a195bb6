#pragma once

// Written by `./run calibrate`, which fits these weights to synthesis runs. Their order is that of
// the features in estimate.cpp.

#include <vector>

#include "models/generate/cost/resources.h"

// clang-format off
namespace rssim::calibration {

inline const std::vector<double>& area_weights(Target target) {
    static const std::vector<double> xc7{1, 0.7899, 0.4452, 0.001873, 0.8877, 1.309, 0.2883};
    static const std::vector<double> xc3sa{1, 1.057, 0.5842, 0, 1.575, 5.961, 0};
    static const std::vector<double> ice40{1, 0.7218, 0.4117, 0.007062, 1.234, 1.092, 0.4456};
    return target == Target::xc7 ? xc7 : target == Target::xc3sa ? xc3sa : ice40;
}

inline const std::vector<double>& period_weights() {
    static const std::vector<double> nanoseconds{0, 0.4852, 0.1004};
    return nanoseconds;
}

}  // namespace rssim::calibration
