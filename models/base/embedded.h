#pragma once

#include <map>
#include <string_view>

namespace rssim {

/// Text files built into the program by rssim_embed (tb/dev/cmake/targets.cmake): name to contents.
using EmbeddedFiles = std::map<std::string_view, std::string_view>;

}  // namespace rssim
