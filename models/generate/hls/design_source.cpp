#include "models/generate/hls/design_source.h"

#include "models/base/error.h"
#include "models/blocks/forney/forney_unit.h"
#include "models/decoders/architectures.h"
#include "models/hdl/languages.h"

namespace rssim {
namespace {

/// Constants as C++, in a namespace or in a struct.
class Constants {
public:
    explicit Constants(const char* start = "constexpr ") : start_(start) {}

    Constants& typed(const std::string& type, const char* name, const std::string& value,
                     const char* note = nullptr) {
        text += join(start_, type, " ", name, " = ", value, ";", note != nullptr ? join("  // ", note) : "",
                     "\n");
        return *this;
    }
    /// The value may be a formula.
    template <class Value>
    Constants& number(const char* name, const Value& value, const char* note = nullptr) {
        return typed("unsigned", name, join(value), note);
    }
    Constants& flag(const char* name, bool value) { return typed("bool", name, value ? "true" : "false"); }
    Constants& line(const std::string& code) {
        text += code + "\n";
        return *this;
    }
    Constants& require(const std::string& condition, const std::string& otherwise) {
        constexpr std::size_t one_line = 80;
        const char* const gap = condition.size() + otherwise.size() > one_line ? "\n              " : " ";
        return line(join("static_assert(", condition, ",", gap, "\"design.h: ", otherwise, "\");"));
    }

    std::string text;

private:
    const char* start_;
};

Constants members() {
    return Constants("    static constexpr ");
}

template <class... Values>
std::string braced(const Values&... values) {
    return "{" + joined({join(std::boolalpha, values)...}, ", ") + "}";
}

std::string braced_list(const std::vector<unsigned>& values) {
    std::vector<std::string> numbers;
    numbers.reserve(values.size());
    for (const unsigned value : values) numbers.push_back(std::to_string(value));
    std::string text = hdl::fold_line("{" + joined(numbers, ", ") + "}", "", "        ");
    text.pop_back();
    return text;
}

/// What was worked out for just this code and fold, if anything was.
const char* tied_to_the_code(const Plan& plan) {
    if (plan.layout.steps != nullptr) return "the direct decoder's lanes and blocks";
    if (plan.core.packs) return "the sizes of the core's framing";
    return plan.design.forney == ForneyUnits::shared ? "the queues of the shared Forney units" : nullptr;
}

void add_choices(const Plan& plan, Constants& fixed) {
    const CodeParameters& p = plan.code.parameters();
    fixed.line("\n// The code and the fold. Every other size and constant follows from these.")
        .number("length", p.n, "n")
        .number("message", p.k, "k")
        .number("symbol_bits", *p.m, "m")
        .number("poly", join("0x", std::hex, *p.poly))
        .number("alpha", p.alpha)
        .number("fcr", p.fcr)
        .number("prim", p.prim)
        .number("fold", plan.schedule.fold, "coefficients that share each of the solver's multipliers")
        .require("fold > 0", "fold must be 1 or more");
    if (const char* tied = tied_to_the_code(plan)) {
        fixed.require(
            join("length == ", p.n, " && message == ", p.k, " && symbol_bits == ", *p.m,
                 plan.layout.steps != nullptr ? join(" && fcr == ", p.fcr, " && prim == ", p.prim) : "",
                 " && fold == ", plan.schedule.fold),
            join(tied, " suit only this code and fold: run `rssim hls` again"));
    }
}

void add_wiring(const Plan& plan, const BoardTiming& timing, Constants& fixed) {
    std::size_t ways = 2;
    unsigned lag = 1;
    for (const Node& node : plan.graph.nodes) {
        ways = std::max(ways, node.outputs().size());
        const bool is_shared = plan.design.forney == ForneyUnits::shared && node.kind == Stage::pass;
        if (!node.holds_word() && !is_shared) lag = std::max(lag, node.lag);
    }
    const ForneySharing sharing(plan.codewords > 1 ? plan.column() : plan);
    const Node& last = *plan.graph.sender(plan.graph.decoded);
    fixed
        .line(
            "\n// What the blocks were chosen and wired for. To change one of these, run `rssim hls` again.")
        .number("lanes", plan.layout.steps != nullptr ? "length" : join(plan.lanes))
        .flag("systematic", plan.code.systematic())
        .flag("dual_basis", plan.code.dual_basis())
        .flag("errors_only", !plan.erasures)
        .flag("dense", plan.design.interface == Interface::dense)
        .number("interleave", plan.design.interleave)
        .number("codewords", plan.codewords > 1 ? "interleave" : "1",
                "that the decoder's blocks take as one word")
        .number("solvers", plan.design.solvers)
        .number("channels", plan.design.channels)
        .number("queue_depth", plan.design.queue_depth, "of the elastic decoder")
        .number("ways", ways == plan.design.solvers ? "solvers" : join(ways),
                "of a fork, a deal or a merge, at most")
        .number("longest_lag", lag, "of a block that holds no word")
        .number("correction_lag", plan.codewords > 1 ? std::max(last.lag, 1U) : 1)
        .number("forney_units", sharing.units)
        .number("forney_stages", sharing.stages)
        .number("forney_words", sharing.words)
        .number("forney_lag", sharing.lag)
        .number("clocks_per_bit", timing.clocks_per_bit)
        .number("silence", timing.silence, "cycles after which the board drops an unfinished command");
}

/// Of the solver's counter. In each architecture it covers every solver, and the example of one's own.
std::string most_solver_cycles(const Plan& plan) {
    const Node& solver = plan.graph.with_role(Stage::solver);
    if (solver.kind == Stage::in_place)
        return plan.solver_kind.folds ? "(parity + 2) * fold" : "(parity + degree) * (degree + 2)";
    const std::string steps = "(parity + degree + 2) * fold";
    return plan.layout.staged ? "std::max(length, " + steps + ")" : steps;
}

/// A word, and the beats that enter while it waits for its errors. That wait grows with three more words in a
/// staged decoder, and with the solver's steps in any other. A constant makes up the plan's own depth.
std::string delay_formula(const Plan& plan) {
    if (plan.delay_depth == 0) return "beats";
    const unsigned r = plan.code.r();
    const auto [formula, value] = plan.layout.staged ? std::pair{"3 * beats", 3 * plan.beats}
                                  : plan.solver_kind.folds
                                      ? std::pair{"parity * fold", r * plan.schedule.fold}
                                      : std::pair{"parity + degree", r + plan.max_degree};
    const unsigned wait = plan.delay_depth - plan.beats;
    if (wait < value) return join("beats + std::max(", formula, ", ", value, "U) - ", value - wait);
    return join("beats + ", formula, wait > value ? join(" + ", wait - value) : "");
}

void add_sizes(const Plan& plan, Constants& fixed) {
    fixed.line("\n// What follows.")
        .number("parity", "length - message")
        .number("degree", "errors_only ? std::max(parity / 2, 1U) : parity", "of the locator, at most")
        .number("beats", "divide_up(codewords * length, lanes)")
        .number("message_beats", "divide_up(codewords * message, lanes)")
        .require("lanes <= codewords * length", "a word must have a symbol for each lane");
    if (plan.design.interface == Interface::dense)
        fixed.require("codewords * length % lanes == 0",
                      "with the dense ports, the lanes must divide a packet");
    // An architecture with its own rule for the depth has a delay line with no flags, or none at all.
    const bool never_fills = plan.layout.delay_depth != nullptr && plan.delay_depth != 0;
    if (plan.layout.staged || never_fills) fixed.require("lanes == 1", "this architecture has only one lane");
    fixed.line("\n// Deeper FIFOs can only raise the rate. A slower solver may need more cycles.")
        .number("syndrome_depth", std::max(plan.graph.with_role(Stage::syndrome).depth, 1U))
        .number("delay_depth", never_fills ? "1U << bits_for(4 * length + 3)" : delay_formula(plan))
        .number("solver_lag", most_solver_cycles(plan), "the most cycles that the solver can count")
        .require(never_fills ? "delay_depth > 4 * length + 3" : "delay_depth >= beats",
                 never_fills ? "the delay line must never fill" : "the delay FIFO must hold a word");
}

std::string design_members(const Design& design) {
    return members()
        .number("solvers", "fixed::solvers")
        .number("channels", "fixed::channels")
        .number("fifo_depth", design.fifo_depth, "0 is the fewest that keep the rate")
        .number("stages", design.stages, "0 is one for each step")
        .typed("std::optional<unsigned>", "max_errors", design.max_errors ? join(*design.max_errors) : "{}")
        .flag("message_only", design.message_only)
        .flag("statistics", design.statistics)
        .flag("codeword_status", design.codeword_status)
        .flag("swaps_neighbours", design.swaps_neighbours)
        .number("parity_xor", design.parity_xor)
        .number("branch_step", design.branch_step)
        .typed(join("std::array<unsigned, ", design.puncture.size(), ">"), "puncture",
               braced_list(design.puncture))
        .line(join(std::boolalpha, "    static constexpr bool varies_length() { return ",
                   design.varies_length(), "; }"))
        .line(join(std::boolalpha, "    static constexpr bool varies_parity() { return ",
                   design.varies_parity(), "; }"))
        .line("    unsigned queue_depth = fixed::queue_depth;")
        .line("    unsigned interleave = fixed::interleave;")
        .text;
}

std::string layout_members(const Plan& plan) {
    return members()
        .flag("staged", plan.layout.staged)
        .flag("counts_from_first_symbol", plan.layout.counts_from_first_symbol)
        .number("encoder_lag", plan.encoder_lag)
        .typed("std::nullptr_t", "delay_depth", "nullptr", "no rule is needed, as the depth is fixed")
        .text;
}

std::string core_members(const Plan& plan) {
    const CorePlan& core = plan.core;
    // Without an option of a core, a packet is a message or a word of the code.
    const auto intake = [&](const Intake& own, const char* beats, const char* last_lanes) {
        return braced(own.decodes, core.packs ? join(own.beats) : beats,
                      core.packs ? join(own.last_lanes) : last_lanes, own.pads, std::max(own.notes, 1U),
                      own.shared);
    };
    const auto transposition = [](const Transposition& own) {
        return braced(own.rows, own.columns, own.lead);
    };
    const auto memory = [](const BranchMemory& own) {
        return braced(own.padding, own.spare, own.size, own.first_step, own.last_step,
                      braced(own.write.address, own.write.step), braced(own.read.address, own.read.step),
                      own.rounds);
    };
    const bool dense = plan.design.interface == Interface::dense;
    Constants all = members();
    all.flag("packs", core.packs)
        .flag("final_beat_varies", core.final_beat_varies)
        .number("lane_bytes", "divide_up(fixed::symbol_bits, 8)")
        .typed("Intake", "messages",
               intake(core.messages, "fixed::message_beats",
                      dense ? "fixed::lanes" : "(fixed::message - 1) % fixed::lanes + 1"))
        .typed("Intake", "words",
               intake(core.words, "fixed::beats", "(fixed::length - 1) % fixed::lanes + 1"));
    if (!core.packs) return all.text;
    return all
        .line("    static inline const std::vector<unsigned> punctured" + braced_list(core.punctured) + ";")
        .number("sent", core.sent)
        .number("last_sent", core.last_sent)
        .number("kept", core.kept)
        .number("final_beat", core.final_beat)
        .number("final_lanes", core.final_lanes)

        .number("flip_levels", core.flip_levels)
        .number("flip_addends", core.flip_addends)
        .typed("Transposition", "deinterleaving", transposition(core.deinterleaving))
        .typed("Transposition", "interleaving", transposition(core.interleaving))
        .typed("BranchMemory", "sending", memory(core.sending))
        .typed("BranchMemory", "receiving", memory(core.receiving))
        .number("filling", "words.shared")
        .text;
}

}  // namespace

std::string design_source(const Plan& plan, const BoardTiming& timing) {
    Constants fixed;
    add_choices(plan, fixed);
    add_wiring(plan, timing, fixed);
    add_sizes(plan, fixed);
    return join(
        "#pragma once\n\n#include <algorithm>\n#include <array>\n#include <optional>\n#include <vector>\n\n",
        "#include \"models/base/bits.h\"\n#include \"models/design/core_plan.h\"\n\n",
        "namespace rssim::fixed {\n", fixed.text, "\n}  // namespace rssim::fixed\n\n",
        "// The rest of what the blocks were chosen for, as they find it in a Plan.\nnamespace rssim {\n",
        "\nstruct Design {\n", design_members(plan.design), "};\n\nstruct Layout {\n", layout_members(plan),
        "};\n\nstruct CorePlan {\n", core_members(plan), "};\n\n}  // namespace rssim\n");
}

std::string solver_source(const Plan& plan) {
    const BlockKind solver = plan.solver_kind.block();
    std::string text = join("#pragma once\n\n#include \"", solver.header,
                            "\"\n\nusing ChosenSolver = rssim::", class_name(*solver.type), ";\n");
    if (plan.solver_kind.folds) return text;
    return join(text, "static_assert(rssim::fixed::fold == 1, \"design.h: the ",
                name_of(plan.design.architecture), " decoder's ", plan.design.solver,
                " solver does not fold\");\n");
}

}  // namespace rssim
