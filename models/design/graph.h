#pragma once

#include <memory>
#include <string>
#include <typeinfo>
#include <vector>

#include "models/design/stage.h"
#include "models/design/stated_cost.h"

namespace sc_core {
class sc_module;
class sc_object;
}  // namespace sc_core

namespace rssim::hdl {
class Module;
using Part = std::shared_ptr<const Module>;
}  // namespace rssim::hdl

/// A design states its blocks and their links once, as a Graph. Its SystemC wiring, the top of its RTL and of
/// its `hls` project, its timers, its monitors and its price all follow from that. A Wiring
/// (blocks/wiring.h) draws one.
namespace rssim {

struct Graph;
struct Plan;
class StageTimer;
class Watch;
class Working;

/// All that a block says of itself. kind_of() fills in the first part from its class, and the class's
/// describe() the rest.
struct BlockKind {
    const std::type_info* type = nullptr;
    bool clocked = true;    ///< it has the ports `clk` and `rst`
    std::string arguments;  ///< of its constructor after the name and the plan, as C++
    std::function<Stage(const Plan&)> stage;
    std::function<sc_core::sc_module*(const char* name, const Plan&)> make;
    void (*show)(const sc_core::sc_module& block, Watch& scope) = nullptr;
    std::function<StatedCost(const Plan&)> cost;  ///< if it states one

    const char* header = "";  ///< from the top of the source tree; `hls` ships it, and all that it needs
    std::function<hdl::Part(const Plan&)> rtl;
    /// For a block whose timing the fields of its Stage do not settle.
    std::unique_ptr<StageTimer> (*timer)(const Stage&, const Plan&) = nullptr;
    /// For a block that is made of others.
    Graph (*inside)(const Plan&) = nullptr;
    /// Its sections in `explain` (blocks/working.h), and the script that draws it in a lesson, from the top
    /// of the source tree. Without them, both show its registers.
    void (*explain)(Working&) = nullptr;
    const char* drawing = "";
};

/// As C++, without rssim's namespace: "Merge<Solution>".
std::string class_name(const std::type_info& type);

/// How to make and bind the signal of one type of value.
struct SignalKind {
    const std::type_info* type;
    sc_core::sc_object* (*make)(const char* name, const Plan&);
    /// To such a signal, or to the parent's port. False if the port is for another type.
    bool (*bind)(sc_core::sc_object& port, sc_core::sc_object& to);
    /// The field `last` of the signal's value; null if it has none.
    const bool* (*last)(const sc_core::sc_object& signal);
};

/// A block's port, and the link that it is on.
struct Pin {
    std::string port;
    unsigned link;
    bool shadow = false;  ///< its stream moves in lockstep with another, which stands for both

    /// As C++: "out[1]" for a port that is one of a vector.
    std::string member() const;
    /// Words that skip some blocks leave by `bypass_out`, and join the others again at `bypass_in`.
    bool bypasses() const { return port == "bypass_in" || port == "bypass_out"; }
};

/// One block of a design, with its timing.
struct Node : Stage {
    Node(std::string its_name, BlockKind its_block, const Stage& stage)
        : Stage(stage), name(std::move(its_name)), block(std::move(its_block)), row(name) {}

    std::string name;
    BlockKind block;
    /// Words flow through the ports `in` and `out`, or `in_0`, `in_1` and so on, and through a bypass. Any
    /// other port runs beside them.
    std::vector<Pin> pins;

    std::string row;  ///< in a table of costs: its name, or its pool's; none if it is only a few gates
    unsigned unit = 0;
    unsigned units = 1;      ///< in its pool
    unsigned share = 1;      ///< it gets one word in so many, behind the decoder's deals
    unsigned item_bits = 0;  ///< of what it gives, if it states its cost
    unsigned channel = 0;    ///< whose block it is, unless it is `shared`
    bool shared = false;     ///< it serves all the channels
    bool merged = false;     ///< its registers show in its parent's scope

    /// The links on which words come in, and those on which they go out. A bypass is the last.
    std::vector<unsigned> inputs() const;
    std::vector<unsigned> outputs() const;
};

struct Graph {
    /// A ready/valid stream, or else a plain signal.
    struct Link {
        std::string name;
        const SignalKind* data;
        bool handshakes;
        unsigned origin;  ///< the link whose data it shows: itself, unless it is a branch of a fork or a deal
        std::string outer;    ///< the port of the whole that it is, if it is one
        bool narrow = false;  ///< its items have the sizes of Plan::column()
    };

    std::vector<Node> nodes;  ///< each after those from which it takes its words
    std::vector<Link> links;
    /// Of a decoder: where whole codewords enter its architecture's blocks, and where they leave them.
    unsigned received = 0;
    unsigned decoded = 0;

    /// The listed nodes, with only the first of each pool.
    std::vector<Node> stages() const;
    /// The first with this role. Throws Error if there is none.
    const Node& with_role(Stage::Role role) const;
    /// The node that hands on each word's locator: the solver, or the one that puts its results in order.
    const Node& solution_giver() const;
    /// The nodes that send words on a link, and that take its items by any port; or null.
    const Node* sender(unsigned link) const;
    const Node* receiver(unsigned link) const;
    /// The link that is this port of the whole.
    unsigned outer(const std::string& port) const;
    /// Whether the time of any node depends on the word.
    bool varies() const;
    /// The first node that has no RTL, or null.
    const Node* without_rtl() const;
};

}  // namespace rssim
