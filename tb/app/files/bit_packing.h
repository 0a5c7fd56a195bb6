#pragma once

#include <string>

#include "models/gf/field.h"
#include "tb/app/files/file_format.h"

/// Symbols of `width` bits that lie in bytes with no gaps. A raw file is the case of 8 or 16 bits, lsb first.
namespace rssim {

struct Packing {
    unsigned width;
    BitOrder order;

    /// Of a raw or a packed file.
    static Packing of(Form form, const Field& field, const FileFormat& format);
};

/// The buffer that unpack() reads must go on for so many bytes after its last symbol.
constexpr std::size_t unpacking_slack = 8;

/// `count` symbols, of which the first begins at bit `first` of the bytes.
void unpack(Packing packing, const std::uint8_t* bytes, std::size_t first, Symbol* symbols,
            std::size_t count);

class Packer {
public:
    explicit Packer(Packing packing) : packing_(packing) {}

    /// Appends the bytes that are whole, and keeps the remaining bits for the next call.
    void append(const Symbol* symbols, std::size_t count, std::string& bytes);
    /// Appends those bits, filled up with zeros.
    void finish(std::string& bytes);

private:
    template <BitOrder order, class Width>
    void put(Width width, const Symbol* symbols, std::size_t count, char* out);

    Packing packing_;
    std::uint64_t kept_ = 0;  ///< in its low bits
    unsigned kept_bits_ = 0;  ///< below 8
};

}  // namespace rssim
