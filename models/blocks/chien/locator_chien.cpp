#include "models/blocks/chien/locator_chien.h"

#include "models/blocks/chien/search_stage.h"

namespace rssim {

Stage LocatorChien::stage(const Plan& plan) {
    return search_by_beats(plan, 1);
}

LocatorChien::LocatorChien(const sc_core::sc_module_name& name, const Plan& plan)
    : GearedBlock(name),
      lanes_(plan.lanes),
      beats_(plan.beats),
      last_lanes_(plan.last_lanes()),
      max_degree_(plan.max_degree),
      locator_("locator", plan, plan.locator_powers()) {
    resize(sum_.cell, lanes_);
    result_.size_for(plan);
}

void LocatorChien::test_beat() {
    beats_left_ = beats_left_ - 1;
    result_.last = beats_left_ == 0;
    locator_.sum_each_lane(sum_);
    locator_.step();
    for (unsigned lane = 0; lane < lanes_; ++lane) {
        const bool is_sent = !result_.last || lane < last_lanes_;
        result_.root[lane] = sum_.cell[lane] == 0 && is_sent && !result_.failed;
    }
    out.data.write(result_);
}

void LocatorChien::take_solution() {
    for (unsigned i = 0; i <= max_degree_; ++i) {
        locator_.load(i, in.data.read().locator[i]);
        if (i % 2 == 1) result_.derivative[i / 2] = in.data.read().locator[i];
        if (i < max_degree_) result_.evaluator[i] = in.data.read().evaluator[i];
    }
    result_.failed = in.data.read().failed;
    result_.corrections = result_.failed ? Degree(0) : in.data.read().degree;
    beats_left_ = beats_;
}

void LocatorChien::advance() {
    out.valid.write(beats_left_ != 0);
    if (beats_left_ != 0) test_beat();
    if (in.moves()) take_solution();
}

void LocatorChien::show_registers(Watch& watch) const {
    watch.count("beats_left", beats_left_);
    locator_.show(watch, "term");
}

}  // namespace rssim
