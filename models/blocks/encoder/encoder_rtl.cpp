#include "models/base/error.h"
#include "models/blocks/rtl.h"

namespace rssim::hdl {

Part encoder_rtl(const Plan& plan) {
    const Code& code = plan.code;
    Block b(
        plan, "rs_encoder",
        join("Encodes ", code.name(), ": ", code.k(), " symbols in and ", code.n(), " out, one cycle later. ",
             code.systematic()
                 ? "An LFSR divides by the generator while the message passes, then shifts the remainder out."
                 : "It multiplies the message by the generator.",
             " Words are framed by count, so s_axis_tlast is ignored."),
        item_type<Beat>(plan, {"erased"}), plan.encoder.depth, "s_axis_t", "m_axis_t");
    Module& m = b.module;
    const Expr parity = m.reg("parity", 1, 0);
    const Expr beat = m.counter("beat", plan.beats - 1, 0);
    const Exprs remainder = m.regs("remainder", code.r(), code.m(), 0);
    const Expr shifts = m.wire("shifts", b.in_moves | (parity & b.has_room));
    const Expr last = m.wire("last", beat == plan.beats - 1);
    const Expr message_ends = m.wire("message_ends", beat == plan.message_beats - 1);

    Exprs state = remainder;
    Exprs sent;
    for (unsigned lane = 0; lane < plan.lanes; ++lane) {
        const Expr in_message = ~parity & (lane < plan.last_message_lanes() ? flag(true) : ~message_ends);
        const Expr symbol = b.gf.from_wire(b.in_row("data")[lane]);
        const Expr feedback = m.wire(join("feedback_", lane),
                                     gated(in_message, code.systematic() ? symbol ^ state.back() : symbol));
        sent.push_back(b.gf.to_wire(code.systematic() ? select(in_message, symbol, state.back())
                                                      : feedback ^ state.back()));
        for (unsigned i = code.r(); i-- > 0;)
            state[i] = (i > 0 ? state[i - 1] : b.gf.symbol(0)) ^ b.gf.scale(feedback, code.generator()[i]);
        if (lane + 1 < plan.lanes) state = m.wires(join("after_lane_", lane), state);
    }
    m.when(shifts, [&] {
        m.set(remainder, state);
        m.set(beat, next_in_ring(beat, plan.beats - 1));
        m.set(parity, ~last & (parity | message_ends));
    });
    return b.finish(~parity & b.not_full, shifts, {{"data", sent}, {"last", {last}}});
}

}  // namespace rssim::hdl
