#pragma once

#include <map>
#include <string>

namespace rssim {

using Blanks = std::map<std::string, std::string>;

/// The form, with each @name@ replaced by its text. That text is not searched for further names.
inline std::string filled(std::string_view form, const Blanks& blanks) {
    std::string text;
    for (std::size_t open = 0; (open = form.find('@')) != std::string_view::npos;) {
        const std::size_t close = form.find('@', open + 1);
        text.append(form.substr(0, open))
            .append(blanks.at(std::string(form.substr(open + 1, close - open - 1))));
        form.remove_prefix(close + 1);
    }
    return text.append(form);
}

}  // namespace rssim
