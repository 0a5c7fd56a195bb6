#include "models/stream/sim/scaled_row.h"

#include <cstring>

#include "models/base/bits.h"

#if defined(__x86_64__) && !defined(__clang__)
#define RSSIM_WITH_AVX2 [[gnu::target_clones("avx2", "default")]]
#else
#define RSSIM_WITH_AVX2
#endif

namespace rssim {
namespace {

constexpr unsigned block = Row<Symbol>::block;
using Lanes [[gnu::vector_size(2 * block)]] = std::int16_t;
using UnsignedLanes [[gnu::vector_size(2 * block)]] = std::uint16_t;

RSSIM_WITH_AVX2 void scale_blocks(Symbol* row, const Symbol* planes, unsigned blocks, unsigned m,
                                  Symbol addend) {
    for (; blocks > 0; --blocks, row += block) {
        UnsignedLanes rest;
        Lanes plane;
        std::memcpy(&rest, row, sizeof rest);
        std::memcpy(&plane, planes, sizeof plane);
        planes += block;
        Lanes product = plane & static_cast<std::int16_t>(addend);
        rest <<= 16 - m;
#pragma GCC unroll 8
        for (unsigned bit = 0; bit < m; ++bit, planes += block, rest += rest) {
            std::memcpy(&plane, planes, sizeof plane);
            product ^= plane & (reinterpret_cast<Lanes>(rest) >> 15);
        }
        std::memcpy(row, &product, sizeof product);
    }
}

RSSIM_WITH_AVX2 void shift_blocks(Symbol* row, const Symbol* planes, unsigned blocks, unsigned m, Symbol a) {
    // From the top down, so that each block reads its neighbour before that changes.
    while (blocks-- > 0) {
        const Symbol* own = planes + blocks * (m + 1) * block;
        Lanes sum;
        Lanes plane;
        if (blocks > 0) {
            std::memcpy(&sum, row + blocks * block - 1, sizeof sum);
        } else {
            std::memcpy(&plane, row, sizeof plane);
            sum = __builtin_shufflevector(Lanes{}, plane, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27,
                                          28, 29, 30);
        }
        std::memcpy(&plane, own, sizeof plane);
        sum &= plane;
        UnsignedLanes rest = (UnsignedLanes{} + a) << (16 - m);
#pragma GCC unroll 8
        for (unsigned bit = 1; bit <= m; ++bit, rest += rest) {
            std::memcpy(&plane, own + bit * block, sizeof plane);
            sum ^= plane & (reinterpret_cast<Lanes>(rest) >> 15);
        }
        std::memcpy(row + blocks * block, &sum, sizeof sum);
    }
}

}  // namespace

VectorRow::VectorRow(const char* /*name*/, const Field& field, const std::vector<Symbol>& factors)
    : field_(field),
      factors_(factors),
      blocks_(divide_up(factors.size(), block)),
      planes_(blocks_ * (field.m() + 1) * block) {
    row_.resize(factors.size());
    for (unsigned i = 0; i < factors.size(); ++i) {
        Symbol* planes = &planes_[i / block * (field.m() + 1) * block + i % block];
        planes[0] = 0xffff;
        for (unsigned plane = 1; plane <= field.m(); ++plane)
            planes[plane * block] = field.multiply(factors[i], 1U << (field.m() - plane));
    }
}

void VectorRow::scale_each(Symbol addend) {
    scale_blocks(&row_[0], planes_.data(), blocks_, field_.m(), addend);
}

void VectorRow::shift_up(Symbol a) {
    shift_blocks(&row_[0], planes_.data(), blocks_, field_.m(), a);
}

}  // namespace rssim
