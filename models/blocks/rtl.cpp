#include "models/blocks/rtl.h"

#include "models/base/error.h"

namespace rssim::hdl {

ItemType syndromes_type(const Plan& plan) {
    const unsigned r = plan.code.r();
    if (!plan.erasures) return {{"syndrome", plan.code.m(), r}};
    return {{"syndrome", plan.code.m(), r}, {"erasure", plan.code.m(), r}, {"erasures", bits_for(r + 1)}};
}

ItemType solution_type(const Plan& plan) {
    const unsigned m = plan.code.m();
    return {{"locator", m, plan.max_degree + 1},
            {"evaluator", m, plan.max_degree},
            {"degree", count_bits(plan)},
            {"failed", 1}};
}

ItemType located_type(const Plan& plan) {
    ItemType type = repair_type(plan);
    type[0] = {"locator", plan.code.m(), plan.max_degree + 1};
    return type;
}

ItemType repair_type(const Plan& plan) {
    const unsigned m = plan.code.m();
    return {{"derivative", m, divide_up(plan.max_degree, 2)},
            {"evaluator", m, plan.max_degree},
            {"position", bits_for(plan.code.n() - 1), plan.max_degree},
            {"corrections", count_bits(plan)},
            {"failed", 1}};
}

ItemType trial_type(const Plan& plan) {
    const unsigned m = plan.code.m();
    return {{"root", 1, plan.lanes},
            {"numerator", m, plan.lanes},
            {"denominator", m, plan.lanes},
            {"last", 1},
            {"failed", 1},
            {"corrections", count_bits(plan)}};
}

ItemType decoded_type(const Plan& plan) {
    return {
        {"data", plan.code.m(), plan.lanes}, {"last", 1}, {"failed", 1}, {"corrections", count_bits(plan)}};
}

Expr adder_tree(Exprs counts) {
    for (std::size_t i = 0; i + 1 < counts.size(); i += 2) counts.push_back(counts[i] + counts[i + 1]);
    return counts.back();
}

Expr next_term(Block& block, std::int64_t power, const Expr& loads, const Expr& coefficient,
               const Expr& term) {
    const Symbol start = block.plan.first_term(power);
    const Symbol step = block.plan.code.locator(power * block.plan.lanes);
    // In a code of full length the two constants are the same, and share a multiplier.
    if (start == step) return block.gf.scale(select(loads, coefficient, term), step);
    return select(loads, block.gf.scale(coefficient, start), block.gf.scale(term, step));
}

Exprs terms_from_first_edge(Block& block, const std::string& name, const Exprs& coefficients,
                            const std::vector<std::int64_t>& powers, const Expr& first, const Expr& advance) {
    Module& m = block.module;
    const Exprs before = m.regs(name + "_before", powers.size(), block.gf.m());
    Exprs terms;
    for (std::size_t i = 0; i < powers.size(); ++i) {
        terms.push_back(
            m.wire(join(name, "_", i), next_term(block, powers[i], first, coefficients[i], before[i])));
    }
    m.when(advance, [&] { m.set(before, terms); });
    return terms;
}

}  // namespace rssim::hdl
