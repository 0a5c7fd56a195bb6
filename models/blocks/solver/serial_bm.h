#pragma once

#include "models/blocks/solver/compact_solver.h"

namespace rssim {

/// The inversionless Berlekamp-Massey algorithm (Burton, 1971), a coefficient a cycle on three multipliers.
/// Two update the locator. One cycle behind them, the third sums the next discrepancy. With D the highest
/// degree, a pass takes D + 2 cycles. After r passes the sums are the evaluator's D coefficients.
///
/// With c the locator scale, coefficient i must come out times c^i. So the previous locator is multiplied by
/// c x where the textbook has x, the sum runs by Horner's rule in c, and each pass for the evaluator
/// multiplies the locator by c.
class SerialBm : public CompactSolver {
public:
    SerialBm(const sc_core::sc_module_name& name, const Plan& plan);
    static const char* solver_name() { return "bm"; }
    static bool folds() { return false; }
    static const char* method() {
        return "Inversionless Berlekamp-Massey, a coefficient a cycle. Each pass updates the locator by the "
               "last discrepancy, and sums the next. In the last passes the sums are the evaluator. "
               "Polynomials are lowest degree first.";
    }
    static SolverSchedule schedule(const Plan& plan);
    static void describe(BlockKind& kind);
    static unsigned steps(unsigned r, unsigned max_degree) { return (r + max_degree) * (max_degree + 2); }

private:
    using Power = Count<fixed::parity - 1>;

    void load() override;
    void advance() override;
    void conclude() override;
    void show_datapath(Watch& watch) const override;
    void update_coefficient(bool grow);
    void use_sum(bool grow);

    const unsigned scale_;

    Count<fixed::degree + 1> cell_{};
    Registers<fixed::degree + 1> locator_;
    Registers<fixed::degree + 1>
        previous_;     // the locator before its last growth, times c x for each pass since
    Element carry_{};  // the next cell's entry of that
    Element discrepancy_{};
    Element gamma_{};     // the discrepancy at the last growth
    Element updated_{};   // the last coefficient
    Element syndrome_{};  // that goes with it
    Element sum_{};
    Registers<fixed::degree> evaluator_;
};

}  // namespace rssim
