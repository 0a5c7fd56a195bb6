#include "models/base/error.h"
#include "models/blocks/framing/rtl.h"

namespace rssim::hdl {

Part convolver_rtl(const Plan& plan, bool receives) {
    const BranchMemory& shape = receives ? plan.core.receiving : plan.core.sending;
    const bool erasures = receives && plan.erasures;
    Streams b(plan, receives ? "rs_deconvolver" : "rs_convolver",
              join("The ", receives ? "receiver" : "sender", "'s end of a convolutional interleaver. Its ",
                   plan.design.branches,
                   " branches lie in one memory, and an address goes from each to the next by a step that "
                   "grows with the branch's length. As one symbol goes in, another comes out, which was read "
                   "a symbol earlier."),
              item_type<Beat>(plan, {erasures ? "" : "erased"}));
    Module& m = b.module;
    const Expr moves = m.wire("moves", b.in_valid & b.out_ready);
    const auto walk = [&](const std::string& name, const BranchMemory::Walk& start) {
        const Expr address = m.counter(name + "_address", shape.size - 1, start.address);
        const Expr step = m.counter(name + "_step", shape.longest_step(), start.step);
        const unsigned width = address.width();
        const Expr total = m.wire(name + "_sum", address.resized(width + 1) + step.resized(width + 1));
        const Expr over = m.wire(name + "_over", total - constant(shape.size, width + 1));
        const Expr change = constant(plan.design.branch_step, step.width());
        m.when(moves, [&] {
            m.set({address, step}, {select(over.bit(width), total.resized(width), over.resized(width)),
                                    receives ? step - change : step + change});
        });
        m.reset_if(moves & (step == shape.last_step), {step}, shape.first_step);
        return std::pair{address, step};
    };
    const Expr write_address = walk("write", shape.write).first;
    const auto [read_address, step] = walk("read", shape.read);
    const Expr rounds = m.counter("rounds", shape.longest_step(), shape.rounds);
    m.set_if(moves & (step == shape.last_step) & ~reaches(rounds, shape.longest_step()), rounds, rounds + 1);
    m.comment("Until its branch has filled, a symbol is 0");
    const Expr filled = m.wire("filled", ~(rounds < step));

    const Expr entry = m.wire("arriving", erasures ? concat({b.in("data"), b.in("erased")}) : b.in("data"));
    const auto word = m.memory("memory", entry.width(), shape.size);
    Expr head = m.delayed("head", word(read_address), moves, 1, 0);
    m.set_if(moves, word(write_address), entry);
    m.reset_if(moves & ~filled, {head});
    if (shape.padding < 2) {
        const Expr too_soon = m.delayed("too_soon", step == shape.spare, moves, 1, receives ? 0 : 1);
        m.comment("The memory cannot delay a symbol by as little as the shortest branch does");
        head = m.wire("leaving", select(too_soon, m.delayed("previous", entry, moves, shape.padding), head));
    }
    Streams::Result result{{"data", {head.slice(0, plan.code.m())}}, {"last", {b.in("last")}}};
    if (receives) result.push_back({"erased", {erasures ? head.bit(plan.code.m()) : flag(false)}});
    return b.offer(b.out_ready, b.in_valid, result);
}

}  // namespace rssim::hdl
