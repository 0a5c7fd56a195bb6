#pragma once

#include "models/blocks/solver/compact_solver.h"

namespace rssim {

/// The algorithm of Ribm (blocks/solver/ribm.h), folded into G rings: cell i is in ring i mod G, and each
/// ring has one pair of multipliers. A pass takes F cycles, the fold, and in each of them G neighbouring
/// cells are updated. In hardware a ring is then a plain shift register.
///
/// One cycle fetches the first syndromes, and pass 0 loads the rings through the same multipliers. That is
/// where syndrome j is multiplied by c^j, for the locator scale c: by a constant c^(j mod G) for its ring,
/// and by gamma, which gains c^G in each cycle and ends at 1.
class RingRibm : public CompactSolver {
public:
    RingRibm(const sc_core::sc_module_name& name, const Plan& plan);
    static const char* solver_name() { return "ribm"; }
    static bool folds() { return true; }
    static const char* method() {
        return "Reformulated inversionless Berlekamp-Massey. The first pass loads the syndromes into delta. "
               "Each later one is a step, which shifts delta down, so its first cell is the discrepancy. It "
               "ends as the evaluator, then the locator.";
    }
    static SolverSchedule schedule(const Plan& plan);
    static void describe(BlockKind& kind);

    static unsigned steps(unsigned r, unsigned fold) { return 1 + (r + 1) * fold; }

    /// The constants of pass 0.
    struct Loading {
        explicit Loading(const Plan& plan);
        unsigned rings;
        Symbol first_gamma;  ///< in the cycle before the pass
        Symbol gamma_step;
        std::vector<Symbol> ring_factors;
    };

private:
    static constexpr unsigned fixed_rings = divide_up(fixed::parity + fixed::degree + 1, fixed::fold);
    static constexpr unsigned fixed_cells =
        fixed_rings * divide_up(fixed::parity + fixed::degree + 1, fixed_rings);

    RingRibm(const sc_core::sc_module_name& name, const Plan& plan, const Loading& loading);
    void load() override;
    void advance() override;
    void conclude() override;
    void show_datapath(Watch& watch) const override;
    bool last_phase() const { return fold_ == 1 || phase_ == fold_ - 1; }
    Element first_value(unsigned ring) const;
    void update_cells(bool grow);

    const unsigned fold_;
    const unsigned rings_;
    const unsigned first_gamma_;
    const unsigned gamma_step_;
    const std::vector<unsigned> ring_factors_;

    bool fetched_ = false;
    Count<fixed::fold> phase_{};
    Registers<fixed_cells> delta_;
    Registers<fixed_cells> theta_;  // delta before the locator's last growth
    Element discrepancy_{};
    Element gamma_{};  // the discrepancy at the last growth
};

}  // namespace rssim
