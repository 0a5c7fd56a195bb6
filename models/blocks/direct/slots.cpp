#include "models/blocks/direct/slots.h"

namespace rssim {

void SlotSolver::load(SlottedWord& word) {
    for (unsigned lane = 0; lane < n_; ++lane) {
        word.data[lane] = in.data.read().data[lane];
        word.erased[lane] = in.data.read().erased[lane];
    }
    for (unsigned slot = 0; slot < r_; ++slot) {
        word.position[slot] = in.data.read().position[slot];
        word.value[slot] = in.data.read().syndrome[slot];
    }
    word.filled = in.data.read().erasures;
}

// As in Peterson. The two cannot share a function, as Intel's compiler passes no row of a word by reference.
void SlotSolver::form_determinants(SlottedWord& word) const {
    const Element s0 = word.value[0];
    const Element s1 = word.value[1];
    const Element s2 = word.value[2];
    const Element s3 = word.value[r_ - 1];
    word.locator[0] = gf_.multiply(s1, s1) ^ gf_.multiply(s0, s2);
    word.locator[1] = gf_.multiply(s0, s3) ^ gf_.multiply(s1, s2);
    word.locator[2] = gf_.multiply(s1, s3) ^ gf_.multiply(s2, s2);
}

void SlotSolver::step(unsigned index, SlottedWord& word) {
    if (t_ == 2 && index == 0) form_determinants(word);
    eliminate(index, word);
    const bool two_errors = corrects_two_ && word.filled == 0 && word.locator[0] != 0;
    if (index == r_ - 3 && !two_errors) {
        word.locator[t_] = 0;
        word.locator[0] = word.value[r_ - 2];
        word.locator[1] = word.value[r_ - 1];
    }
}

void SlotSolver::show_held(Watch& watch, const std::string& prefix, const SlottedWord& word) const {
    watch.symbols(prefix + "value", word.value);
    watch.symbols(prefix + "determinant", word.locator);
}

Stage SlotChien::stage(const Plan& plan) {
    Stage stage = Cuts(plan, DirectPart::chien).stage();
    stage.role = Stage::search;
    stage.arrival = "locator";
    return stage;
}

SlotChien::SlotChien(const sc_core::sc_module_name& name, const Plan& plan)
    : SteppedBlock(name, plan, {plan, DirectPart::chien}),
      n_(plan.code.n()),
      r_(plan.code.r()),
      t_(plan.code.t()),
      only_detects_(plan.design.max_errors == 0U),
      locator_("locator", plan, plan.locator_powers()) {}

void SlotChien::load(SlottedWord& word) {
    word = in.data.read();
    const bool searches = !only_detects_ && word.filled < r_ - 1 && word.locator[0] != 0;
    for (unsigned i = 0; i <= r_; ++i) locator_.load(i, i <= t_ ? word.locator[i] : Element(0));
    for (unsigned lane = 0; lane < n_; ++lane) {
        Element sum = locator_.advance();
        word.root[lane] = sum == 0 && searches && !word.erased[lane];
    }
}

void SlotChien::step(unsigned index, SlottedWord& word) {
    if (index == 1) {
        Degree roots = 0;
        for (unsigned lane = 0; lane < n_; ++lane) {
            if (word.root[lane]) {
                word.position[r_ - 1 - roots] = lane + 1;
                roots = roots + 1;
            }
        }
        word.filled = word.filled + roots;
    }
}

// Each later slot's value has had a factor X + this slot's X since this one was eliminated.
void SlotForney::substitute(unsigned slot, SlottedWord& word) const {
    for (unsigned i = 1; i < r_; ++i) {
        if (i > slot) {
            word.value[i] = gf_.multiply(word.factor[i], word.value[i]);
            word.value[slot] = word.value[slot] ^ word.value[i];
        }
    }
}

// Two empty slots have no gap. A factor of 1 then keeps any value that shows the word to be wrong.
void SlotForney::invert_gaps(unsigned slot, SlottedWord& word) const {
    for (unsigned i = 0; i < r_; ++i) {
        const Element gap = locators_[word.position[i]] ^ locators_[word.position[slot]];
        word.factor[i] = 1;
        if (i > slot && gap != 0) word.factor[i] = gf_.inverse(gap);
    }
}

void SlotForney::step(unsigned index, SlottedWord& word) {
    if (index == 0) {
        eliminate(r_ - 2, word);
    } else if (index < r_) {
        substitute(r_ - 1 - index, word);
    } else {
        for (unsigned i = 0; i < r_; ++i) word.value[i] = gf_.multiply(word.factor[i], word.value[i]);
    }
    if (index < r_ - 1) {
        invert_gaps(r_ - 2 - index, word);
    } else {
        for (unsigned i = 0; i < r_; ++i) word.factor[i] = weights_[word.position[i]];
    }
}

void SlotForney::show_held(Watch& watch, const std::string& prefix, const SlottedWord& word) const {
    watch.symbols(prefix + "value", word.value);
    watch.symbols(prefix + "factor", word.factor);
}

}  // namespace rssim
