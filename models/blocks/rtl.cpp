#include "models/blocks/rtl.h"

#include "models/base/error.h"

namespace rssim::hdl {

Member member_of(const ItemField& field, const Plan& plan) {
    const unsigned count = field.length == nullptr ? 1 : field.length(plan);
    if (field.form == ItemField::count) return {field.name, field.bits(plan), count};
    if (field.form == ItemField::byte) return {field.name, 8, count};
    return {field.name, field.form == ItemField::flag ? 1 : plan.code.m(), count};
}

Exprs delayed_beat(Block& block, const Expr& takes) {
    block.module.input("delayed_valid", 1);
    block.module.output("delayed_ready", takes);
    return split(block.module.input("delayed_data", block.gf.m() * block.plan.lanes), block.plan.lanes);
}

Expr adder_tree(Exprs counts) {
    for (std::size_t i = 0; i + 1 < counts.size(); i += 2) counts.push_back(counts[i] + counts[i + 1]);
    return counts.back();
}

Expr next_term(Streams& block, std::int64_t power, const Expr& loads, const Expr& coefficient,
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
