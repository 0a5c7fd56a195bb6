#include "models/blocks/solver/serial_bm.h"

namespace rssim {

// The evaluator's coefficient i comes out times c^(i + 1) against the locator, where c^(i + fcr) is wanted.
SolverSchedule SerialBm::schedule(const Plan& plan) {
    const Symbol factor = plan.code.field().power(plan.locator_scale(), std::int64_t{plan.code.fcr()} - 1);
    return {steps(plan.code.r(), plan.max_degree), true, 0, 1, factor};
}

SerialBm::SerialBm(const sc_core::sc_module_name& name, const Plan& plan)
    : CompactSolver(name, plan), scale_(plan.locator_scale()) {
    resize(locator_.cell, max_degree_ + 1);
    resize(previous_.cell, max_degree_ + 1);
    resize(evaluator_.cell, max_degree_);
}

void SerialBm::load() {
    for (unsigned i = 0; i <= max_degree_; ++i) locator_.cell[i] = i == 0 ? 1 : 0;
    cell_ = 0;
    carry_ = 0;
    discrepancy_ = 0;
    gamma_ = scale_;  // the search may start from any that is not 0, and an erasure's step needs this one
    syndrome_ = 0;
    sum_ = 0;
}

void SerialBm::update_coefficient(bool grow) {
    unsigned i = in_turn(cell_, 0);
    Element old = locator_.cell[i];
    Element previous = previous_.cell[i];
    updated_ = gf_.multiply(gamma_, old) ^ gf_.multiply(discrepancy_, previous);
    Element kept = grow ? old : previous;
    if (seeding()) kept = has_erasures_ ? updated_ : old;
    locator_.cell[i] = updated_;
    previous_.cell[i] = carry_;
    turn<fixed::degree + 1, 1>(locator_);
    turn<fixed::degree + 1, 1>(previous_);
    carry_ = gf_.multiply(scale_, kept);

    Power power = pass_;
    if (pass_ >= r_) power = pass_ - r_;
    const Power index = power - cell_;
    syndrome_ = 0;
    if (cell_ <= power) syndrome_ = in.data.read().syndrome[index];
    cell_ = cell_ + 1;
}

void SerialBm::use_sum(bool grow) {
    const bool evaluating = pass_ >= r_;
    if (grow) gamma_ = discrepancy_;
    discrepancy_ = end_pass(grow, sum_);
    if (evaluating) {
        unsigned i = in_turn(pass_ - r_ - 1, 0);
        evaluator_.cell[i] = sum_;
        turn<fixed::degree, 1>(evaluator_);
        gamma_ = scale_;
        discrepancy_ = 0;
        end_word_if_done();
    }
    cell_ = 0;
    carry_ = 0;
    syndrome_ = 0;
    sum_ = 0;
}

void SerialBm::advance() {
    bool grow = grows(discrepancy_);
    sum_ = gf_.multiply(scale_, sum_) ^ gf_.multiply(updated_, syndrome_);
    if (cell_ != max_degree_ + 1) {
        update_coefficient(grow);
    } else {
        use_sum(grow);
    }
}

void SerialBm::conclude() {
    for (unsigned i = 0; i <= max_degree_; ++i) result_.locator[i] = locator_.cell[i];
    for (unsigned i = 0; i < max_degree_; ++i) result_.evaluator[i] = evaluator_.cell[i];
}

void SerialBm::show_datapath(Watch& watch) const {
    watch.count("cell", cell_);
    watch.symbol("discrepancy", discrepancy_);
    watch.symbol("gamma", gamma_);
    watch.symbol("sum", sum_);
    watch.symbols("locator", locator_.cell);
    watch.symbols("previous", previous_.cell);
    watch.symbols("evaluator", evaluator_.cell);
}

}  // namespace rssim
