#include "models/hdl/block.h"

#include <algorithm>

#include "models/base/error.h"

namespace rssim::hdl {

namespace {

/// A value that is either a constant or something else needs no multiplexer before the register that `loads`
/// it.
void leave_constants_to_resets(Module& module, const std::string& name, const Expr& loads, Exprs& values) {
    const unsigned width = values[0].width();
    const Exprs targets = split(signal(name, width * values.size()), values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (values[i]->op != Op::select) continue;
        const Exprs args = values[i]->args;
        const bool first = args[1]->op == Op::constant;
        if (!first && args[2]->op != Op::constant) continue;
        module.reset_if(loads & (first ? args[0] : ~args[0]), {targets[i]}, args[first ? 1 : 2]->value);
        values[i] = args[first ? 2 : 1];
    }
}

}  // namespace

Streams::Streams(const Plan& block_plan, const std::string& name, const std::string& summary,
                 const ItemType& in, const std::string& in_prefix, std::string out_prefix)
    : plan(block_plan), module(name, summary), gf(module, plan.code), out_prefix_(std::move(out_prefix)) {
    in_valid = module.input(in_prefix + "valid", 1);
    ready_ = module.net("ready", 1);
    module.output(in_prefix + "ready", ready_);
    for (const Member& member : in)
        in_[member.name] =
            split(module.input(in_prefix + member.name, member.width * member.count), member.count);
    out_ready = module.input(out_prefix_ + "ready", 1);
}

std::shared_ptr<const Module> Streams::offer(const Expr& ready, const Expr& valid, const Result& result) {
    module.drive(ready_, ready);
    module.output(out_prefix_ + "valid", valid);
    for (const auto& [member, values] : result) module.output(out_prefix_ + member, concat(values));
    return std::make_shared<const Module>(module);
}

Block::Block(const Plan& block_plan, const std::string& name, const std::string& summary, const ItemType& in,
             unsigned depth, const std::string& in_prefix, const std::string& out_prefix)
    : Streams(block_plan, name, summary, in, in_prefix, out_prefix) {
    in_moves = module.wire("in_moves", in_valid & ready_);
    full_ = module.regs("fifo_full", std::max(depth - 1, 1U), 1, 0);
    // That the last slot is vacant may enable whole rows of registers, and their enables are active high.
    if (depth > 1) full_.push_back(~module.reg("fifo_vacant", 1, 1));
    module.comment("The output FIFO's slots that stay full once this edge's item, if any, has left");
    out_moves = module.wire("out_moves", full_[0] & out_ready);
    for (unsigned i = 0; i < depth; ++i) {
        kept_.push_back(module.wire(join("fifo_kept_", i),
                                    select(out_moves, i + 1 < depth ? full_[i + 1] : flag(false), full_[i])));
    }
    has_room = ~kept_.back();
    not_full = ~full_.back();
}

std::shared_ptr<const Module> Block::finish(const Expr& ready, const Expr& push, const Result& result) {
    const Expr awake = module.reg("awake", 1, 0);
    module.set(awake, flag(true));

    // What a user can see is cleared by a reset, as in the model. The wide items are not worth it.
    const std::optional<std::uint64_t> reset =
        full_.size() > 1 ? std::optional<std::uint64_t>(0) : std::nullopt;
    Exprs incoming;
    Result heads;
    std::vector<Exprs> slots(full_.size());
    module.comment("What enters the output FIFO");
    const Expr pushes = module.wire("push", push);
    for (auto [member, values] : result) {
        if (full_.size() == 1)
            leave_constants_to_resets(module, "fifo_" + member + "_0", pushes & ~kept_[0], values);
        incoming.push_back(module.wire("result_" + member, concat(values)));
        for (std::size_t i = 0; i < slots.size(); ++i)
            slots[i].push_back(module.reg(join("fifo_", member, "_", i), incoming.back().width(),
                                          i == 0 ? reset : std::nullopt));
        heads.push_back({member, {slots[0].back()}});
    }
    for (std::size_t i = 0; i < slots.size(); ++i) {
        const bool last = i + 1 == slots.size();
        const Expr arrives = i == 0 ? pushes : pushes & kept_[i - 1];
        const Expr behind = last ? flag(false) : full_[i + 1];
        const Expr fills = kept_[i] | arrives;
        if (last && i > 0) {
            module.set(not_full, ~fills);
        } else {
            module.set(full_[i], fills);
        }
        module.when((arrives & ~kept_[i]) | (out_moves & behind), [&] {
            for (std::size_t j = 0; j < incoming.size(); ++j)
                module.set(slots[i][j], last ? incoming[j] : select(behind, slots[i + 1][j], incoming[j]));
        });
    }
    return offer(awake & ready, full_[0], heads);
}

std::shared_ptr<const Module> memory_fifo(const std::string& name, const std::string& summary, unsigned width,
                                          unsigned depth) {
    Module m(
        name,
        summary + " It is a memory with a registered read, so an item can leave two edges after it enters.");
    const Expr awake = m.reg("awake", 1, 0);
    const Expr fill = m.counter("fill", depth, 0);
    const Expr write_address = m.counter("write_address", depth - 1, 0);
    const Expr read_address = m.counter("read_address", depth - 1, 0);
    const Expr head = m.reg("head", width);
    const Expr offering = m.reg("offering", 1, 0);
    const auto word = m.memory("memory", width, depth);

    const Expr ready = m.wire("ready", awake & ~(fill == depth));
    const Expr in_moves = m.wire("in_moves", m.input("in_valid", 1) & ready);
    m.output("in_ready", ready);
    const Expr data = m.input("in_data", width);
    m.output("out_valid", offering);
    const Expr out_moves = m.wire("out_moves", offering & m.input("out_ready", 1));
    m.output("out_data", head);
    m.comment("`fill` counts the item on offer too");
    const Expr fetches = m.wire("fetches", select(offering, out_moves & ~(fill == 1), ~(fill == 0)));

    m.set(awake, flag(true));
    m.set(offering, fetches | (offering & ~out_moves));
    count_both_ways(m, fill, in_moves, out_moves);
    m.when(in_moves, [&] {
        m.set(word(write_address), data);
        m.set(write_address, write_address + 1);
    });
    m.when(fetches, [&] {
        m.set(head, word(read_address));
        m.set(read_address, read_address + 1);
    });
    m.set_if(in_moves & (write_address == depth - 1), write_address, constant(0, write_address.width()));
    m.set_if(fetches & (read_address == depth - 1), read_address, constant(0, read_address.width()));
    return std::make_shared<const Module>(m);
}

void count_both_ways(Module& m, const Expr& count, const Expr& up, const Expr& down) {
    m.set_if(up ^ down, count,
             count + select(down, constant(~0ULL, count.width()), constant(1, count.width())));
}

}  // namespace rssim::hdl
