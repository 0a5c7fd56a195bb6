#pragma once

#include <filesystem>

#include "models/generate/cost/features.h"
#include "models/generate/rtl/tops.h"
#include "tb/app/synth/measure.h"
#include "tb/channel/channel_choice.h"

namespace rssim::calibration {

/// One design, and what the tools make of it.
struct Sample {
    Plan plan;
    Top top;
    bool routed = false;
    Measurement real{};

    // For standard cells: the traffic, and what it switches in the whole design for a bit of message.
    ChannelKind channel = ChannelKind::bsc;
    double point = 0;
    double load = 1;
    Features switching{};
};

/// The seeded designs that a target's weights are fitted on, or the others, which only measure the error. The
/// two sets share no code, as one has an even n and the other an odd n. What the tools find is kept in
/// `cache` by the Verilog's contents, so a second fit costs nothing.
std::vector<Sample> measured_samples(Target target, bool unseen, const std::filesystem::path& cache);

void add_to(Features& sum, const Features& more);

}  // namespace rssim::calibration
