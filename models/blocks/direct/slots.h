#pragma once

#include "models/blocks/direct/direct_solvers.h"
#include "models/blocks/terms.h"

/// The direct decoder with erasures, for r of 3 or 4. Each symbol to correct takes one of r slots: the
/// erasures from the first slot on, and the errors from the last one back. An empty slot has the locator 0.
///
/// The syndromes are then r equations in the slots' values, S_j = sum of Y_i X_i^j. Bjorck and Pereyra's
/// method (1970) solves them in place. It eliminates one slot after another, and then substitutes back. The
/// first r - 2 eliminations need only the erasures, and leave the syndromes of the errors alone. So they come
/// before the search for the errors, and serve it too.
///
/// No block checks its own result. The slots' symbols make the word a codeword just if every empty slot ends
/// with the value 0, and the search never fills more slots than 2e + s <= r allows.
namespace rssim {

/// What the blocks that eliminate slots share.
template <class Taken>
class SlotBlock : public SteppedBlock<Taken, SlottedWord> {
protected:
    SlotBlock(const sc_core::sc_module_name& name, const Plan& plan, DirectPart part)
        : SteppedBlock<Taken, SlottedWord>(name, plan, {plan, part}),
          gf_(plan.code),
          r_(plan.code.r()),
          locators_(by_position(plan, 1, 0)) {}

    /// Takes a slot's symbol out of all the later values.
    void eliminate(unsigned slot, SlottedWord& word) const {
        const Element locator = locators_[word.position[slot]];
        for (unsigned i = r_ - 1; i > 0; --i) {
            if (i > slot) word.value[i] = word.value[i] ^ gf_.multiply(locator, word.value[i - 1]);
        }
    }

    const Arithmetic gf_;
    const unsigned r_;
    const std::vector<unsigned> locators_;
};

/// Eliminates a slot in each of r - 2 steps. The two values that are left are the locator of one error. For
/// r = 4 and no erasure, Peterson's determinants (direct_solvers.h) take their place if there are two errors.
class SlotSolver : public SlotBlock<CheckedWord> {
public:
    SlotSolver(const sc_core::sc_module_name& name, const Plan& plan)
        : SlotBlock(name, plan, DirectPart::solver),
          n_(plan.code.n()),
          t_(plan.code.t()),
          corrects_two_(t_ == 2 && !plan.design.max_errors) {}
    static Stage stage(const Plan& plan) { return Peterson::stage(plan); }
    static void describe(BlockKind& kind);

private:
    void load(SlottedWord& word) override;
    void step(unsigned index, SlottedWord& word) override;
    void show_held(Watch& watch, const std::string& prefix, const SlottedWord& word) const override;
    void form_determinants(SlottedWord& word) const;

    const unsigned n_;
    const unsigned t_;
    const bool corrects_two_;
};

/// Tries each symbol that is not erased in the locator, if the erasures leave room for an error. A second
/// step gives each root a slot.
class SlotChien : public SteppedBlock<SlottedWord, SlottedWord> {
public:
    SlotChien(const sc_core::sc_module_name& name, const Plan& plan);
    static Stage stage(const Plan& plan);
    static void describe(BlockKind& kind);

private:
    void load(SlottedWord& word) override;
    void step(unsigned index, SlottedWord& word) override;
    void show_held(Watch& watch, const std::string& prefix, const SlottedWord& word) const override {
        watch.lanes(prefix + "root", word.root);
    }

    const unsigned n_;
    const unsigned r_;
    const unsigned t_;
    const bool only_detects_;
    Terms<fixed::degree + 1> locator_;
};

/// Eliminates the last slot but one, and substitutes back in r - 1 steps. One more takes each value Y to its
/// error Y X^-fcr, unless they are the same. Each step also finds the factors of the next.
class SlotForney : public SlotBlock<SlottedWord> {
public:
    SlotForney(const sc_core::sc_module_name& name, const Plan& plan)
        : SlotBlock(name, plan, DirectPart::slot_forney),
          weights_(by_position(plan, -std::int64_t{plan.code.fcr()}, 1)) {}
    static Stage stage(const Plan& plan) { return Cuts(plan, DirectPart::slot_forney).stage(); }
    static void describe(BlockKind& kind);

private:
    void load(SlottedWord& word) override { word = in.data.read(); }
    void step(unsigned index, SlottedWord& word) override;
    void show_held(Watch& watch, const std::string& prefix, const SlottedWord& word) const override;
    void substitute(unsigned slot, SlottedWord& word) const;
    void invert_gaps(unsigned slot, SlottedWord& word) const;

    const std::vector<unsigned> weights_;
};

}  // namespace rssim
