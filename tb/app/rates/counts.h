#pragma once

#include <array>
#include <cstdint>

namespace rssim {

/// What was counted over some words. A word is a whole frame.
struct Counts {
    std::uint64_t words = 0;
    std::uint64_t failed = 0;
    std::uint64_t miscorrected = 0;
    std::uint64_t codeword_errors = 0;
    std::uint64_t bit_errors = 0;  ///< in the message, after decoding
    // Before decoding:
    std::uint64_t hit_words = 0;
    std::uint64_t wrong_symbols = 0;  ///< and not erased
    std::uint64_t erased_symbols = 0;
    std::uint64_t flipped_bits = 0;

    std::uint64_t word_errors() const { return failed + miscorrected; }
};

/// In the order of a checkpoint's columns.
constexpr std::array each_count{&Counts::words,           &Counts::failed,         &Counts::miscorrected,
                                &Counts::codeword_errors, &Counts::bit_errors,     &Counts::hit_words,
                                &Counts::wrong_symbols,   &Counts::erased_symbols, &Counts::flipped_bits};

inline Counts& operator+=(Counts& sum, const Counts& more) {
    for (const auto count : each_count) sum.*count += more.*count;
    return sum;
}

}  // namespace rssim
