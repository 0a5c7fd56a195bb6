#include "models/design/plan.h"

#include <algorithm>

#include "models/base/bits.h"
#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/design/timing.h"

namespace rssim {
namespace {

/// A block announces that it is ready a cycle ahead, so a FIFO of beats needs room for one more.
constexpr unsigned least_beat_depth = 2;

void check(const Code& code, const Design& design, const SolverKind& solver) {
    const unsigned most = limits::max_multipliers / code.r();
    const unsigned most_lanes = std::min({limits::max_lanes, code.n(), most});
    if (design.lanes < 1 || design.lanes > most_lanes) {
        throw Error(
            "--lanes is ", design.lanes, ", but for ", code.name(), " must be from 1 to ", most_lanes,
            ": the nearest design has",
            design.lanes > 1 && design.architecture == Architecture::staged ? " --arch streaming" : "",
            " --lanes ", std::clamp(design.lanes, 1U, most_lanes));
    }
    require_range("--solvers", design.solvers, 1, std::min(limits::max_solvers, most));
    require_range("--fifo-depth", design.fifo_depth, 0, limits::max_fifo_depth);
    if (design.fold == 0) throw Error("--fold is 0, but must be 1 or more");
    if (!(design.clock_hz >= limits::min_clock_hz && design.clock_hz <= limits::max_clock_hz)) {
        throw Error("--clock is ", design.clock_hz, " Hz, but must be from ", limits::clock_range);
    }
    const bool wide = design.lanes > 1 && design.architecture == Architecture::staged;
    const bool folded = design.fold > 1 && !solver.folds;
    if (!wide && !folded) return;
    throw Error(wide ? "the staged decoder has one lane" : "", wide && folded ? ", and " : "",
                folded ? join("the ", solver.name, " solver does not fold") : "", ": the nearest design has",
                wide ? join(" --arch streaming --lanes ", design.lanes) : "",
                folded ? join(" --solver ribm --fold ", design.fold) : "", "; or give",
                wide ? " --lanes 1" : "", folded ? " --fold 1" : "");
}

void lay_out_stages(Plan& p) {
    const unsigned word_depth = std::max(p.design.fifo_depth, 1U);
    const unsigned beat_depth = std::max(p.design.fifo_depth, least_beat_depth);
    const unsigned n = p.code.n();
    p.encoder = {"encoder", Stage::pass, 0, beat_depth};
    p.syndrome = {"syndrome", Stage::gather, 0, word_depth};
    p.solver = {"solver", Stage::hold, std::max(p.schedule.steps, p.staged ? n - 1 : 1), word_depth,
                p.design.solvers};
    if (p.staged) {
        p.chien = {"chien", Stage::hold, n - 1, word_depth};
        // Forney hands on a cycle early, which pays for the decoder's output register.
        p.forney = {"forney", Stage::hold, std::max({n - 2, p.forney_steps, 1U}), word_depth};
        p.correction = {"correction", Stage::emit, 0, beat_depth};
    } else {
        p.chien = {"chien", Stage::emit, 1, beat_depth};
        p.forney = {"forney", Stage::pass, 1, beat_depth};
        p.correction = {"correction", Stage::pass, 0, beat_depth};
    }
}

/// When each of the first words starts to leave, with a source and a sink that never pause.
std::vector<Cycle> departures(const Plan& plan) {
    DecoderTimer timer(plan);
    std::vector<Cycle> starts(8 * plan.solver.units + 64);
    for (Cycle& start : starts) start = timer.pass(0).out.first;
    return starts;
}

/// Gives each FIFO that the design leaves open the smallest depth that delays no word.
void size_fifos(Plan& p) {
    constexpr unsigned ample_depth = 4;
    const bool open = p.design.fifo_depth == 0;
    if (open) p.syndrome.depth = ample_depth;
    p.delay_depth = p.beats * (p.solver.units + 4) * (p.syndrome.depth + 2) + 16;
    const std::vector<Cycle> unhindered = departures(p);

    const auto shrink = [&](unsigned& depth, unsigned low) {
        for (unsigned high = depth; low < high; depth = high) {
            depth = low + (high - low) / 2;
            if (departures(p) == unhindered) {
                high = depth;
            } else {
                low = depth + 1;
            }
        }
    };
    if (open) shrink(p.syndrome.depth, 1);
    shrink(p.delay_depth, p.beats);

    if (p.design.delay_depth != 0 && p.design.delay_depth < p.beats) {
        throw Error("--delay-depth is ", p.design.delay_depth,
                    ": the syndrome block would be stuck, as the delay FIFO must hold a word's ", p.beats,
                    " beats; ", p.delay_depth, " keep the rate");
    }
    if (p.design.delay_depth != 0) p.delay_depth = p.design.delay_depth;
    require_range(p.design.delay_depth != 0 ? "--delay-depth" : "the delay FIFO's depth", p.delay_depth,
                  p.beats, limits::max_delay_depth / p.lanes);
}

std::vector<std::int64_t> series(std::int64_t first, std::int64_t stride, unsigned count) {
    std::vector<std::int64_t> values(count);
    for (unsigned i = 0; i < count; ++i) values[i] = first + stride * i;
    return values;
}

}  // namespace

std::string Stage::unit_name(unsigned unit) const {
    return units == 1 ? name : join(name, "_", unit);
}

Plan::Plan(Code chosen_code, Design chosen_design, const SolverKind& chosen_solver)
    : code(std::move(chosen_code)),
      design(std::move(chosen_design)),
      solver_kind(chosen_solver),
      staged(design.architecture == Architecture::staged),
      erasures(!design.errors_only),
      lanes(design.lanes) {
    check(code, design, solver_kind);
    design.solver = solver_kind.name;
    beats = divide_up(code.n(), lanes);
    message_beats = divide_up(code.k(), lanes);
    max_degree = erasures ? code.r() : std::max(code.t(), 1U);
    schedule = solver_kind.schedule(*this);
    design.fold = schedule.fold;
    if (!schedule.gives_evaluator && !staged) {
        throw Error("the ", design.solver,
                    " solver gives no evaluator: the nearest design has --arch staged");
    }
    forney_steps = schedule.gives_evaluator ? 0 : max_degree - 1;
    lay_out_stages(*this);
    size_fifos(*this);
}

std::vector<std::int64_t> Plan::locator_powers() const {
    return series(0, 1, max_degree + 1);
}

std::vector<std::int64_t> Plan::derivative_powers() const {
    return series(1, 2, divide_up(max_degree, 2));
}

std::vector<std::int64_t> Plan::evaluator_powers() const {
    return series(code.fcr() + schedule.evaluator_shift, 1, max_degree);
}

double Plan::period_of(const Stage& stage) const {
    return std::max<double>(beats, stage.kind == Stage::hold ? (stage.lag + 1.0) / stage.units : 0);
}

Stage Plan::slowest_stage() const {
    const std::vector<Stage> all = stages();
    return *std::max_element(all.begin(), all.end(),
                             [&](const Stage& a, const Stage& b) { return period_of(a) < period_of(b); });
}

double Plan::throughput_mbps(double cycles_per_word) const {
    return code.k() * code.m() * design.clock_hz / 1e6 / cycles_per_word;
}

}  // namespace rssim
