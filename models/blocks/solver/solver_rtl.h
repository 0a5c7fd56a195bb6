#pragma once

#include "models/blocks/rtl.h"

namespace rssim::hdl {

/// The RTL of what the solvers share (solver.h). A solver's own description adds its datapath, then
/// calls end_step() and conclude(), once each.
class SolverRtl {
public:
    explicit SolverRtl(const Plan& solver_plan);

    Expr grows(const Expr& discrepancy);
    /// A step ends with each advance in which `ends` is high.
    void end_step(const Expr& ends, const Expr& grew);
    /// Of registers and their values after this advance, those to hand on: the last step writes
    /// straight into the FIFO, unless the solver then holds its result.
    const Exprs& outcome(const Exprs& registers, const Exprs& next) const {
        return holds_ ? registers : next;
    }
    void conclude(const Exprs& locator, const Exprs& evaluator);

    const Plan& plan;
    Block block;
    Module& module;
    const Arithmetic& gf;
    Exprs syndromes;  ///< on offer
    Expr load;
    Expr advance;
    Expr step;
    Expr erasures;
    Expr erasing;
    Expr erasure;
    Part result;

private:
    bool holds_;
    Expr cycle_;
    Expr degree_;
    Expr next_degree_;
    Expr works_;
    Expr last_;
    Exprs later_erasures_;
};

void bm_rtl(SolverRtl& s);
void euclid_rtl(SolverRtl& s);
void folded_euclid_rtl(SolverRtl& s);
void ribm_rtl(SolverRtl& s);

}  // namespace rssim::hdl
