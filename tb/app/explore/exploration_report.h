#pragma once

#include "tb/app/explore/exploration.h"
#include "tb/app/report/json.h"

namespace rssim {

/// One for each design. With `details`, each has its blocks and its timeline too.
std::vector<Json> exploration_json(const Exploration& exploration, const Limits& limits, bool details);
std::string exploration_csv(const Exploration& exploration, const Limits& limits);
std::string exploration_text(const Exploration& exploration, const Limits& limits, bool front_only);
std::string exploration_html(const Exploration& exploration, const Limits& limits,
                             const std::string& command);

}  // namespace rssim
