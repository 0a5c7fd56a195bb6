#pragma once

#include <string>
#include <vector>

#include "tb/app/rates/counts.h"

namespace rssim {

/// How far a run has come. The file is lines of text: its kind and format version, `run` and a
/// setting, `tally` and a job's counts, and last `end` and a digest of all before it.
struct Checkpoint {
    std::vector<std::string> settings;
    std::vector<Counts> tallies;  ///< one for each job begun, in order
};

std::string format_checkpoint(const Checkpoint& checkpoint);

/// Throws Error, which names `path`, unless the text is a whole checkpoint of this version.
Checkpoint parse_checkpoint(const std::string& text, const std::string& path);

/// The counts saved at `path`, or none if it is missing or empty. Throws Error if they are of a run
/// with other settings.
std::vector<Counts> resume(const std::string& path, const std::vector<std::string>& settings);

}  // namespace rssim
