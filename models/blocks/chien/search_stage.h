#pragma once

#include "models/design/plan.h"

namespace rssim {

/// The time of a Chien block that gives a beat a cycle, the first of them `lag` cycles after it takes a word.
inline Stage search_by_beats(const Plan& plan, unsigned lag) {
    Stage stage(Stage::emit);
    stage.lag = lag;
    stage.gives = plan.beats;
    stage.role = Stage::search;
    stage.arrival = "locator";
    return stage;
}

}  // namespace rssim
