#pragma once

// Written by `./run calibrate`, which fits these weights to synthesis runs. Their order is that of
// the features in estimate.cpp.

#include <vector>

#include "models/generate/cost/resources.h"

// clang-format off
namespace rssim::calibration {

inline const std::vector<double>& area_weights(Target target) {
    static const std::vector<double> xc7{1, 0.4076, 0.01696, 0.3808, 0.3331, 0.006144, 0.6807, 0.4903, 0.4877};
    static const std::vector<double> xc3sa{1, 0.07865, 0.05374, 0.4249, 0.7885, 0, 1.225, 0.3693, 0.6137};
    static const std::vector<double> ice40{1, 0.3211, 0.02297, 0.3507, 0.8843, 0, 1.113, 0.2201, 0.4011};
    return target == Target::xc7 ? xc7 : target == Target::xc3sa ? xc3sa : ice40;
}

inline const std::vector<double>& period_weights() {
    static const std::vector<double> nanoseconds{5.921, 0.02316, 0.006791};
    return nanoseconds;
}

}  // namespace rssim::calibration
