#include "models/blocks/forney/compact_forney.h"
#include "models/blocks/forney/pipelined_forney.h"
#include "models/blocks/forney/shared_forney.h"
#include "models/blocks/forney/staged_forney.h"
#include "models/blocks/forney/streaming_forney.h"
#include "models/blocks/rtl.h"
#include "models/blocks/working.h"

namespace rssim {
namespace {

void explain_staged_forney(Working& w) {
    w.section("Forney", w.forney_method() +
                            " This block forms the two polynomials; the derivative is just the odd terms." +
                            w.holding(w.plan.forney_steps));
    w.table({"cycle", "doing", "evaluator", "derivative (x^0, x^2, ...)"}, "rlll");
    for (unsigned step = 0; step <= w.plan.forney_steps; ++step)
        w.row({w.cycle(step), step == 0 ? "loading" : w.after(step - 1, "state"), w.after(step, "evaluator"),
               w.after(step, "derivative")});
}

void explain_streaming_forney(Working& w) {
    std::string text =
        " The block inverts in one cycle and multiplies in the next. Away from a root the numerator is made "
        "0.";
    if (const Symbol factor = w.plan.schedule.evaluator_factor; factor != 1)
        text += " The inverse includes a constant that the solver leaves, " + w.symbol(factor) + ".";
    w.section("Forney", w.forney_method() + text);
    w.table({"cycle", "index", "numerator", "1/denominator", "error"}, "");
    for (unsigned i = 0; i < w.plan.code.n(); ++i)
        w.row({w.cycle(i + 1), join(i), w.after(i, "numerator"), w.after(i, "reciprocal"),
               w.after(i + 1, "out_data")});
}

std::string pipelined_method(const Working& w) {
    if (!w.plan.schedule.evaluator_divides) return w.forney_method();
    return "This solver gives no Ω, but a polynomial B whose value at a root is its inverse, up to a power "
           "of X (Horiguchi and Koetter). So the block multiplies the sums for B and for σ′, and inverts "
           "that.";
}

void explain_pipelined_forney(Working& w) {
    const bool divides = w.plan.schedule.evaluator_divides;
    w.section("Forney", pipelined_method(w) +
                            " Away from a root the error is made 0. The block also counts the roots.");
    const char* first = divides ? "product" : "numerator";
    Working::Row row{"cycle", "index", first, "error", "roots so far"};
    if (!divides) row.insert(row.begin() + 3, "1/denominator");
    w.table(row, "");
    for (unsigned i = 0, step = w.node.lag, roots = 0; i < w.plan.code.n(); ++i, ++step) {
        roots += w.values(i, "found")[0];
        row = {w.cycle(step), join(i), w.after(i, first), w.after(step, "out_data"), join(roots)};
        if (!divides) row.insert(row.begin() + 3, w.after(i, "reciprocal"));
        w.row(row);
    }
}

// The tables have one lane, so one unit serves, and no root waits.
void explain_shared_forney(Working& w) {
    const ForneySharing sharing(w.plan);
    const Word roots = w.taken("root");
    const bool any = std::count(roots.begin(), roots.end(), 1) != 0;
    w.section(
        "Forney",
        join(
            pipelined_method(w), " The block evaluates both polynomials only at the roots, one a cycle. ",
            any ? join("The numerator is ", w.plan.schedule.evaluator_divides ? "" : "the evaluator times ",
                       "1/X to the power ", sharing.scale_power, ", and the error is that times the inverse.")
                : "This word has none."));
    if (!any) return;
    w.table({"cycle", "index", "1/X", "evaluator", "derivative", "numerator", "inverse", "error"}, "");
    for (unsigned i = 0; i < roots.size(); ++i) {
        const unsigned located = i + 3;  // after the queue's two stages, and the choice of a lane
        const unsigned summed = located + sharing.levels;
        const unsigned inverted = summed + sharing.inverting;
        if (roots[i] != 0)
            w.row({w.cycle(inverted + 1), join(i), w.after(located, "x"), w.after(summed, "evaluator"),
                   w.after(summed, "derivative"), w.after(inverted, "numerator"),
                   w.after(inverted, "reciprocal"), w.after(inverted + 1, "error")});
    }
}

}  // namespace

void StagedForney::describe(BlockKind& kind) {
    kind.header = "models/blocks/forney/staged_forney.h";
    kind.rtl = hdl::staged_forney_rtl;
    kind.explain = explain_staged_forney;
    kind.drawing = "models/blocks/forney/staged_forney.js";
}

void StreamingForney::describe(BlockKind& kind) {
    kind.header = "models/blocks/forney/streaming_forney.h";
    kind.rtl = hdl::streaming_forney_rtl;
    kind.explain = explain_streaming_forney;
    kind.drawing = "models/blocks/forney/divider.js";
}

void CompactForney::describe(BlockKind& kind) {
    kind.header = "models/blocks/forney/compact_forney.h";
    kind.rtl = hdl::compact_forney_rtl;
    kind.explain = explain_streaming_forney;
    kind.drawing = "models/blocks/forney/divider.js";
}

void PipelinedForney::describe(BlockKind& kind) {
    kind.header = "models/blocks/forney/pipelined_forney.h";
    kind.rtl = hdl::pipelined_forney_rtl;
    kind.explain = explain_pipelined_forney;
    kind.drawing = "models/blocks/forney/divider.js";
}

void SharedForney::describe(BlockKind& kind) {
    kind.header = "models/blocks/forney/shared_forney.h";
    kind.rtl = hdl::shared_forney_rtl;
    kind.explain = explain_shared_forney;
    kind.drawing = "models/blocks/forney/shared_forney.js";
}

}  // namespace rssim
