#pragma once

#include "models/codec/codec.h"
#include "tb/channel/random.h"

/// Seeded codes and words for property tests.
namespace rssim::test {

/// Any field, alpha, fcr and prim, with m up to `max_m` and n up to `max_n`.
Code random_code(Random& random, unsigned max_m, unsigned max_n);

struct Sample {
    Word message;
    Word sent;
    Word received;  ///< an erased symbol holds a random value
    std::vector<std::uint8_t> erased;
};

Sample sample(const Code& code, Random& random, unsigned errors, unsigned erasures);
/// Mostly at the bound, or just on either side of it, and sometimes far past it.
Sample random_sample(const Code& code, Random& random, bool with_erasures);

}  // namespace rssim::test
