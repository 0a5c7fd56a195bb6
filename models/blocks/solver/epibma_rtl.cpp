#include "models/blocks/solver/epibma_rtl.h"
#include "models/base/error.h"

namespace rssim::hdl {

// None of these cycles can be held up: only the last waits for room, and it changes nothing.
EpibmaControl epibma_control(SolverRtl& s, const Expr& discrepancy) {
    Module& m = s.module;
    const unsigned r = s.plan.code.r();
    const unsigned widest_gap = r - s.plan.max_degree;
    EpibmaControl is{m.regs("in_cycle", r + 2, 1), m.reg("updates", 1), m.reg("settled", 1), {}};
    const Expr gap = m.reg("gap", s.degree().width());   // the steps so far, less the degree
    const Expr slack = m.reg("slack", bits_for(r) + 1);  // the same less the degree again, with a sign
    is.grow = m.wire("grow", is.updates & ~slack.bit(slack.width() - 1) & ~(discrepancy == 0));
    m.when(is.updates, [&] {
        m.set({gap, slack}, {select(is.grow, s.degree(), gap + 1), select(is.grow, ~slack, slack + 1)});
    });
    m.set_if(is.grow, s.degree(), gap + 1);
    m.comment("Growth never widens the gap");
    const Expr settles =
        m.wire("settles", widest_gap == 0 ? is.when[0] : is.updates & ~is.grow & (gap == widest_gap - 1));
    m.set(is.updates, (is.when[0] | is.updates) & ~settles);
    m.set(is.settled, is.settled | settles);
    for (unsigned i = 1; i < is.when.size(); ++i) m.set(is.when[i], is.when[i - 1]);
    m.set(is.when[0], s.load);
    m.reset_if(s.load, {is.when.begin() + 1, is.when.end()});
    m.reset_if(s.load, {gap, slack});
    m.reset_if(s.load | is.when[r], {is.updates, is.settled});
    s.end_step(flag(false), flag(false));
    return is;
}

void finish_epibma(SolverRtl& s, const EpibmaControl& is, const Exprs& delta, const Exprs& theta,
                   const Exprs& locator, const Exprs& updated) {
    Module& m = s.module;
    const unsigned r = s.plan.code.r();
    const unsigned most = s.plan.max_degree;
    m.when(is.grow | is.settled, [&] {
        for (unsigned i = 0; i < r; ++i) m.set(theta[i], select(is.settled, theta[i + 1], delta[i + 1]));
        m.set(theta[r], s.gf.symbol(0));
    });
    m.when(s.load, [&] { m.set(Exprs(theta.begin(), theta.end() - 1), s.syndromes); });
    for (unsigned i = 0; i < r; ++i) m.reset_if(is.when[r - 1 - i] & ~s.load, {theta[i]});
    m.reset_if(s.load, {theta[r]}, 1);

    const Expr beyond = m.reg("beyond", 1);  // a discrepancy was left once the locator had settled
    Expr left = flag(false);
    for (unsigned i = 0; i < most; ++i) left = left | (is.when[r - i] & ~(delta[i] == 0));
    m.set_if(is.settled & left, beyond, flag(true));
    m.reset_if(s.load, {beyond});
    const auto lowest = updated.begin() + r + 1 - 2 * most;
    s.conclude(locator, {lowest, lowest + most}, beyond);
}

// The model loads delta and theta at once. Here only theta is loaded, and the cells copy it into delta, which
// so needs no multiplexer. `lead` runs a step ahead of the model's, which wins that cycle back.
void epibma_rtl(SolverRtl& s) {
    Module& m = s.module;
    const Arithmetic& gf = s.gf;
    const unsigned r = s.plan.code.r();
    const unsigned most = s.plan.max_degree;
    m.summary = join(
        "The enhanced parallel inversionless Berlekamp-Massey algorithm: a cycle that copies theta to "
        "delta, ",
        r,
        " steps, and two cycles that scale the previous locator, which stands in for the evaluator. Each "
        "cell adds gamma times the delta above it to factor times its theta. Those two registers hold a "
        "symbol, and above it the sums of its bits that a product needs.");
    const Exprs delta = m.regs("delta", r + 1, gf.m());
    const Exprs theta = m.regs("theta", r + 1, gf.m());
    const Expr one = gf.entries("one", gf.symbol(1));
    const Expr gamma = m.reg("gamma", one.width());
    const Expr factor = m.reg("factor", one.width());  // 1, then delta_0, and at last the inverse of `lead`
    const Expr lead = m.reg("lead", gf.m());           // the product of the gammas
    const EpibmaControl is = epibma_control(s, factor.slice(0, gf.m()));

    const Exprs shared{gf.multiples("times_gamma", gamma), gf.multiples("times_factor", factor)};
    Exprs above(delta.begin() + 1, delta.end());
    above.push_back(gf.symbol(0));
    Exprs updated;
    for (unsigned i = 0; i <= r; ++i)
        updated.push_back(gf.cell(join("updated_", i), shared, {above[i], theta[i]}));
    const Expr lead_if_grown = gf.cell("lead_if_grown", {shared[1]}, {lead});
    const Expr lead_if_not = gf.cell("lead_if_not", {shared[0]}, {lead});
    const Expr next_lead =
        m.wire("next_lead", select(is.grow, lead_if_grown, select(is.updates, lead_if_not, lead)));
    // A ROM is read a cycle ahead.
    const Expr reciprocal = gf.inverts_by_rom()
                                ? m.delayed("reciprocal", gf.quotient_for_register(1, next_lead), flag(true))
                                : gf.inverse(lead, "power");

    m.when(is.when[0] | is.updates, [&] { m.set(delta, updated); });
    m.set_if(is.when[0] | is.updates | is.when[r + 1], factor,
             gf.entries("next_factor", select(is.when[r + 1], reciprocal, updated[0])));
    m.set_if(is.when[0] | is.grow, gamma, factor);
    m.set(lead, next_lead);
    m.set_if(s.load, factor, one);
    m.reset_if(s.load, {lead}, 1);
    m.reset_if(s.load | is.when[r + 1], {gamma});
    finish_epibma(s, is, delta, theta, {delta.begin(), delta.begin() + most + 1}, updated);
}

}  // namespace rssim::hdl
