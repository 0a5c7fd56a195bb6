#pragma once

#include "tb/app/cli/options.h"
#include "tb/harness/levels.h"

namespace rssim {

/// --model. `level` holds the command's default.
inline void declare_level(Options& options, Level& level) {
    std::vector<std::pair<std::string, Level>> levels;
    for (const Level each : {Level::fast, Level::tlm, Level::cycle, Level::rtl})
        levels.emplace_back(name_of(each), each);
    options.choice<Level>("--model", level, levels,
                          std::string("the level of detail (") + name_of(level) + ")");
}

}  // namespace rssim
