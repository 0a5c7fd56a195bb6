#include "models/blocks/direct/direct_chien.h"
#include "models/blocks/direct/direct_correction.h"
#include "models/blocks/direct/direct_solvers.h"
#include "models/blocks/direct/direct_syndrome.h"
#include "models/blocks/direct/slots.h"
#include "models/blocks/rtl.h"
#include "models/blocks/working.h"

namespace rssim {
namespace {

/// Starts a block's section. Its table has the registers between its steps, if it has any.
void section_with_registers(Working& w, const std::string& title, const std::string& text) {
    const unsigned inner = w.node.kind == Stage::through ? 0 : w.node.lag + (w.node.ends_in_logic ? 1 : 0);
    const char* timing = w.node.kind == Stage::through
                             ? "\nIt has no register, and does all this within cycle "
                             : "\nIt takes the word in cycle ";
    w.section(title, join(text, timing, w.cycle(0), "."));
    if (inner > 0) w.registers(inner - 1, "");
}

std::string solver_title(const Working& w) {
    return "Solver (" + w.plan.design.solver + ")";
}

std::string indices_of(const Word& positions) {
    Working::Row indices;
    for (const unsigned position : positions) indices.push_back(position == 0 ? "empty" : join(position - 1));
    return joined(indices, ", ");
}

void explain_word_syndromes(Working& w) {
    std::string text =
        "The whole word is weighed by the powers of each root of the generator, in one cycle. A codeword "
        "would give 0 for each.";
    const auto erasures = std::count(w.erased.begin(), w.erased.end(), 1);
    if (erasures > 0)
        text += join(" An erased symbol counts as 0, and the block counts ", erasures, " of them.");
    if (erasures > 0 && w.plan.code.r() == 2)
        text += " The sum of the erased symbols' locators is " + w.symbol(w.given("erased_sum")[0]) + ".";
    if (erasures > 0 && has_slots(w.plan))
        text += " Each takes a slot, as long as one is free: " + indices_of(w.given("position")) + ".";
    w.section("Syndrome", text + "\nS(x) = " + w.polynomial(w.syndromes()));
}

void explain_pair_solver(Working& w) {
    const char* method =
        w.plan.code.r() == 1
            ? "One syndrome can fill in one erasure, and only detects an error. The value is S0 X^(-fcr)."
            : "Two syndromes correct one error or two erasures. A lone error or erasure is the root of S0 + "
              "S1 x. Two erasures need no locator, so it is made 0. With q = 1 over the sum of the erased "
              "symbols' locators, or 0 if there are none, the value at X is X^(1-fcr) E(1/X), where E(x) = q "
              "S0 + (q S1 + S0) x.";
    section_with_registers(w, solver_title(w),
                           join(method, "\nThe locator is ", w.polynomial(w.given("locator")),
                                "\nE(x) = ", w.polynomial(w.given("evaluator"))));
}

void explain_word_search(Working& w) {
    const char* suspects = std::count(w.erased.begin(), w.erased.end(), 1) == 0
                               ? ""
                               : " In a word with erasures, only they can be roots.";
    w.section("Chien", join(w.chien_method(), suspects, " It tries them all in cycle ", w.cycle(0), "."));
    w.table({"index", "1/X", "root", "error"}, "");
    const Word roots = w.given("root");
    const Word errors = w.given("error");
    for (unsigned i = 0; i < roots.size(); ++i)
        w.row({join(i), w.inverse_locator(i), roots[i] != 0 ? "yes" : "", w.wire(errors[i])});
}

void explain_word_correction(Working& w, const std::string& method) {
    w.section("Correction", join(method, " The word leaves the decoder in cycle ", w.cycle(1), "."));
    w.table({"index", "received", "error", "out"}, "");
    const std::vector<unsigned> errors = w.values(0, "error");
    const Word out = w.given("data");
    for (unsigned i = 0; i < out.size(); ++i)
        w.row({join(i), w.erased[i] != 0 ? "*" : w.wire(w.received[i]), w.wire(errors[i]), w.wire(out[i])});
}

void explain_slot_solver(Working& w) {
    const unsigned r = w.plan.code.r();
    Working::Row values;
    for (const Symbol value : w.given("value")) values.push_back(w.symbol(value));
    section_with_registers(
        w, solver_title(w),
        join("The values start as the syndromes. To eliminate a slot, each later value gains the one before "
             "it, times the slot's locator X, which is 0 if it is empty. The block eliminates ",
             r == 3 ? "the first slot" : "the first two slots",
             ". The last two values are then the locator of one error.",
             r == 3 ? "" : " With two errors and no erasure, Peterson's determinants take their place.",
             "\nThe values are ", joined(values, ", "), "\nThe locator is ",
             w.polynomial(w.given("locator"))));
}

void explain_slot_chien(Working& w) {
    w.section("Chien", join("Each symbol has a locator X. If the erasures leave room for an error, the block "
                            "puts the 1/X of each symbol that is not erased into the locator. The roots take "
                            "slots from the last one back. It takes the word in cycle ",
                            w.cycle(0), "."));
    w.table({"index", "1/X", "erased", "root", "slot"}, "");
    const Word before = w.taken("position");
    const Word after = w.given("position");
    for (unsigned i = 0; i < w.received.size(); ++i) {
        const std::size_t slot = std::find(after.begin(), after.end(), i + 1) - after.begin();
        const bool has_slot = slot < after.size();
        w.row({join(i), w.inverse_locator(i), w.erased[i] != 0 ? "yes" : "",
               has_slot && before[slot] == 0 ? "yes" : "", has_slot ? join(slot) : ""});
    }
}

void explain_slot_forney(Working& w) {
    const Code& code = w.plan.code;
    w.section(
        "Forney",
        join(
            "Syndrome j is the sum of Y X^j over the slots. Björck and Pereyra's method solves that for each "
            "Y, in Forney's place. It eliminates one more slot, and then undoes the eliminations, the "
            "latest first: each later value is divided by the sum of the two slots' X, and added to the "
            "slot's own. The error is Y",
            weighs_errors(w.plan) ? join(" X^(-", code.fcr(), ")") : "", ". It takes the word in cycle ",
            w.cycle(0), "."));
    w.table({"slot", "index", "X", "value taken", "error"}, "");
    const Word positions = w.given("position");
    const std::vector<unsigned> locators = by_position(w.plan, 1, 0);
    for (unsigned slot = 0; slot < code.r(); ++slot)
        w.row({join(slot), indices_of({positions[slot]}), w.symbol(locators[positions[slot]]),
               w.symbol(w.taken("value")[slot]), w.symbol(w.given("value")[slot])});
}

}  // namespace

void DirectSyndrome::describe(BlockKind& kind) {
    kind.header = "models/blocks/direct/direct_syndrome.h";
    kind.rtl = hdl::direct_syndrome_rtl;
    kind.explain = explain_word_syndromes;
    kind.drawing = "models/blocks/direct/direct.js#syndrome";
}

void Peterson::describe(BlockKind& kind) {
    kind.header = "models/blocks/direct/direct_solvers.h";
    kind.rtl = hdl::peterson_rtl;
    kind.explain = [](Working& w) {
        section_with_registers(w, solver_title(w), w.plan.solver_kind.method + w.solution());
    };
    kind.drawing = "models/blocks/direct/direct.js#peterson";
}

void DirectForney::describe(BlockKind& kind) {
    kind.header = "models/blocks/direct/direct_solvers.h";
    kind.rtl = hdl::direct_forney_rtl;
    kind.explain = [](Working& w) {
        section_with_registers(
            w, "Forney",
            join(
                w.forney_method(),
                " With two errors σ′ is a constant, so one division serves every symbol. The block hands on ",
                w.polynomial(w.given("evaluator")), ", which is Ω(x) / σ′ if the word has errors."));
    };
    kind.drawing = "models/blocks/direct/direct.js#forney";
}

void PairSolver::describe(BlockKind& kind) {
    kind.header = "models/blocks/direct/direct_solvers.h";
    kind.rtl = hdl::pair_solver_rtl;
    kind.explain = explain_pair_solver;
    kind.drawing = "models/blocks/direct/direct.js#pair";
}

void DirectChien::describe(BlockKind& kind) {
    kind.header = "models/blocks/direct/direct_chien.h";
    kind.rtl = hdl::direct_chien_rtl;
    kind.explain = explain_word_search;
    kind.drawing = "models/blocks/direct/direct.js#chien";
}

void DirectCorrection::describe(BlockKind& kind) {
    kind.header = "models/blocks/direct/direct_correction.h";
    kind.rtl = hdl::direct_correction_rtl;
    kind.explain = [](Working& w) { explain_word_correction(w, "It adds each error to its symbol."); };
    kind.drawing = "models/blocks/correction/correction.js#adder";
}

void SlotSolver::describe(BlockKind& kind) {
    kind.header = "models/blocks/direct/slots.h";
    kind.rtl = hdl::slot_solver_rtl;
    kind.explain = explain_slot_solver;
    kind.drawing = "models/blocks/direct/slots.js#solver";
}

void SlotChien::describe(BlockKind& kind) {
    kind.header = "models/blocks/direct/slots.h";
    kind.rtl = hdl::slot_chien_rtl;
    kind.explain = explain_slot_chien;
    kind.drawing = "models/blocks/direct/slots.js#chien";
}

void SlotForney::describe(BlockKind& kind) {
    kind.header = "models/blocks/direct/slots.h";
    kind.rtl = hdl::slot_forney_rtl;
    kind.explain = explain_slot_forney;
    kind.drawing = "models/blocks/direct/slots.js#forney";
}

void SlotCorrection::describe(BlockKind& kind) {
    kind.header = "models/blocks/direct/direct_correction.h";
    kind.rtl = hdl::slot_correction_rtl;
    kind.explain = [](Working& w) {
        explain_word_correction(
            w,
            "It adds each slot's error to its symbol. The word fails if an empty slot has an error "
            "other than 0, or if the erasures were too many.");
    };
    kind.drawing = "models/blocks/correction/correction.js#adder";
}

}  // namespace rssim
