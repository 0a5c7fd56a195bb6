#pragma once

#include <cstdint>

namespace rssim {

struct Interval {
    double low = 0;
    double high = 1;
};

/// The Clopper-Pearson interval for a probability. It misses at most `risk` of the time, half of
/// that on each side.
Interval binomial_interval(std::uint64_t events, std::uint64_t trials, double risk);

/// The bit error rate of uncoded BPSK at this Eb/N0, and the reverse for a rate below 1/2.
double uncoded_error_rate(double decibels);
double uncoded_decibels(double error_rate);

}  // namespace rssim
