#pragma once

#include <string>

namespace rssim::bench {

/// Of a whole `rssim sim` on RS(255,223), with ribm and 16 errors a word: start-up, source,
/// encoder, channel, decoder, monitor and scoreboard.
double simulated_words_a_second(const std::string& model, unsigned words,
                                const std::string& architecture = "streaming");

}  // namespace rssim::bench
