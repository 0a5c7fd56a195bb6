#pragma once

#include "models/blocks/solver/solver.h"

namespace rssim {

/// The modified Euclidean algorithm, in the form that always takes r steps (Sarwate and Yan, 2009).
/// Each step cross-multiplies to cancel the remainder's leading coefficient, so nothing divides.
///
/// All four registers hold the highest degree first, which keeps the leading coefficients in one
/// place. The results therefore carry a power of x, which changes neither the roots nor the values.
///
/// Each coefficient of the remainder and of the locator is a cell with two multipliers. With a fold of F, a
/// group of F cells shares them, and a step takes F cycles.
class Euclid : public Solver {
public:
    Euclid(const sc_core::sc_module_name& name, const Plan& plan);
    static const char* solver_name() { return "euclid"; }
    static bool folds() { return true; }
    static const char* method() {
        return "Modified Euclid: each step cross-multiplies to cancel the remainder's leading coefficient, "
               "and does the same to the locator. Polynomials are highest degree first.";
    }
    static SolverSchedule schedule(const Plan& plan);
    static void describe(BlockKind& kind);

private:
    void load() override;
    void advance() override;
    void conclude() override;
    void show_datapath(Watch& watch) const override;
    void reduce_remainder(unsigned i, Element cross, bool swap);
    void update_locator(unsigned i, Element cross, bool swap);

    const unsigned fold_;
    const unsigned groups_;

    Count<fixed::fold> phase_{};
    Element lead_{};  // of the remainder, as the step began

    SyndromeRow remainder_;  // locator * syndromes mod x^r
    Element divisor_lead_{};
    SyndromeRow divisor_;  // below its leading coefficient
    LocatorRow locator_;
    LocatorRow auxiliary_;  // is to the divisor what the locator is to the remainder
};

}  // namespace rssim
