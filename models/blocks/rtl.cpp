#include "models/blocks/rtl.h"

#include "models/base/error.h"

namespace rssim::hdl {

std::string framed_by_count(const Plan& plan) {
    std::string rule = "Words are framed by count, so s_axis_tlast is ignored.";
    if (plan.core.present) return rule;
    return rule +
           " If the stream loses or gains one symbol, every later word is wrong until a reset, and a decoder "
           "may not see it: a shifted word often lies next to another codeword. Without --interface plain, "
           "tlast frames the words.";
}

Member member_of(const ItemField& field, const Plan& plan) {
    const unsigned count = field.length == nullptr ? 1 : field.length(plan);
    if (field.form == ItemField::count) return {field.name, field.bits(plan), count};
    if (field.form == ItemField::byte) return {field.name, 8, count};
    return {field.name, field.form == ItemField::flag ? 1 : plan.code.m(), count};
}

Expr too_many_errors(const Plan& plan, const Expr& degree, const Expr& erasures) {
    if (!plan.design.max_errors) return flag(false);
    return erasures.resized(bits_for(2 * plan.code.r() + 1)) + *plan.design.max_errors < degree;
}

Expr enable_while(Streams& block, const std::string& name, const Expr& moves, const Expr& needed,
                  unsigned after) {
    if (!block.plan.layout.gates_idle) return moves;
    Module& m = block.module;
    const Expr left = m.counter(name + "_left", after, after);
    Expr enable = m.wire(name, moves & (needed | ~(left == 0)));
    m.set_if(enable, left, select(needed, constant(after, left.width()), left + ~0ULL));
    return enable;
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

Expr sum_of_counts(Exprs counts, unsigned width) {
    for (std::size_t i = 0; i + 1 < counts.size(); i += 2) {
        const unsigned wider = std::min(std::max(counts[i].width(), counts[i + 1].width()) + 1, width);
        counts.push_back(counts[i].resized(wider) + counts[i + 1].resized(wider));
    }
    return counts.back().resized(width);
}

// A full adder for each three bits comes first, as one LUT does that with no carry chain.
Expr count_ones(const Expr& bits, unsigned widest) {
    Exprs counts;
    for (unsigned low = 0; low < bits.width(); low += 3) {
        const auto bit = [&](unsigned i) { return low + i < bits.width() ? bits.bit(low + i) : flag(false); };
        const Expr carry = (bit(0) & bit(1)) | (bit(2) & (bit(0) | bit(1)));
        counts.push_back(carry.is(0) ? bit(0) : concat({bit(0) ^ bit(1) ^ bit(2), carry}));
    }
    return sum_of_counts(counts, std::min(bits_for(bits.width()), widest));
}

Block::Result corrected_beat(Block& block, const Exprs& received, const Exprs& errors,
                             const Block::Result& status) {
    Block::Result result{{"data", {}}};
    for (std::size_t lane = 0; lane < received.size(); ++lane)
        result[0].second.push_back(received[lane] ^ errors[lane]);
    result.insert(result.end(), status.begin(), status.end());
    if (!block.plan.design.statistics) return result;
    Module& m = block.module;
    const Expr raised = m.wire("raised_bits", concat(errors) & ~concat(received));
    const Expr lowered = m.wire("lowered_bits", concat(errors) & concat(received));
    const auto ones = [&](const Expr& bits) { return count_ones(bits, flip_bits(block.plan)); };
    if (!adds_flips_later(block.plan)) {
        result.insert(result.end(), {{"raised", {ones(raised)}}, {"lowered", {ones(lowered)}}});
        return result;
    }
    result.push_back({"lane_flips", {}});
    for (unsigned low = 0; low < raised.width(); low += block.gf.m()) {
        for (const Expr& bits : {raised, lowered})
            result.back().second.push_back(ones(bits.slice(low, block.gf.m())));
    }
    return result;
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
