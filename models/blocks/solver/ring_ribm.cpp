#include "models/blocks/solver/ring_ribm.h"

#include "models/blocks/constants.h"

namespace rssim {

SolverSchedule RingRibm::schedule(const Plan& plan) {
    const unsigned r = plan.code.r();
    const unsigned fold = plan.fold_for(plan.cells());
    // Pass 0 gives syndrome j the factor c^(j - (F - 1) G), where c^(j + fcr) is wanted.
    const std::int64_t missing = plan.code.fcr() + std::int64_t{fold - 1} * divide_up(plan.cells(), fold);
    SolverSchedule schedule{steps(r, fold), true, r, fold,
                            plan.code.field().power(plan.locator_scale(), missing)};
    schedule.skips_steps = true;
    return schedule;
}

RingRibm::Loading::Loading(const Plan& plan) {
    const auto power = [&](std::int64_t exponent) {
        return plan.code.field().power(plan.locator_scale(), exponent);
    };
    rings = divide_up(plan.cells(), plan.schedule.fold);
    const std::int64_t row = std::int64_t{rings} * plan.schedule.fold;
    first_gamma = power(-row);
    gamma_step = power(rings);
    ring_factors = constants(rings, power);
}

RingRibm::RingRibm(const sc_core::sc_module_name& name, const Plan& plan)
    : RingRibm(name, plan, Loading(plan)) {}

RingRibm::RingRibm(const sc_core::sc_module_name& name, const Plan& plan, const Loading& loading)
    : CompactSolver(name, plan),
      fold_(plan.schedule.fold),
      rings_(loading.rings),
      first_gamma_(loading.first_gamma),
      gamma_step_(loading.gamma_step),
      ring_factors_(loading.ring_factors.begin(), loading.ring_factors.end()) {
    resize(delta_.cell, rings_ * fold_);
    resize(theta_.cell, rings_ * fold_);
}

void RingRibm::load() {
    fetched_ = false;
    phase_ = 0;
    discrepancy_ = 0;
    gamma_ = first_gamma_;
}

// Of this phase's cell in a ring: the syndromes, zeros, and a 1 in the last cell.
Element RingRibm::first_value(unsigned ring) const {
    Element syndrome = 0;
    for (unsigned phase = 0; phase < fold_; ++phase) {
        if (phase * rings_ + ring < r_ && (fold_ == 1 || phase_ == phase))
            syndrome = in.data.read().syndrome[phase * rings_ + ring];
    }
    Element value = gf_.multiply(ring_factors_[ring], syndrome);
    if (ring == (r_ + max_degree_) % rings_ && last_phase()) value = 1;
    return value;
}

void RingRibm::update_cells(bool grow) {
    bool copies = seeding();
    bool last = last_phase();
    for (unsigned ring = 0; ring < rings_; ++ring) {
        unsigned i = in_turn(phase_ * rings_, ring);
        Element above = 0;
        if (pass_ == 0) {
            above = first_value(ring);
        } else if (ring + 1 < rings_ || !last) {
            above = delta_.cell[i + 1];
        }
        Element updated = gf_.multiply(gamma_, above) ^ gf_.multiply(discrepancy_, theta_.cell[i]);
        delta_.cell[i] = updated;
        theta_.cell[i] = copies ? updated : (grow ? above : theta_.cell[i]);
    }
    turn<fixed_cells, fixed_rings>(delta_);
    turn<fixed_cells, fixed_rings>(theta_);
}

void RingRibm::advance() {
    bool grow = grows(discrepancy_);
    bool ends_pass = last_phase();
    const bool scales = pass_ == 0 && !(fetched_ && ends_pass);
    if (fetched_) {
        update_cells(grow);
        if (ends_pass) {
            if (grow) gamma_ = discrepancy_;
            discrepancy_ = end_pass(grow, delta_.cell[0]);
            end_word_if_done();
        }
        phase_ = ends_pass ? 0 : phase_ + 1;
    }
    if (scales) gamma_ = gf_.multiply(gamma_step_, gamma_);
    fetched_ = true;
}

void RingRibm::conclude() {
    for (unsigned i = 0; i <= max_degree_; ++i) result_.locator[i] = delta_.cell[max_degree_ + i];
    for (unsigned i = 0; i < max_degree_; ++i) result_.evaluator[i] = delta_.cell[i];
}

void RingRibm::show_datapath(Watch& watch) const {
    if (fold_ > 1) watch.count("phase", phase_);
    watch.symbol("discrepancy", discrepancy_);
    watch.symbol("gamma", gamma_);
    watch.symbols("delta", delta_.cell);
    watch.symbols("theta", theta_.cell);
}

}  // namespace rssim
