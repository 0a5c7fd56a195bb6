#include "models/base/error.h"
#include "models/blocks/rtl.h"

namespace rssim::hdl {
namespace {

/// The list of erasures and their number, as they stand with this beat.
std::pair<Exprs, Expr> gather_erasures(Block& b, const Exprs& real, const Expr& ends) {
    const Code& code = b.plan.code;
    Module& m = b.module;
    const Expr locator = m.reg("locator", code.m(), b.plan.first_locator());
    const Exprs erasure = m.regs("erasure", code.r(), code.m());
    const Expr erasures = m.counter("erasures", code.r() + 1, 0);

    Exprs list = erasure;
    const unsigned wide = bits_for(code.r() + 1 + b.plan.lanes);
    Exprs counts{erasures.resized(wide)};
    m.comment("Each erased symbol shifts its locator into the list");
    for (unsigned lane = 0; lane < b.plan.lanes; ++lane) {
        const Expr erased = m.wire(join("erased_", lane), b.in_row("erased")[lane] & real[lane]);
        for (unsigned i = code.r(); i-- > 0;)
            list[i] =
                select(erased, i > 0 ? list[i - 1] : b.gf.scale(locator, code.locator(-std::int64_t{lane})),
                       list[i]);
        list = m.wires(join("list_", lane), list);
        counts.push_back(erased.resized(wide));
    }
    const Expr total = m.wire("total", adder_tree(counts));
    const Expr count = m.wire("next_erasures", select(total < code.r() + 1, total.resized(erasures.width()),
                                                      constant(code.r() + 1, erasures.width())));
    m.when(b.in_moves, [&] {
        m.set(locator, b.gf.scale(locator, code.locator(-std::int64_t{b.plan.lanes})));
        m.set(erasure, list);
        m.set(erasures, count);
    });
    m.when(ends, [&] {
        m.set(locator, b.gf.symbol(b.plan.first_locator()));
        m.set(erasures, constant(0, erasures.width()));
    });
    return {list, count};
}

}  // namespace

Part syndrome_rtl(const Plan& plan) {
    const Code& code = plan.code;
    const ItemType in = item_type<Beat>(plan, {"last", plan.erasures ? "" : "erased"});
    Block b(plan, "rs_syndrome",
            "Evaluates the word at each root of the generator, by Horner's rule. The result enters the FIFO "
            "with the last beat.",
            in, plan.stage("syndrome").depth);
    Module& m = b.module;
    const Expr beat = m.counter("beat", plan.beats - 1, 0);
    const Exprs syndrome =
        plan.beats == 1 ? Exprs(code.r(), b.gf.symbol(0)) : m.regs("syndrome", code.r(), code.m(), 0);
    const Expr last = m.wire("last", beat == plan.beats - 1);
    const Expr ends = m.wire("ends", b.in_moves & last);

    Exprs real;
    Exprs symbols;
    for (unsigned lane = 0; lane < plan.lanes; ++lane) {
        real.push_back(lane < plan.last_lanes() ? flag(true) : ~last);
        symbols.push_back(gated(real[lane], b.gf.from_wire(b.in_row("data")[lane])));
    }
    symbols = m.wires("symbol", symbols);
    Exprs next;
    for (unsigned i = 0; i < code.r(); ++i) {
        Exprs terms{b.gf.scale(syndrome[i], code.field().power(code.root(i), plan.lanes))};
        for (unsigned lane = 0; lane < plan.lanes; ++lane)
            terms.push_back(
                b.gf.scale(symbols[lane], code.field().power(code.root(i), plan.lanes - 1 - lane)));
        next.push_back(m.wire(join("next_syndrome_", i), sum(terms, code.m())));
    }
    m.when(b.in_moves, [&] {
        m.set(beat, beat + 1);
        m.set(syndrome, next);
    });
    m.when(ends, [&] {
        m.set(beat, constant(0, beat.width()));
        m.set(syndrome, Exprs(code.r(), b.gf.symbol(0)));
    });

    std::vector<std::pair<std::string, Exprs>> result{{"syndrome", next}};
    if (plan.erasures) {
        const auto [list, count] = gather_erasures(b, real, ends);
        result.insert(result.end(), {{"erasure", list}, {"erasures", {count}}});
    }
    return b.finish(~last | b.not_full, ends, result);
}

}  // namespace rssim::hdl
