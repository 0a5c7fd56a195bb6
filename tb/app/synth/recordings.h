#pragma once

#include <set>

#include "models/generate/rtl/tops.h"

namespace rssim {

/// Vectors for the generated benches, from the cycle model. The encoder and the decoder get words
/// from clean to past the bound, with stalls and resets. The board gets each command, and `notify`
/// hears of any that would take too long. A process can do this once.
std::map<Top, PortVectors> record_vectors(const Plan& plan, const BoardTiming& timing,
                                          const std::set<Top>& tops, std::uint64_t seed,
                                          const std::function<void(std::string_view)>& notify);

}  // namespace rssim
