#pragma once

// Written by `./run calibrate`, which fits these weights to synthesis runs. Their order is that of
// the features in estimate.cpp.

#include <vector>

#include "models/generate/cost/resources.h"

// clang-format off
namespace rssim::calibration {

inline const std::vector<double>& area_weights(Target target) {
    static const std::vector<double> xc7{1, 0.4169, 0.01629, 0.3784, 0.3279, 0.009161, 0.6832, 0.4983, 0.4876};
    static const std::vector<double> xc3sa{1, 0.8666, 0, 0.5542, 0, 0.3756, 0.6305, 1.65, 0.7176};
    static const std::vector<double> ice40{1, 0.4408, 0.01469, 0.3824, 0.7295, 0.03271, 1.021, 0.4444, 0.4338};
    return target == Target::xc7 ? xc7 : target == Target::xc3sa ? xc3sa : ice40;
}

inline const std::vector<double>& period_weights() {
    static const std::vector<double> nanoseconds{5.946, 0.02361, 0.006681};
    return nanoseconds;
}

}  // namespace rssim::calibration
