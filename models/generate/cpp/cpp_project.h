#pragma once

#include <set>

#include "models/generate/cpp/tools.h"
#include "models/generate/rtl/tops.h"

namespace rssim {

/// The design of rssim's that the C++ style writes, with the lanes of this one.
Design nearest_to_cpp_style(const Design& design);
/// Throws an Error that names the first of its options that the style cannot express.
void require_cpp_style(const Design& design);

/// What `rssim hls --style cpp` writes, but for its words. Throws an Error that names the first option that
/// the style cannot express. `command` is the line that made it.
Files cpp_project(const Plan& plan, const std::set<Top>& tops, const HlsTool& tool,
                  const std::string& command);

}  // namespace rssim
