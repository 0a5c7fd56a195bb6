#include "models/base/error.h"
#include "models/blocks/solver/solver_rtl.h"

// Here the remainder and the locator share one row, and so do the divisor and the auxiliary (Sarwate and
// Yan). The locator moves down a cell with each step, into the cells that the remainder has given up. All
// cells are then alike, and the row passes through G pairs of multipliers, G cells a cycle.
namespace rssim::hdl {
namespace {

class FoldedEuclid {
public:
    explicit FoldedEuclid(SolverRtl& solver);

private:
    struct Cell {
        Expr remainder;
        Expr divisor;
    };

    Cell updated(unsigned group, const Cell& cell, const Expr& above);
    /// Each of these returns the row's first cells, as they stand for the result, and sets the next lead.
    Exprs in_shift_registers();
    Exprs in_memory();

    SolverRtl& s_;
    Module& m_;
    unsigned fold_;
    unsigned groups_;
    Exprs first_row_;
    Expr phase_;
    Expr step_ends_;
    Expr lead_;
    Expr cross_;
    Expr swap_;
};

FoldedEuclid::FoldedEuclid(SolverRtl& solver)
    : s_(solver),
      m_(s_.module),
      fold_(s_.plan.schedule.fold),
      groups_(divide_up(s_.plan.cells(), fold_)),
      first_row_(s_.syndromes.rbegin(), s_.syndromes.rend()) {
    first_row_.resize(groups_ * fold_, s_.gf.symbol(0));
    first_row_[s_.plan.cells() - 1] = s_.gf.symbol(1);
    phase_ = m_.counter("phase", fold_ - 1);
    step_ends_ = m_.reg("step_ends", 1);
    lead_ = m_.reg("lead", s_.gf.m());
    const Expr divisor_lead = m_.reg("divisor_lead", s_.gf.m());
    swap_ = s_.grows(lead_);
    m_.comment("An erasure's step multiplies by 1 + X x instead");
    cross_ = m_.wire("scale", select(s_.erasing, s_.erasure, divisor_lead));

    const Exprs found = groups_ == 1 ? in_memory() : in_shift_registers();
    m_.when(s_.advance, [&] { m_.set({phase_, step_ends_}, {phase_ + 1, phase_ == fold_ - 2}); });
    m_.set_if(s_.advance & step_ends_ & swap_, divisor_lead, lead_);
    m_.set_if(s_.load, lead_, first_row_[0]);
    m_.reset_if(s_.load | (s_.advance & step_ends_), {phase_, step_ends_});
    m_.reset_if(s_.load, {divisor_lead}, 1);
    s_.end_step(step_ends_, swap_);
    const unsigned most = s_.plan.max_degree;
    s_.conclude({found.rend() - 2 * most - 1, found.rend() - most}, {found.rend() - most, found.rend()});
}

// The divisor is 0 until the erasures are in, so their step need only add the cell.
FoldedEuclid::Cell FoldedEuclid::updated(unsigned group, const Cell& cell, const Expr& above) {
    const Expr value = s_.gf.dot({cross_, lead_}, {above, cell.divisor}) ^ gated(s_.erasing, cell.remainder);
    return {m_.wire(join("updated_", group), value), select(swap_, above, cell.divisor)};
}

Exprs FoldedEuclid::in_shift_registers() {
    const Exprs remainder = m_.regs("remainder", first_row_.size(), s_.gf.m());
    const Exprs divisor = m_.regs("divisor", first_row_.size(), s_.gf.m());
    Exprs next_remainder(remainder.begin() + groups_, remainder.end());
    Exprs next_divisor(divisor.begin() + groups_, divisor.end());
    for (unsigned group = 0; group < groups_; ++group) {
        // At the end of a step, the cell above the last is already the first of the next.
        const Expr above =
            m_.wire("above", gated(group + 1 < groups_ ? flag(true) : ~step_ends_, remainder[group + 1]));
        const Cell next = updated(group, {remainder[group], divisor[group]}, above);
        next_remainder.push_back(next.remainder);
        next_divisor.push_back(next.divisor);
    }
    m_.when(s_.advance, [&] {
        m_.set(remainder, next_remainder);
        m_.set(divisor, next_divisor);
        m_.set_if(step_ends_, lead_, next_remainder[0]);
    });
    m_.when(s_.load, [&] { m_.set(remainder, first_row_); });
    m_.reset_if(s_.load, divisor);
    return s_.outcome(remainder, next_remainder);
}

// A word of the memory holds a cell's remainder beside the divisor of the cell below, as they are used
// together. The first step reads the syndromes instead, and the last leaves its cells in registers.
Exprs FoldedEuclid::in_memory() {
    const unsigned width = s_.gf.m();
    const unsigned r = s_.plan.code.r();
    const auto word = m_.memory("cells", 2 * width, fold_);
    const Expr ahead = m_.counter("two_ahead", fold_ - 1);
    const Expr stored = m_.reg("stored", 2 * width);
    const Expr first_step = m_.reg("first_step", 1);
    const Expr seed = m_.reg("seed", width);
    const Expr here = m_.reg("here", width);
    const Expr last_divisor = m_.reg("last_divisor", width);
    const Exprs found = m_.regs("found", 2 * s_.plan.max_degree + 1, width);
    Exprs seeds = first_row_;
    seeds[0] = seeds[1] = s_.gf.symbol(0);
    for (unsigned i = 2; i < r; ++i) {
        seeds[i] = m_.reg(join("syndrome_", r - 1 - i), width);
        m_.set_if(s_.load, seeds[i], first_row_[i]);
    }

    const Expr stored_remainder = stored.slice(0, width);
    const Expr above = m_.wire("above", gated(~step_ends_, select(first_step, seed, stored_remainder)));
    const Cell next = updated(
        0, {here, m_.wire("divisor", gated(~first_step & ~step_ends_, stored.slice(width, width)))}, above);
    Exprs next_found(found.begin() + 1, found.end());
    next_found.push_back(next.remainder);
    m_.when(s_.advance, [&] {
        m_.set(word(phase_), concat({next.remainder, last_divisor}));
        m_.set({stored, ahead, seed}, {word(ahead), next_in_ring(ahead, fold_ - 1), pick(seeds, ahead)});
        m_.set({here, last_divisor}, {select(step_ends_, stored_remainder, above), next.divisor});
        m_.when(step_ends_, [&] { m_.set({lead_, first_step}, {stored_remainder, flag(false)}); });
        m_.when(phase_ < found.size(), [&] { m_.set(found, next_found); });
    });
    m_.when(s_.load, [&] { m_.set({here, seed}, {first_row_[0], first_row_[1]}); });
    m_.reset_if(s_.load, {first_step}, 1);
    m_.reset_if(s_.load, {ahead}, 2);
    return found.size() == fold_ ? s_.outcome(found, next_found) : found;
}

}  // namespace

void folded_euclid_rtl(SolverRtl& s) {
    s.module.summary =
        join("The modified Euclidean algorithm: ", s.plan.code.r(), " steps of ", s.plan.schedule.fold,
             " cycles. The remainder and the locator lie in one row, highest degree first, which passes "
             "through the multipliers once in each step.");
    const FoldedEuclid description(s);
}

}  // namespace rssim::hdl
