#pragma once

#include <array>
#include <vector>

#include "models/stream/watch.h"

namespace rssim {

/// A row of registers, each with a constant multiplier, as a simulation wants it: on vector
/// instructions. The synthesis version of target.h has the same methods as plain loops.
class VectorRow {
public:
    VectorRow(const char* name, const Field& field, const std::vector<Symbol>& factors);

    Symbol get(unsigned i) const { return row_[i]; }
    void set(unsigned i, Symbol a) { row_[i] = a; }
    /// `a` times factor i.
    Symbol scale(unsigned i, Symbol a) const { return field_.multiply(a, factors_[i]); }
    /// Each register becomes itself times its factor, plus `addend`.
    void scale_each(Symbol addend);
    /// Each register becomes the one below it, plus its factor times `a`.
    void shift_up(Symbol a);

    /// Of all the registers, and of every second one.
    Symbol sum() const {
        const std::array<Symbol, 2> both = sums();
        return both[0] ^ both[1];
    }
    Symbol odd_sum() const { return sums()[1]; }

    void show(Watch& watch, const std::string& name) const { watch.symbols(name, row_); }

private:
    std::array<Symbol, 2> sums() const {
        std::array<Symbol, 8> total{};
        for (const Symbol* part = row_.begin(); part < row_.end(); part += total.size()) {
            for (std::size_t i = 0; i < total.size(); ++i) total[i] ^= part[i];
        }
        return {static_cast<Symbol>(total[0] ^ total[2] ^ total[4] ^ total[6]),
                static_cast<Symbol>(total[1] ^ total[3] ^ total[5] ^ total[7])};
    }

    Field field_;
    std::vector<Symbol> factors_;
    Row<Symbol> row_;
    unsigned blocks_;
    /// For each block of the row: which entries are real, then the factors times each bit, top first.
    std::vector<Symbol> planes_;
};

}  // namespace rssim
