#pragma once

#include "models/design/plan.h"
#include "models/generate/cost/inventory.h"
#include "models/generate/cost/resources.h"

namespace rssim {

/// The counts that a calibration weighs. Each estimate is a weighted sum of one list.
using Features = std::vector<double>;
double weighted(const Features& features, const std::vector<double>& weights);

/// What follows from the structure alone: registers, RAM, and LUTs that are not logic.
Resources storage(const Inventory& parts, Target target);

/// For LUTs or gates. The first is known, and has a weight of 1. On an FPGA the others are scaled so that
/// theirs are near 1. `longest` is the `levels` of the whole design, which ABC tries to shorten.
Features area_features(const Inventory& parts, Target target, const Plan& plan, double longest);
Features level_features(const Inventory& parts);
/// `area` is the whole design's, which sets the length of its wires.
Features period_features(const Inventory& parts, Target target, double area);

}  // namespace rssim
