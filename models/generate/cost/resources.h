#pragma once

#include <string>
#include <vector>

#include "models/hdl/module.h"
#include "models/targets/target.h"

namespace rssim {

struct Resources {
    unsigned luts = 0;  ///< with those used as RAM or shift registers
    unsigned flip_flops = 0;
    unsigned block_rams = 0;  ///< of 4 kbit in an iCE40, and else of 18 kbit

    Resources& operator+=(const Resources& other);
};

/// A top's blocks by name, each with its modules: a pool has several. A bare encoder is one block.
std::vector<std::pair<std::string, std::vector<const hdl::Module*>>> blocks_of(const hdl::Module& top);

}  // namespace rssim
