#pragma once

#include <cstdint>

/// The board's random numbers. Two maximal-length LFSRs with coprime periods each shift 16 times a
/// draw, so no two draws share a bit, and their sum repeats only after about 2^60 draws.
namespace rssim::lfsr {

constexpr unsigned draw_bits = 16;

/// x^31 + x^13 + 1 and x^29 + x^2 + 1. The oldest bit is bit 0.
constexpr unsigned first_length = 31;
constexpr unsigned first_tap = 13;
constexpr std::uint32_t first_seed = 0x2545f491;
constexpr unsigned second_length = 29;
constexpr unsigned second_tap = 2;
constexpr std::uint32_t second_seed = 0x0e3779b9;

/// The state 16 shifts on. A tap at least 16 below the length makes each new bit one XOR gate.
inline std::uint32_t leap(std::uint32_t state, unsigned length, unsigned tap) {
    const std::uint32_t fresh = (state ^ (state >> tap)) & 0xffffU;
    return (state >> draw_bits) | (fresh << (length - draw_bits));
}

inline std::uint32_t draw(std::uint32_t first, std::uint32_t second) {
    return (first ^ second) & 0xffffU;
}

}  // namespace rssim::lfsr
