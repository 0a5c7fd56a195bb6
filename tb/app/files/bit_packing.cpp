// Four symbols move between the 16-bit lanes of a 64-bit number and one run of bits in it, two runs at a
// time.
#include "tb/app/files/bit_packing.h"

#include <algorithm>
#include <boost/endian/conversion.hpp>
#include <cstring>

namespace rssim {
namespace {

namespace endian = boost::endian;

/// The compiler works on both at once, with the vectors that every processor of its target has.
using Two = std::uint64_t __attribute__((vector_size(16)));

constexpr std::uint64_t even_lanes = 0x0000ffff0000ffff;
constexpr std::uint64_t low_half = 0xffffffff;

/// How many of the symbols can go in eights. A run that starts at any bit of a byte must fit in 64 bits.
std::size_t in_eights(unsigned width, std::size_t count) {
    return 4 * width + 7 <= 64 && endian::order::native == endian::order::little ? count - count % 8 : 0;
}

template <BitOrder order>
inline Two runs_of(const Symbol* symbols, unsigned width) {
    Two lanes{};
    std::memcpy(&lanes, symbols, sizeof lanes);
    const Two even = lanes & even_lanes;
    const Two odd = lanes >> 16 & even_lanes;
    const Two pairs = order == BitOrder::msb ? even << width | odd : odd << width | even;
    return order == BitOrder::msb ? (pairs & low_half) << 2 * width | pairs >> 32
                                  : pairs >> 32 << 2 * width | (pairs & low_half);
}

template <BitOrder order>
inline Two lanes_of(Two runs, unsigned width) {
    const Two low = runs & ((std::uint64_t{1} << 2 * width) - 1);
    const Two high = runs >> 2 * width;
    const Two pairs = order == BitOrder::msb ? low << 32 | high : high << 32 | low;
    const std::uint64_t mask = ((1U << width) - 1) * (low_half + 2);  // a symbol in each half
    return order == BitOrder::msb ? (pairs & mask) << 16 | (pairs >> width & mask)
                                  : (pairs >> width & mask) << 16 | (pairs & mask);
}

/// `first` is below 8.
template <BitOrder order>
std::uint64_t bits_at(const std::uint8_t* bytes, std::size_t first, unsigned count) {
    if (order == BitOrder::msb) return endian::load_big_u64(bytes) << first >> (64 - count);
    return endian::load_little_u64(bytes) >> first & ((std::uint64_t{1} << count) - 1);
}

/// Moves a place within a byte on by so many bits, and returns the bytes that it passed.
std::size_t move_on(std::size_t& place, unsigned bits) {
    if (bits % 8 == 0) return bits / 8;
    const std::size_t end = place + bits;
    place = end % 8;
    return end / 8;
}

template <BitOrder order, class Width>
void unpack_in(Width width, const std::uint8_t* bytes, std::size_t first, Symbol* symbols,
               std::size_t count) {
    const std::size_t grouped = in_eights(width, count);
    bytes += first / 8;
    first %= 8;
    const auto take = [&](unsigned bits) {
        const std::uint64_t run = bits_at<order>(bytes, first, bits);
        bytes += move_on(first, bits);
        return run;
    };
    for (std::size_t i = 0; i < grouped; i += 8) {
        const Two lanes = lanes_of<order>(Two{take(4 * width), take(4 * width)}, width);
        std::memcpy(symbols + i, &lanes, sizeof lanes);
    }
    for (std::size_t i = grouped; i < count; ++i) symbols[i] = take(width);
}

/// Calls `work` with the order, and with the width, as a constant for those of raw files and of Ethernet.
/// Shifts by constants take half the time.
template <class Work>
void specialised(Packing packing, const Work& work) {
    using Msb = std::integral_constant<BitOrder, BitOrder::msb>;
    using Lsb = std::integral_constant<BitOrder, BitOrder::lsb>;
    const std::integral_constant<unsigned, 10> ten;
    if (packing.order == BitOrder::msb)
        return packing.width == 10 ? work(Msb(), ten) : work(Msb(), packing.width);
    if (packing.width == 8) return work(Lsb(), std::integral_constant<unsigned, 8>());
    if (packing.width == 16) return work(Lsb(), std::integral_constant<unsigned, 16>());
    return packing.width == 10 ? work(Lsb(), ten) : work(Lsb(), packing.width);
}

}  // namespace

Packing Packing::of(Form form, const Field& field, const FileFormat& format) {
    if (form == Form::packed) return {field.m(), format.order()};
    return {field.m() > 8 ? 16U : 8U, BitOrder::lsb};
}

void unpack(Packing packing, const std::uint8_t* bytes, std::size_t first, Symbol* symbols,
            std::size_t count) {
    specialised(packing, [&](auto order, auto width) {
        unpack_in<decltype(order)::value>(width, bytes, first, symbols, count);
    });
}

template <BitOrder order, class Width>
void Packer::put(Width width, const Symbol* symbols, std::size_t count, char* out) {
    std::uint64_t kept = kept_;
    std::size_t bits = kept_bits_;
    // It stores eight bytes, and moves on by those that are whole.
    const auto give = [&](std::uint64_t run, unsigned size) {
        kept = order == BitOrder::msb ? kept << size | run : kept | run << bits;
        const std::uint64_t stored = order == BitOrder::msb
                                         ? endian::native_to_big(kept << (64 - size - bits))
                                         : endian::native_to_little(kept);
        std::memcpy(out, &stored, sizeof stored);
        const std::size_t whole = move_on(bits, size);
        out += whole;
        if (order == BitOrder::lsb) kept >>= 8 * whole;
    };
    const std::size_t grouped = in_eights(width, count);
    for (std::size_t i = 0; i < grouped; i += 8) {
        const Two runs = runs_of<order>(symbols + i, width);
        give(runs[0], 4 * width);
        give(runs[1], 4 * width);
    }
    for (std::size_t i = grouped; i < count; ++i) give(symbols[i], width);
    kept_ = kept;
    kept_bits_ = bits;
}

void Packer::append(const Symbol* symbols, std::size_t count, std::string& bytes) {
    const std::size_t start = bytes.size();
    bytes.resize(start + (kept_bits_ + count * packing_.width) / 8 + sizeof kept_);
    specialised(packing_, [&](auto order, auto width) {
        put<decltype(order)::value>(width, symbols, count, &bytes[start]);
    });
    bytes.resize(bytes.size() - sizeof kept_);
}

void Packer::finish(std::string& bytes) {
    if (kept_bits_ != 0)
        bytes += static_cast<char>(packing_.order == BitOrder::msb ? kept_ << (8 - kept_bits_) : kept_);
    kept_ = kept_bits_ = 0;
}

}  // namespace rssim
