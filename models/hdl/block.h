#pragma once

#include "models/design/plan.h"
#include "models/hdl/arithmetic.h"

namespace rssim::hdl {

/// One member of the item that a stream carries: `count` values of `width` bits, on one port.
struct Member {
    std::string name;
    unsigned width;
    unsigned count = 1;
};
using ItemType = std::vector<Member>;

/// Signals by the names of an item's members, with "valid" and "ready" where it is a whole stream.
using Signals = std::map<std::string, Expr>;

/// A module with a stream in and a stream out.
class Streams {
public:
    using Result = std::vector<std::pair<std::string, Exprs>>;

    Streams(const Plan& block_plan, const std::string& name, const std::string& summary, const ItemType& in,
            const std::string& in_prefix = "in_", std::string out_prefix = "out_");

    /// A member of the item on offer.
    const Exprs& in_row(const std::string& member) const { return in_.at(member); }
    const Expr& in(const std::string& member) const { return in_row(member).at(0); }

    /// Ends the description of a block that offers `result` from its own registers.
    std::shared_ptr<const Module> offer(const Expr& ready, const Expr& valid, const Result& result);

    const Plan& plan;
    Module module;
    Arithmetic gf;
    Expr in_valid;
    Expr out_ready;

protected:
    std::string out_prefix_;
    Expr ready_;

private:
    std::map<std::string, Exprs> in_;
};

/// The RTL of a Block (stream/block.h): its ports and its output FIFO.
class Block : public Streams {
public:
    Block(const Plan& block_plan, const std::string& name, const std::string& summary, const ItemType& in,
          unsigned depth, const std::string& in_prefix = "in_", const std::string& out_prefix = "out_");

    /// Ends the description. The block pushes `result` when `push`, and is `ready` for an input.
    /// `ready` may depend on registers alone.
    std::shared_ptr<const Module> finish(const Expr& ready, const Expr& push, const Result& result);

    Expr in_moves;   ///< an item arrives on this edge
    Expr out_moves;  ///< and one leaves
    Expr has_room;   ///< the FIFO can take an item on this edge
    Expr not_full;   ///< it can, whatever the next block does

private:
    Exprs full_;
    Exprs kept_;
};

/// The RTL of a MemoryFifo (stream/memory_fifo.h).
std::shared_ptr<const Module> memory_fifo(const std::string& name, const std::string& summary, unsigned width,
                                          unsigned depth);

/// Makes a register count the edges with `up` high, less those with `down`.
void count_both_ways(Module& m, const Expr& count, const Expr& up, const Expr& down);

}  // namespace rssim::hdl
