#include "tb/app/report/shell.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "models/base/error.h"

namespace rssim {

std::string shell_word(const std::string& word) {
    const auto plain = [](unsigned char c) {
        return std::isalnum(c) != 0 || std::string_view("-_.,/=:+").find(c) != std::string_view::npos;
    };
    if (!word.empty() && std::all_of(word.begin(), word.end(), plain)) return word;
    std::string text;
    for (const unsigned char c : word) {
        const bool literal = c >= ' ' && c <= '~' && c != '\'' && c != '\\';
        text += literal ? std::string(1, c) : fmt::format("\\{:03o}", c);
    }
    return join(text == word ? "'" : "$'", text, "'");
}

std::string shell_words(const std::vector<std::string>& words) {
    std::string line;
    for (const std::string& word : words) line += " " + shell_word(word);
    return line;
}

}  // namespace rssim
