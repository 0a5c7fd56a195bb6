#pragma once

#include <map>
#include <string>

namespace rssim {

using Blanks = std::map<std::string, std::string>;

/// The form, with each @name@ replaced by its text. That text is not searched for further names. Any other @,
/// such as that of a shell's "$@", stays.
inline std::string filled(std::string_view form, const Blanks& blanks) {
    std::string text;
    for (std::size_t open = 0; (open = form.find('@')) != std::string_view::npos;) {
        const std::size_t close = form.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", open + 1);
        const bool named = close < form.size() && close > open + 1 && form[close] == '@';
        text.append(form.substr(0, open))
            .append(named ? blanks.at(std::string(form.substr(open + 1, close - open - 1))) : "@");
        form.remove_prefix((named ? close : open) + 1);
    }
    return text.append(form);
}

}  // namespace rssim
