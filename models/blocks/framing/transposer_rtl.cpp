#include "models/base/error.h"
#include "models/blocks/framing/rtl.h"

namespace rssim::hdl {
namespace {

/// The memory and its addresses (transposer.h).
class TransposerRtl : public Streams {
public:
    TransposerRtl(const Plan& block_plan, const std::string& name, const std::string& job,
                  const ItemType& item)
        : Streams(block_plan, name,
                  job +
                      " Each symbol goes where one of the frame before has just been read, so the memory "
                      "holds only one frame, and the stride of its addresses changes from frame to frame.",
                  item) {}

    /// Stores `entry` with each beat, and returns the register into which it is read.
    Expr transpose(const Transposition& shape, const Expr& entry);
    Part finish(const Result& result) { return offer(has_room_, offering_, result); }
    Expr offers_last() const { return offering_ & last; }

    Expr writes;
    Expr fetches;
    Expr last;

private:
    Expr has_room_;
    Expr offering_;
};

Expr TransposerRtl::transpose(const Transposition& shape, const Expr& entry) {
    Module& m = module;
    const unsigned end = shape.symbols() - 1;
    const Expr awake = m.delayed("awake", flag(true), flag(true), 1, 0);
    const Expr stored = m.counter("stored", end, 0);
    const Expr column = m.counter("column", shape.columns, 0);
    const Expr write_address = m.counter("write_address", end, 0);
    const Expr read_address = m.counter("read_address", end, 0);
    const Expr stride = m.counter("stride", end, 1);
    const Expr next_stride = m.counter("next_stride", end);
    const Expr ahead = m.reg("ahead", 1, 0);
    Expr head = m.reg("head", entry.width(), 0);
    offering_ = m.reg("offering", 1, 0);
    last = m.reg("last", 1, 0);
    const auto word = m.memory("memory", entry.width(), end + 1);

    const auto after = [&](const std::string& name, const Expr& address, const Expr& step) {
        const unsigned width = address.width();
        const Expr total = m.wire(name + "_sum", address.resized(width + 1) + step.resized(width + 1));
        const Expr over = m.wire(name + "_over", total - constant(end + 1, width + 1));
        return m.wire("next_" + name, select(over.bit(width), total.resized(width),
                                             total.resized(width) - constant(end, width)));
    };
    has_room_ = m.wire("has_room", awake & ~(offering_ & reaches(stored, end)));
    writes = m.wire("writes", in_valid & has_room_);
    fetches = m.wire("fetches", (~offering_ | out_ready) & (ahead | ~(stored < shape.lead)));
    const Expr writes_last = m.wire("writes_last", writes & reaches(write_address, end));
    const Expr at_last = m.wire("at_last", reaches(read_address, end));
    const Expr next_write = after("write_address", write_address, stride);
    const Expr next_read =
        after("read_address", read_address, m.wire("read_stride", select(ahead, stride, next_stride)));

    m.set(offering_, fetches | (offering_ & ~out_ready));
    count_both_ways(m, stored, writes, fetches);
    m.when(fetches, [&] { m.set({head, last, read_address}, {word(read_address), at_last, next_read}); });
    m.when(writes, [&] {
        m.set({word(write_address), write_address}, {entry, next_write});
        m.when(~reaches(column, shape.columns), [&] {
            m.set({next_stride, column}, {next_write, column + 1});
        });
    });
    m.when(writes_last, [&] { m.set({stride, ahead}, {next_stride, flag(true)}); });
    m.reset_if(writes_last, {write_address, column});
    m.reset_if(fetches & at_last, {read_address, ahead});
    return head;
}

}  // namespace

Part deinterleaver_rtl(const Plan& plan) {
    TransposerRtl b(
        plan, "rs_deinterleaver",
        join("Gives the decoder the ", plan.design.interleave, " codewords of each frame one after another."),
        item_type<Beat>(plan, {"last"}));
    const unsigned m = plan.code.m();
    const Expr head = b.transpose(plan.core.deinterleaving,
                                  plan.erasures ? concat({b.in("data"), b.in("erased")}) : b.in("data"));
    return b.finish({{"data", {head.slice(0, m)}}, {"erased", {plan.erasures ? head.bit(m) : flag(false)}}});
}

Part interleaver_rtl(const Plan& plan) {
    TransposerRtl b(plan, "rs_interleaver", "Deals the decoded codewords back into the frame's order.",
                    item_type<PacketOut>(plan, {"keep"}));
    Module& m = b.module;
    const Expr head = b.transpose(plan.core.interleaving, b.in("data"));
    const Expr kept = m.delayed("kept", flag(true), b.fetches, 1, 0);
    Streams::Result result{{"data", {head}}, {"keep", Exprs(plan.core.lane_bytes, kept)}, {"last", {b.last}}};
    m.comment("The next frame cannot end until this one has left, so one register holds the status");
    // So `~offers_last()` is always true here. It lets a proof that the status holds ignore the other blocks.
    const Expr ends = m.wire("ends", b.writes & b.in("last") & ~b.offers_last());
    for (const Member& member : item_type<PacketOut>(plan, {"data", "keep", "last"}))
        result.push_back(
            {member.name, {gated(b.last, m.delayed(member.name, concat(b.in_row(member.name)), ends))}});
    return b.finish(result);
}

}  // namespace rssim::hdl
