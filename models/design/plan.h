#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "models/codec/code.h"
#include "models/design/design.h"

namespace rssim {

struct Plan;
class Solver;
class SolverRtl;

/// What a solver tells the rest of the decoder about itself.
struct SolverSchedule {
    unsigned steps = 0;  ///< cycles of work, after the one in which it loads
    /// If not, it hands on the first syndromes and a locator with locator[0] = 1, and the staged
    /// Forney block forms the evaluator.
    bool gives_evaluator = true;
    unsigned evaluator_shift = 0;  ///< Forney's formula takes a further factor X^-shift
    unsigned fold = 1;             ///< the fold that is built: no more than the one asked for
};

/// One way to solve the key equation.
struct SolverKind {
    const char* name;
    bool folds;
    SolverSchedule (*schedule)(const Plan& plan);
    Solver* (*make)(const char* name, const Plan& plan);
    void (*write_rtl)(SolverRtl& rtl) = nullptr;  ///< internal: only a solver in rssim's own tree has RTL
    const char* method = "";                      ///< a sentence or two for `explain`
};

/// The timing of one block: the one description that every level reads.
struct Stage {
    enum Kind {
        gather,  ///< beats in, one item a word out
        hold,    ///< one item in, one out
        emit,    ///< one item in, beats out
        pass     ///< beats in, beats out
    };
    std::string name;
    Kind kind;
    unsigned lag;        ///< cycles from taking an item to putting the result in its FIFO
    unsigned depth;      ///< of that FIFO
    unsigned units = 1;  ///< copies that take turns

    bool gives_beats() const { return kind == emit || kind == pass; }
    /// "solver", or "solver_1" where there are several.
    std::string unit_name(unsigned unit) const;
};

/// A code and a design, checked, with every size and delay that follows from them.
struct Plan {
    /// Throws Error if the design does not exist, and names the nearest that does.
    Plan(Code chosen_code, Design chosen_design, const SolverKind& chosen_solver);

    Code code;
    Design design;  ///< with the fold that is built
    SolverKind solver_kind;

    bool staged;
    bool erasures;
    unsigned lanes;
    unsigned beats = 0;          ///< of a word
    unsigned message_beats = 0;  ///< of a message
    unsigned max_degree = 0;     ///< of a locator that can succeed, and at least 1
    SolverSchedule schedule;
    unsigned forney_steps = 0;  ///< in which the staged Forney block forms the evaluator

    Stage encoder;
    Stage syndrome;
    Stage solver;
    Stage chien;
    Stage forney;
    Stage correction;
    unsigned delay_depth = 0;

    /// The decoder's five, in the order the data flows.
    std::vector<Stage> stages() const { return {syndrome, solver, chien, forney, correction}; }
    /// Of a word's last beat, and a message's: the lanes that are not padding.
    unsigned last_lanes() const { return code.n() - (beats - 1) * lanes; }
    unsigned last_message_lanes() const { return code.k() - (message_beats - 1) * lanes; }

    /// The locator of a word's first symbol. Padding counts as zeros at the end of the word, which
    /// moves every locator alike and so needs no hardware.
    Symbol first_locator() const { return code.locator(beats * lanes - 1); }
    /// The power of x = 1/X that goes with each coefficient, so that an error's value is the
    /// evaluator's sum over the sum of the locator's odd terms.
    std::vector<std::int64_t> locator_powers() const;
    std::vector<std::int64_t> derivative_powers() const;
    std::vector<std::int64_t> evaluator_powers() const;
    /// x^power at a word's first symbol.
    Symbol first_term(std::int64_t power) const { return code.field().power(first_locator(), -power); }

    /// The cycles a word that a block needs, or the ports if they need more.
    double period_of(const Stage& stage) const;
    /// The first of the blocks with the longest period.
    Stage slowest_stage() const;
    /// n - k times the lanes or the solvers, by which the limits measure a design's size.
    unsigned multipliers() const { return code.r() * std::max(lanes, solver.units); }
    /// Megabits of message a second.
    double throughput_mbps(double cycles_per_word) const;
};

}  // namespace rssim
