#pragma once

#include "models/blocks/direct/direct_items.h"
#include "models/blocks/direct/stepped_block.h"

/// The blocks that give the direct decoder's Chien block its two polynomials.
namespace rssim {

/// For errors only: finds the locator with no loop, by Peterson's determinants (1960). For one error it is
/// S0 + S1 x. For two it is (S1^2 + S0 S2) + (S0 S3 + S1 S2) x + (S1 S3 + S2^2) x^2, which takes a step of
/// its own. The locator must also predict each later syndrome, which is how an odd r detects one error more.
class Peterson : public SteppedBlock<CheckedWord, SolvedWord> {
public:
    Peterson(const sc_core::sc_module_name& name, const Plan& plan);
    static const char* solver_name() { return "peterson"; }
    static bool folds() { return false; }
    static const char* method() {
        return "Peterson: the locator comes straight from the syndromes. For one error it is S0 + S1 x, and "
               "for two its coefficients are three determinants.";
    }
    static SolverSchedule schedule(const Plan& /*plan*/) { return {}; }
    static Stage stage(const Plan& plan);
    static void describe(BlockKind& kind);

private:
    void load(SolvedWord& word) override;
    void step(unsigned index, SolvedWord& word) override;
    void show_held(Watch& watch, const std::string& prefix, const SolvedWord& word) const override;
    void choose_locator(SolvedWord& word) const;

    const Arithmetic gf_;
    const unsigned n_;
    const unsigned r_;
    const unsigned t_;
    const unsigned most_errors_;
};

/// For t = 2. The locator's derivative is the constant locator[1], so one division serves every symbol. With
/// q = locator[0] / locator[1], the error at a root x is x^(fcr - 1) (q S0 + (q S1 + S0) x). It inverts in
/// one step, and multiplies in the next.
class DirectForney : public SteppedBlock<SolvedWord, SolvedWord> {
public:
    DirectForney(const sc_core::sc_module_name& name, const Plan& plan)
        : SteppedBlock(name, plan, {plan, DirectPart::forney}), gf_(plan.code), t_(plan.max_degree) {}
    static Stage stage(const Plan& plan) { return Cuts(plan, DirectPart::forney).stage(); }
    static void describe(BlockKind& kind);

private:
    void load(SolvedWord& word) override { word = in.data.read(); }
    void step(unsigned index, SolvedWord& word) override;
    void show_held(Watch& watch, const std::string& prefix, const SolvedWord& word) const override;

    const Arithmetic gf_;
    const unsigned t_;
};

/// For erasures with r of 1 or 2, where a word that can be corrected has either erasures or one error.
///
/// DirectForney's formula serves both, with q = 1 over the sum of the erased symbols' locators, and q = 0 if
/// there are none. So the erasures need no list. Only they are suspects, if there are any. A lone one must be
/// the root of S0 + S1 x, as an error would be; r of them always fit, so their locator is 0.
class PairSolver : public SteppedBlock<CheckedWord, SolvedWord> {
public:
    PairSolver(const sc_core::sc_module_name& name, const Plan& plan);
    static Stage stage(const Plan& plan) { return Peterson::stage(plan); }
    static void describe(BlockKind& kind);

private:
    void load(SolvedWord& word) override;
    void step(unsigned index, SolvedWord& word) override;
    void show_held(Watch& watch, const std::string& prefix, const SolvedWord& word) const override;

    const Arithmetic gf_;
    const unsigned n_;
    const unsigned r_;
    const bool only_detects_;
};

}  // namespace rssim
