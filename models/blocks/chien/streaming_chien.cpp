#include "models/blocks/chien/streaming_chien.h"

#include "models/blocks/chien/search_stage.h"

namespace rssim {

Stage StreamingChien::stage(const Plan& plan) {
    Stage stage = search_by_beats(plan, 1);
    stage.depth = plan.beat_depth();
    return stage;
}

StreamingChien::StreamingChien(const sc_core::sc_module_name& name, const Plan& plan)
    : Block(name, plan, stage(plan).depth),
      lanes_(plan.lanes),
      beats_(plan.beats),
      last_lanes_(plan.last_lanes()),
      max_degree_(plan.max_degree),
      locator_("locator", plan, plan.locator_powers()),
      evaluator_("evaluator", plan, plan.evaluator_powers()) {
    result_.size_for(plan);
}

void StreamingChien::clear() {
    state_ = idle;
}

void StreamingChien::start() {
    for (unsigned i = 0; i <= max_degree_; ++i) locator_.load(i, in.data.read().locator[i]);
    for (unsigned i = 0; i < max_degree_; ++i) evaluator_.load(i, in.data.read().evaluator[i]);
    degree_ = in.data.read().degree;
    solver_failed_ = in.data.read().failed;
    beat_ = 0;
    last_ = beats_ == 1;
    roots_ = 0;
    state_ = searching;
}

void StreamingChien::try_beat() {
    result_.last = last_;
    for (unsigned lane = 0; lane < lanes_; ++lane) {
        const bool padding = result_.last && lane >= last_lanes_;
        result_.denominator[lane] = locator_.odd_sum();
        result_.numerator[lane] = evaluator_.advance();
        Element value = locator_.advance();
        result_.root[lane] = value == 0 && !padding && !solver_failed_;
        if (result_.root[lane]) roots_ = roots_ + 1;
    }
    result_.failed = result_.last && (solver_failed_ || roots_ != degree_);
    result_.corrections = result_.last && !result_.failed ? degree_ : Degree(0);
    out.push(result_);
    last_ = beat_ == beats_ - 2;
    beat_ = beat_ + 1;
    if (result_.last) state_ = idle;
}

void StreamingChien::work() {
    if (has_work()) try_beat();
    if (in.moves()) start();
}

bool StreamingChien::can_take() const {
    return state_ == idle || (last_ && out.has_room());
}

void StreamingChien::show_registers(Watch& watch) const {
    watch.state("state", state_, {"idle", "searching"});
    watch.count("beat", beat_);
    locator_.show(watch, "term");
    evaluator_.show(watch, "evaluator_term");
    watch.count("roots", roots_);
}

}  // namespace rssim
