#pragma once

#include <functional>
#include <memory>

#include "tb/app/rates/cluster.h"
#include "tb/app/rates/result.h"
#include "tb/app/rates/study.h"

namespace rssim {

/// How a study is carried out. None of it changes the results.
struct RunSettings {
    unsigned threads = 1;
    /// A file to go on from, and to keep up to date. Empty for none.
    std::string checkpoint{};
    /// A curve's codec, for one thread. The default is a new FastCodec.
    std::function<std::shared_ptr<Codec>(std::size_t curve)> codec{};

    // Called only in the leading process:
    std::function<void(double point, const Counts& so_far)> on_progress{};
    std::function<void(const PointResult&)> on_result{};
};

/// Every point of the first curve, then of the second, and so on. Returns false if an interrupt
/// stopped it first; the checkpoint then holds all that was counted.
bool run_study(const Study& study, const RunSettings& settings, const Cluster& cluster);

}  // namespace rssim
