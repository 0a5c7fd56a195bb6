#include "models/base/error.h"
#include "models/blocks/elastic/jobs.h"
#include "models/blocks/elastic/rtl.h"
#include "models/blocks/frames/rtl.h"

namespace rssim::hdl {

Part word_queue_rtl(const Plan& plan) {
    const unsigned depth = plan.design.queue_depth;
    const ItemType item = item_type<Syndromes>(plan);
    Streams b(plan, "rs_queue",
              join("Gives each word the next of ", depth,
                   " slots, which it keeps until the reorder buffer frees it. A clean word takes the bypass. "
                   "The syndromes of any other wait in a memory for a solver."),
              item);
    Module& m = b.module;
    const Expr fill = m.counter("fill", depth, 0);
    const Expr waiting = m.counter("waiting", depth, 0);
    const Expr has_room = m.wire("has_room", ~(fill == depth));
    const Expr stores = m.wire("stores", b.in_valid & has_room);
    const Expr offering = m.reg("offering", 1, 0);
    const Expr fetches = m.wire("fetches", (~offering | b.out_ready) & ~(waiting == 0));
    const Expr write_slot = Turns(m, "write_slot", depth, stores).turn;
    const Expr read_slot = Turns(m, "read_slot", depth, fetches).turn;
    count_both_ways(m, fill, stores, m.input("freed", 1));
    count_both_ways(m, waiting, stores, fetches);

    const Expr is_clean = m.wire("is_clean", (concat(b.in_row("syndrome")) == 0) &
                                                 (plan.erasures ? b.in("erasures") == 0 : flag(true)));
    const Exprs clean = m.regs("clean", depth, 1);
    for (unsigned i = 0; i < depth; ++i) m.set_if(stores & (write_slot == i), clean[i], is_clean);
    const Expr next_is_clean = m.wire("next_is_clean", pick(clean, read_slot));
    const Expr fetches_job = m.wire("fetches_job", fetches & ~next_is_clean);
    m.set(offering, fetches_job | (offering & ~b.out_ready));

    Exprs all;
    for (const Member& field : item) all.push_back(concat(b.in_row(field.name)));
    const auto word = m.memory("memory", concat(all).width(), depth);
    m.set_if(stores & ~is_clean, word(write_slot), concat(all));
    const Expr head = m.delayed("head", word(read_slot), fetches_job);
    const Expr slot = m.delayed("slot", read_slot, fetches);

    m.output("bypass_out_valid", m.delayed("bypassing", fetches & next_is_clean, flag(true), 1, 0));
    m.output("bypass_out_slot", slot);
    Streams::Result job{{"slot", {slot}}};
    for (const auto& [name, value] : fields_in(head, item)) job.push_back({name, {value}});
    return b.offer(has_room, offering, job);
}

}  // namespace rssim::hdl
