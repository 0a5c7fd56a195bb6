#pragma once

#include <string>
#include <vector>

namespace rssim {

/// One argument, quoted for a shell if it needs to be, and safe inside a comment.
std::string shell_word(const std::string& word);
/// Those arguments, each after a blank.
std::string shell_words(const std::vector<std::string>& words);

}  // namespace rssim
