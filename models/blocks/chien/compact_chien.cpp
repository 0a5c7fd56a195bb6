#include "models/blocks/chien/compact_chien.h"

#include "models/blocks/chien/search_stage.h"

namespace rssim {

Stage CompactChien::stage(const Plan& plan) {
    return search_by_beats(plan, 2);
}

CompactChien::CompactChien(const sc_core::sc_module_name& name, const Plan& plan)
    : GearedBlock(name),
      n_(plan.code.n()),
      max_degree_(plan.max_degree),
      locator_("locator", plan, plan.locator_powers()),
      evaluator_("evaluator", plan, plan.evaluator_powers()) {
    result_.size_for(plan);
}

void CompactChien::clear() {
    searching_ = false;
    summed_ = false;
}

void CompactChien::test_sum() {
    result_.root[0] = value_ == 0 && !solver_failed_;
    if (result_.root[0]) roots_ = roots_ + 1;
    result_.failed = result_.last && (solver_failed_ || roots_ != degree_);
    result_.corrections = result_.last && !result_.failed ? degree_ : Degree(0);
    out.data.write(result_);
}

void CompactChien::sum_terms() {
    result_.denominator[0] = locator_.odd_sum();
    result_.numerator[0] = evaluator_.advance();
    value_ = locator_.advance();
    if (index_ == 0) {
        degree_ = next_degree_;
        solver_failed_ = next_solver_failed_;
        roots_ = 0;
    }
    result_.last = last_;
    last_ = index_ == n_ - 2;
    index_ = index_ + 1;
    searching_ = !result_.last;
}

void CompactChien::load_terms() {
    for (unsigned i = 0; i <= max_degree_; ++i) locator_.load(i, in.data.read().locator[i]);
    for (unsigned i = 0; i < max_degree_; ++i) evaluator_.load(i, in.data.read().evaluator[i]);
    next_degree_ = in.data.read().degree;
    next_solver_failed_ = in.data.read().failed;
    index_ = 0;
    last_ = false;
    searching_ = true;
}

void CompactChien::advance() {
    out.valid.write(summed_);
    if (summed_) test_sum();
    summed_ = searching_;
    if (searching_) sum_terms();
    if (in.moves()) load_terms();
}

bool CompactChien::can_take() const {
    return !searching_ || last_;
}

void CompactChien::show_registers(Watch& watch) const {
    watch.flag("searching", searching_);
    watch.count("index", index_);
    locator_.show(watch, "term");
    evaluator_.show(watch, "evaluator_term");
    watch.symbol("value", value_);
    watch.count("roots", roots_);
}

}  // namespace rssim
