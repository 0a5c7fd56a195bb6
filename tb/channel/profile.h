#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace rssim {

/// The board's noise: each bit of a word flips with probability value / 65535. Entry 0 is the top
/// bit of the first symbol sent.
using NoiseTable = std::vector<std::uint16_t>;

constexpr double noise_scale = 65535;

/// 65535 * peak * exp(-((bit - (bits - 1) / 2 - shift) / sigma)^2), rounded. `sigma` and `shift` are
/// in bits. Throws Error unless sigma is above 0 and peak is from 0 to 1.
NoiseTable bell_profile(unsigned bits, double sigma, double shift, double peak);

/// Exactly `bits` whole numbers from 0 to 65535, between spaces, commas or lines. `#` starts a
/// comment. An Error gives FILE:LINE.
NoiseTable parse_noise_table(std::string text, const std::string& path, unsigned bits);

/// The chance that any of a symbol's m bits flips.
double symbol_hit_probability(const NoiseTable& table, unsigned m, unsigned index);

/// The chance that more than t symbols are hit, by the Poisson-binomial law.
double word_loss_probability(const NoiseTable& table, unsigned m, unsigned t);

}  // namespace rssim
