#pragma once

#include <filesystem>

#include "models/generate/rtl/tops.h"
#include "tb/app/synth/measure.h"

namespace rssim::calibration {

/// One design, and what the tools make of it.
struct Sample {
    Plan plan;
    Top top;
    Measurement real{};
};

/// The seeded designs that a target's weights are fitted on, or the others, which only measure the error. The
/// two sets share no code, as one has an even n and the other an odd n. What the tools find is kept in
/// `cache` by the Verilog's contents, so a second fit costs nothing.
std::vector<Sample> measured_samples(Target target, bool unseen, const std::filesystem::path& cache);

}  // namespace rssim::calibration
