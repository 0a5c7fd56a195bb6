#include "models/blocks/direct/direct_solvers.h"

namespace rssim {

Stage Peterson::stage(const Plan& plan) {
    Stage stage = Cuts(plan, DirectPart::solver).stage();
    stage.role = Stage::solver;
    stage.arrival = "syndromes";
    stage.omits_erasures = plan.erasures;
    return stage;
}

Peterson::Peterson(const sc_core::sc_module_name& name, const Plan& plan)
    : SteppedBlock(name, plan, {plan, DirectPart::solver}),
      gf_(plan.code),
      n_(plan.code.n()),
      r_(plan.code.r()),
      t_(plan.max_degree),
      most_errors_(plan.design.max_errors.value_or(t_)) {}

void Peterson::load(SolvedWord& word) {
    for (unsigned lane = 0; lane < n_; ++lane) word.data[lane] = in.data.read().data[lane];
    for (unsigned i = 0; i < r_; ++i) word.syndrome[i] = in.data.read().syndrome[i];
}

void Peterson::step(unsigned index, SolvedWord& word) {
    if (t_ == 2 && index == 0) {
        // Indices from t, so that they are in range for t = 1 too.
        const Element s0 = word.syndrome[0];
        const Element s1 = word.syndrome[1];
        const Element s2 = word.syndrome[t_];
        const Element s3 = word.syndrome[2 * t_ - 1];
        word.locator[0] = gf_.multiply(s1, s1) ^ gf_.multiply(s0, s2);
        word.locator[1] = gf_.multiply(s0, s3) ^ gf_.multiply(s1, s2);
        word.locator[t_] = gf_.multiply(s1, s3) ^ gf_.multiply(s2, s2);
    } else {
        choose_locator(word);
    }
}

void Peterson::choose_locator(SolvedWord& word) const {
    const bool two = t_ == 2 && word.locator[0] != 0;
    bool damaged = false;
    for (unsigned i = 0; i < r_; ++i) damaged = damaged || word.syndrome[i] != 0;
    for (unsigned i = 0; i <= t_; ++i) {
        if (!two) word.locator[i] = i < 2 ? word.syndrome[i] : Element(0);
    }
    for (unsigned i = 0; i < t_; ++i) word.evaluator[i] = word.syndrome[i];
    word.failed = damaged && word.locator[0] == 0;
    for (unsigned j = 2; j < r_; ++j) {
        Element discrepancy = 0;
        for (unsigned i = 0; i <= t_; ++i)
            discrepancy = discrepancy ^ gf_.multiply(word.locator[i], word.syndrome[j - i]);
        word.failed = word.failed || discrepancy != 0;
    }
    word.degree = word.failed ? t_ + 1 : (two ? 2 : (damaged ? 1 : 0));
    if (most_errors_ < t_ && word.degree > most_errors_) word.failed = true;
}

void Peterson::show_held(Watch& watch, const std::string& prefix, const SolvedWord& word) const {
    watch.symbols(prefix + "syndrome", word.syndrome);
    watch.symbols(prefix + "determinant", word.locator);
}

void DirectForney::step(unsigned index, SolvedWord& word) {
    if (index == 0) {
        word.syndrome[0] = word.evaluator[0];
        word.reciprocal = gf_.inverse(word.locator[1]);
        for (unsigned i = 0; i < t_; ++i)
            word.evaluator[i] = gf_.multiply(word.locator[0], word.evaluator[i]);
    } else {
        for (unsigned i = 0; i < t_; ++i)
            word.evaluator[i] = gf_.multiply(word.reciprocal, word.evaluator[i]);
        word.evaluator[t_ - 1] = word.evaluator[t_ - 1] ^ word.syndrome[0];
    }
}

void DirectForney::show_held(Watch& watch, const std::string& prefix, const SolvedWord& word) const {
    watch.symbol(prefix + "reciprocal", word.reciprocal);
    watch.symbols(prefix + "numerator", word.evaluator);
}

PairSolver::PairSolver(const sc_core::sc_module_name& name, const Plan& plan)
    : SteppedBlock(name, plan, {plan, DirectPart::solver}),
      gf_(plan.code),
      n_(plan.code.n()),
      r_(plan.code.r()),
      only_detects_(plan.design.max_errors == 0U) {}

void PairSolver::load(SolvedWord& word) {
    const Degree erasures = in.data.read().erasures;
    for (unsigned lane = 0; lane < n_; ++lane) {
        word.data[lane] = in.data.read().data[lane];
        word.suspect[lane] = erasures == 0 || in.data.read().erased[lane];
    }
    bool damaged = false;
    word.locator[1] = 0;
    for (unsigned i = 0; i < r_; ++i) {
        word.syndrome[i] = in.data.read().syndrome[i];
        word.locator[i] = erasures < r_ ? word.syndrome[i] : Element(0);
        damaged = damaged || word.syndrome[i] != 0;
    }
    word.failed = erasures > r_ || (only_detects_ && erasures == 0 && damaged);
    word.degree = erasures == 0 && damaged ? Degree(1) : erasures;
    word.reciprocal = gf_.inverse(in.data.read().erased_sum);
}

// For r = 1 the reciprocal is 0, which leaves S0.
void PairSolver::step(unsigned index, SolvedWord& word) {
    if (index == r_ - 1) {
        for (unsigned i = 0; i < r_; ++i) word.evaluator[i] = gf_.multiply(word.reciprocal, word.syndrome[i]);
        word.evaluator[r_ - 1] = word.evaluator[r_ - 1] ^ word.syndrome[0];
    }
}

void PairSolver::show_held(Watch& watch, const std::string& prefix, const SolvedWord& word) const {
    watch.symbols(prefix + "syndrome", word.syndrome);
    watch.symbol(prefix + "reciprocal", word.reciprocal);
}

}  // namespace rssim
