#include "models/base/error.h"
#include "models/blocks/framing/rtl.h"

namespace rssim::hdl {
namespace {

/// The stream `notes`: a shift register that is read at its oldest entry. Returns whether it has room.
Expr keep_notes(Module& m, unsigned depth, const Expr& pushes, const Signals& note) {
    const Expr count = m.counter("notes", depth, 0);
    const Expr pops = m.input("notes_ready", 1);
    m.output("notes_valid", ~(count == 0));
    count_both_ways(m, count, pushes, pops);
    for (const auto& [name, value] : note) {
        Exprs row = m.regs(name, depth, value.width());
        for (unsigned i = 0; i < depth; ++i) m.set_if(pushes, row[i], i == 0 ? value : row[i - 1]);
        row.insert(row.begin(), row[0]);
        m.output("notes_" + name, pick(row, count));
    }
    return m.wire("room", ~(count == depth));
}

}  // namespace

Part framer_rtl(const Plan& plan, const Intake& intake) {
    const Design& design = plan.design;
    const unsigned r = plan.code.r();
    Streams b(plan, intake.decodes ? "rs_framer" : "rs_intake",
              join("Turns each packet into exactly one ", intake.decodes ? "word" : "message", ": ",
                   intake.pads ? "it fills a short one with zeros, " : "it ",
                   "drops the rest of a long one, and leaves a note of what it found."),
              item_type<PacketIn>(plan));
    Module& m = b.module;
    const Expr index =
        m.counter("index", intake.beats - 1 + (design.varies_parity() && !intake.decodes ? r - 1 : 0), 0);
    const Expr padding = intake.pads && intake.beats > 1 ? m.reg("padding", 1, 0) : flag(false);
    const Expr dropping = m.reg("dropping", 1, 0);
    const Expr framing_error = m.reg("framing_error", 1, 0);
    const Expr& last = b.in("last");

    Expr unused = flag(false);
    Expr wrong = flag(false);
    Expr held_unused = unused;
    Expr first = flag(false);
    if (design.varies_parity()) {
        first = m.reg("first", 1, 1);
        held_unused = m.reg("held_unused", unused_bits(plan));
        wrong = m.wire("wrong_parity", first & ((b.in("parity") == 0) | ~(b.in("parity") < r + 1)));
        m.comment("The parity symbols that this word leaves unused");
        unused =
            m.wire("unused_parity", select(first,
                                           gated(~wrong, constant(r, held_unused.width()) -
                                                             b.in("parity").resized(held_unused.width())),
                                           held_unused));
    }
    const Expr full = m.wire("full", design.varies_parity() && !intake.decodes
                                         ? index == unused.resized(index.width()) + (intake.beats - 1)
                                         : reaches(index, intake.beats - 1));
    const Expr ends = intake.pads ? full : m.wire("ends", full | last);
    wrong =
        m.wire("wrong", framing_error | wrong |
                            ~(concat(b.in_row("keep")) == concat(kept_bytes(plan, full, intake.last_lanes))));

    // A word's last beat is never its first, so its parity is in the register by then.
    const unsigned wide = index.width() + 1;
    const Expr beyond =
        !design.variable || !intake.decodes
            ? Expr()
            : m.wire("beyond_parity", index.resized(wide) + held_unused.resized(wide) - constant(r, wide));
    const Expr too_short = !design.varies_length() ? ~full
                           : intake.decodes        ? first | beyond.bit(index.width())
                                                   : flag(false);
    const Expr slipped = m.wire("is_misframed", wrong | ~last | too_short);
    const Expr harmed = m.counter("harmed", intake.shared, intake.shared);
    m.comment(intake.shared > 0
                  ? "A packet that shares the de-interleaver's memory with a misframed one, or with a reset"
                  : "");
    const Expr is_harmed = m.wire("is_harmed", ~(harmed == 0));
    Signals note{{"misframed", slipped | is_harmed}};
    if (intake.decodes && plan.core.final_beat_varies)
        note["final_index"] =
            gated(~note["misframed"], design.message_only ? beyond.resized(index.width()) : index);
    if (intake.decodes && sizes::end_index(plan) > 0) note["end_index"] = index;
    const Expr takes = m.net("takes", 1);
    const Expr closes = m.wire("closes", takes & (last | full));
    const Expr passes = m.wire("passes", ~padding & ~dropping & keep_notes(m, intake.notes, closes, note));
    const Expr valid = m.wire("valid", padding | (passes & b.in_valid));
    const Expr gives = m.wire("gives", valid & b.out_ready);
    m.drive(takes, gives & ~padding);

    m.set_if(dropping & b.in_valid & last, dropping, flag(false));
    m.set_if(takes, framing_error, wrong);
    m.when(closes, [&] { m.set({padding, dropping}, {~full, ~last}); });
    m.when(gives, [&] { m.set({index, first, held_unused}, {index + 1, ends, unused}); });
    m.set_if(closes & is_harmed, harmed, harmed - constant(1, harmed.width()));
    m.reset_if(closes & slipped, {harmed}, intake.shared);
    m.reset_if(closes, {framing_error});
    m.reset_if(gives & ends, {index, padding});

    Exprs data;
    Exprs erased;
    for (unsigned lane = 0; lane < plan.lanes; ++lane) {
        const Expr real = ~padding & b.in_row("keep")[lane * plan.core.lane_bytes];
        const Expr marked = intake.decodes && plan.erasures ? b.in_row("erased")[lane] : flag(false);
        erased.push_back(real & marked);
        data.push_back(gated(real & ~marked, b.in_row("data")[lane]));
    }
    Streams::Result beat{{"data", data}, {"erased", erased}, {"last", {ends}}};
    if (design.varies_parity()) beat.push_back({"unused", {intake.decodes ? held_unused : unused}});
    return b.offer(dropping | (passes & b.out_ready), valid, beat);
}

}  // namespace rssim::hdl
