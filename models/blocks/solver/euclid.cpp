#include "models/blocks/solver/euclid.h"

namespace rssim {

SolverSchedule Euclid::schedule(const Plan& plan) {
    const unsigned fold = plan.fold_for(plan.cells());
    return {plan.code.r() * fold, true, 0, fold};
}

Euclid::Euclid(const sc_core::sc_module_name& name, const Plan& plan)
    : Solver(name, plan), fold_(plan.schedule.fold), groups_(divide_up(plan.cells(), fold_)) {
    resize(remainder_, r_);
    resize(divisor_, r_);
    resize(locator_, max_degree_ + 1);
    resize(auxiliary_, max_degree_ + 1);
}

void Euclid::load() {
    phase_ = 0;
    divisor_lead_ = 1;  // x^r
    for (unsigned i = 0; i < r_; ++i) {
        remainder_[i] = in.data.read().syndrome[r_ - 1 - i];
        divisor_[i] = 0;
    }
    for (unsigned i = 0; i <= max_degree_; ++i) {
        locator_[i] = i == 0 ? 1 : 0;
        auxiliary_[i] = 0;
    }
}

void Euclid::reduce_remainder(unsigned i, Element cross, bool swap) {
    Element below = 0;
    if (i + 1 < r_) below = remainder_[i + 1];
    Element product = gf_.multiply(lead_, divisor_[i]);
    remainder_[i] = gf_.multiply(cross, below) ^ (erasing() ? remainder_[i] : product);
    if (swap) divisor_[i] = below;
}

void Euclid::update_locator(unsigned i, Element cross, bool swap) {
    Element addend = 0;
    if (i > 0) {
        Element product = gf_.multiply(lead_, auxiliary_[i]);
        addend = erasing() ? locator_[i - 1] : product;
        auxiliary_[i] = swap ? locator_[i - 1] : auxiliary_[i - 1];
    }
    locator_[i] = gf_.multiply(cross, locator_[i]) ^ addend;
}

void Euclid::advance() {
    if (fold_ == 1 || phase_ == 0) lead_ = remainder_[0];
    bool swap = grows(lead_);  // the remainder's degree has fallen below the divisor's
    Element cross = divisor_lead_;
    if (erasing()) cross = erasure();

    // In this order each cell reads its neighbour before that changes.
    for (unsigned group = 0; group < groups_; ++group) {
        const unsigned cell = fold_ == 1 ? group : static_cast<unsigned>(phase_ * groups_ + group);
        if (cell < r_) {
            reduce_remainder(cell, cross, swap);
        } else if (cell <= r_ + max_degree_) {
            update_locator(r_ + max_degree_ - cell, cross, swap);
        }
    }
    if (fold_ == 1 || phase_ == fold_ - 1) {
        if (swap) divisor_lead_ = lead_;
        end_step(swap);
        phase_ = 0;
    } else {
        phase_ = phase_ + 1;
    }
}

void Euclid::conclude() {
    for (unsigned i = 0; i <= max_degree_; ++i) result_.locator[i] = locator_[max_degree_ - i];
    for (unsigned i = 0; i < max_degree_; ++i) result_.evaluator[i] = remainder_[max_degree_ - 1 - i];
}

void Euclid::show_datapath(Watch& watch) const {
    if (fold_ > 1) watch.count("phase", phase_);
    watch.symbols("remainder", remainder_);
    watch.symbol("divisor_lead", divisor_lead_);
    watch.symbols("divisor", divisor_);
    watch.symbols("locator", locator_);
    watch.symbols("auxiliary", auxiliary_);
}

}  // namespace rssim
