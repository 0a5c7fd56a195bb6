#include <array>

#include "models/base/error.h"
#include "models/blocks/frames/rtl.h"

namespace rssim::hdl {

Part turn_chien_rtl(const Plan& plan) {
    const unsigned count = plan.turns();
    const unsigned width = plan.code.m();
    Streams b(
        plan, "rs_chien",
        join("Tries each symbol of ", count,
             " codewords, which take turns, in three stages that move on when the output is ready: the "
             "terms, their sums, and the test for a root. Each codeword's terms come round again after ",
             count, " moves. A frame's solutions must come with no gap."),
        item_type<Solution>(plan));
    Module& m = b.module;
    const Expr& moves = b.out_ready;
    const Expr beat = m.counter("beat", plan.beats - 1, 0);
    const Expr loads = m.reg("loads", 1, 1);      // while idle, and in the first round of turns
    const Expr closing = m.reg("closing", 1, 0);  // in the last
    const Expr enters = m.wire("enters", b.in_valid | ~loads);
    const Expr ends = m.wire("ends", moves & reaches(beat, plan.beats - 1));
    m.when(moves & enters, [&] {
        m.set({beat, loads}, {beat + 1, loads & ~reaches(beat, count - 1)});
        m.set(closing, closing | reaches(beat, plan.beats - count - 1));
    });
    m.reset_if(ends, {beat, closing});
    m.reset_if(ends, {loads}, 1);

    const Expr works = enable_while(b, "works", moves, enters, 2);
    const Exprs locator = m.regs("term", plan.max_degree + 1, width);
    const Exprs evaluator = m.regs("evaluator_term", plan.max_degree, width);
    const Expr degree = m.reg("degree", count_bits(plan));
    const Expr solver_failed = m.reg("solver_failed", 1);
    const auto list = fields_in(
        delay_line(m, "waiting", concat({concat(locator), concat(evaluator), degree, solver_failed}), works,
                   count - 1),
        item_type<Solution>(plan));
    const Signals waiting(list.begin(), list.end());
    const auto step = [&](const Exprs& terms, const std::string& name,
                          const std::vector<std::int64_t>& powers) {
        const Exprs before = split(waiting.at(name), terms.size());
        for (unsigned i = 0; i < terms.size(); ++i)
            m.set(terms[i],
                  select(loads, b.in_row(name)[i], b.gf.scale(before[i], plan.code.locator(powers[i]))));
    };
    m.when(works, [&] {
        step(locator, "locator", plan.locator_powers());
        step(evaluator, "evaluator", plan.evaluator_powers());
        m.set(degree, select(loads, gated(~b.in("failed"), b.in("degree")), waiting.at("degree")));
        m.set(solver_failed, select(loads, b.in("failed"), waiting.at("failed")));
    });

    std::array<Exprs, 2> halves;
    for (unsigned i = 0; i < locator.size(); ++i) halves[i % 2].push_back(locator[i]);
    const Expr even = m.delayed("even_sum", sum(halves[0], width), works);
    const Expr odd = m.delayed("odd_sum", sum(halves[1], width), works);
    const Expr failed = m.delayed("failed_sums", solver_failed, moves);
    const Streams::Result trial{{"root", {m.delayed("root", (even == odd) & ~failed, moves)}},
                                {"numerator", {m.delayed("numerator", sum(evaluator, width), works, 2)}},
                                {"denominator", {m.delayed("denominator", odd, works)}},
                                {"last", {m.delayed("last", closing, moves, 3)}},
                                {"failed", {m.delayed("failed", failed, moves)}},
                                {"corrections", {m.delayed("corrections", degree, moves, 2)}}};
    return b.offer(moves & loads, m.delayed("valid", enters, moves, 3, 0), trial);
}

}  // namespace rssim::hdl
