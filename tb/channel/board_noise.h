#pragma once

#include "models/base/lfsr.h"
#include "tb/channel/error_model.h"
#include "tb/channel/profile.h"

namespace rssim {

/// The flips that the board makes, one call for each bit sent, with no clock.
class NoiseSource {
public:
    /// With seed 1 it starts as the board does after a reset.
    explicit NoiseSource(std::uint64_t seed = 1) {
        const std::uint64_t offset = (seed - 1) * 0x9e3779b97f4a7c15U;
        first_ = moved(lfsr::first_seed, offset, lfsr::first_length);
        second_ = moved(lfsr::second_seed, offset >> 32, lfsr::second_length);
    }

    /// From 1 to 65535: a draw of 0 is thrown away.
    unsigned draw() {
        std::uint32_t drawn = 0;
        while (drawn == 0) {
            drawn = lfsr::draw(first_, second_);
            first_ = lfsr::leap(first_, lfsr::first_length, lfsr::first_tap);
            second_ = lfsr::leap(second_, lfsr::second_length, lfsr::second_tap);
        }
        return drawn;
    }
    /// True with probability value / 65535.
    bool flips(std::uint16_t value) { return draw() <= value; }

private:
    static std::uint32_t moved(std::uint32_t state, std::uint64_t offset, unsigned length) {
        const std::uint64_t period = (std::uint64_t{1} << length) - 1;
        return static_cast<std::uint32_t>(1 + (state - 1 + offset % period) % period);
    }

    std::uint32_t first_;
    std::uint32_t second_;
};

/// The noise table, with the flips that the board's own shift registers would make.
class BoardNoise : public ErrorModel {
public:
    BoardNoise(NoiseTable table, Field field, bool non_linear, std::uint64_t seed)
        : table_(std::move(table)), field_(std::move(field)), non_linear_(non_linear), source_(seed) {}

    void draw(Random& random, Hits& hits) override;
    bool erases() const override { return false; }

private:
    NoiseTable table_;
    Field field_;
    bool non_linear_;
    NoiseSource source_;
};

}  // namespace rssim
