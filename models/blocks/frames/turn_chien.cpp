#include "models/blocks/frames/turn_chien.h"

#include "models/blocks/chien/search_stage.h"

namespace rssim {
namespace {

std::vector<unsigned> steps_of_terms(const Plan& plan, const std::vector<std::int64_t>& powers) {
    std::vector<unsigned> steps(powers.size());
    for (std::size_t i = 0; i < steps.size(); ++i) steps[i] = plan.code.locator(powers[i]);
    return steps;
}

}  // namespace

// It starts with a frame's first solution, and the others cost it no time.
Stage TurnChien::stage(const Plan& plan) {
    return search_by_beats(plan, 2);
}

TurnChien::TurnChien(const sc_core::sc_module_name& name, const Plan& plan)
    : GearedBlock(name),
      gf_(plan.code),
      turns_(plan.turns()),
      beats_(plan.beats),
      max_degree_(plan.max_degree),
      locator_steps_(steps_of_terms(plan, plan.locator_powers())),
      evaluator_steps_(steps_of_terms(plan, plan.evaluator_powers())) {
    resize(waiting_, turns_);
    for (unsigned i = 0; i < turns_; ++i) waiting_[i].size_for(plan);
    terms_.size_for(plan);
    result_.size_for(plan);
}

void TurnChien::clear() {
    beat_ = 0;
    turn_ = 0;
    searching_ = false;
    summed_ = false;
}

void TurnChien::sum_terms() {
    value_ = 0;
    result_.denominator[0] = 0;
    result_.numerator[0] = 0;
    for (unsigned i = 0; i <= max_degree_; ++i) {
        value_ = value_ ^ terms_.locator[i];
        if (i % 2 != 0) result_.denominator[0] = result_.denominator[0] ^ terms_.locator[i];
        terms_.locator[i] = gf_.multiply(locator_steps_[i], terms_.locator[i]);
    }
    for (unsigned i = 0; i < max_degree_; ++i) {
        result_.numerator[0] = result_.numerator[0] ^ terms_.evaluator[i];
        terms_.evaluator[i] = gf_.multiply(evaluator_steps_[i], terms_.evaluator[i]);
    }
    result_.last = closes_;
    result_.failed = terms_.failed;
    result_.corrections = terms_.failed ? Degree(0) : terms_.degree;
    waiting_[turn_] = terms_;
    turn_ = turn_ == turns_ - 1 ? 0 : turn_ + 1;
}

void TurnChien::load_terms() {
    if (beat_ < turns_) {
        terms_ = in.data.read();
    } else {
        terms_ = waiting_[turn_];
    }
    closes_ = beat_ >= beats_ - turns_;
    beat_ = beat_ == beats_ - 1 ? 0 : beat_ + 1;
}

void TurnChien::advance() {
    out.valid.write(summed_);
    if (summed_) {
        result_.root[0] = value_ == 0 && !result_.failed;
        out.data.write(result_);
    }
    summed_ = searching_;
    if (searching_) sum_terms();
    searching_ = beat_ >= turns_ || in.valid.read();
    if (searching_) load_terms();
}

void TurnChien::show_registers(Watch& watch) const {
    watch.flag("searching", searching_);
    watch.count("beat", beat_);
    watch.count("turn", turn_);
    watch.symbols("term", terms_.locator);
    watch.symbols("evaluator_term", terms_.evaluator);
    watch.symbol("value", value_);
}

}  // namespace rssim
