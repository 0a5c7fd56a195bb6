#include "models/blocks/chien/pipelined_chien.h"

#include "models/blocks/chien/search_stage.h"

namespace rssim {

Stage PipelinedChien::stage(const Plan& plan) {
    return search_by_beats(plan, 2);
}

PipelinedChien::PipelinedChien(const sc_core::sc_module_name& name, const Plan& plan)
    : GearedBlock(name),
      lanes_(plan.lanes),
      beats_(plan.beats),
      last_lanes_(plan.last_lanes()),
      max_degree_(plan.max_degree),
      locator_("locator", plan, plan.locator_powers()),
      evaluator_("evaluator", plan, plan.evaluator_powers()) {
    resize(value_.cell, lanes_);
    resize(numerator_.cell, lanes_);
    resize(denominator_.cell, lanes_);
    result_.size_for(plan);
}

void PipelinedChien::clear() {
    searching_ = false;
    summed_ = false;
}

void PipelinedChien::sum_terms() {
    locator_.sum_each_lane(value_);
    locator_.odd_sum_each_lane(denominator_);
    evaluator_.sum_each_lane(numerator_);
    locator_.step();
    evaluator_.step();
    beat_ = beat_ + 1;
    result_.last = beat_ == beats_;
    result_.failed = solver_failed_;
    result_.corrections = solver_failed_ ? Degree(0) : degree_;
    searching_ = !result_.last;
}

void PipelinedChien::load_terms() {
    for (unsigned i = 0; i <= max_degree_; ++i) locator_.load(i, in.data.read().locator[i]);
    for (unsigned i = 0; i < max_degree_; ++i) evaluator_.load(i, in.data.read().evaluator[i]);
    degree_ = in.data.read().degree;
    solver_failed_ = in.data.read().failed;
    beat_ = 0;
    searching_ = true;
}

void PipelinedChien::advance() {
    out.valid.write(summed_);
    if (summed_) {
        for (unsigned lane = 0; lane < lanes_; ++lane) {
            const bool padding = result_.last && lane >= last_lanes_;
            result_.numerator[lane] = numerator_.cell[lane];
            result_.denominator[lane] = denominator_.cell[lane];
            result_.root[lane] = value_.cell[lane] == 0 && !padding && !result_.failed;
        }
        out.data.write(result_);
    }
    summed_ = searching_;
    if (searching_) sum_terms();
    if (in.moves()) load_terms();
}

bool PipelinedChien::can_take() const {
    return !searching_ || beat_ == beats_ - 1;
}

void PipelinedChien::show_registers(Watch& watch) const {
    watch.flag("searching", searching_);
    watch.count("beat", beat_);
    locator_.show(watch, "term");
    evaluator_.show(watch, "evaluator_term");
    watch.lanes("value", value_.cell);
}

}  // namespace rssim
