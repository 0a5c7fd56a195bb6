#pragma once

#include <charconv>
#include <string_view>

namespace rssim {

/// Whether all of `text` is one number that fits `value`.
template <class Value, class... Base>
bool read_whole(std::string_view text, Value& value, Base... base) {
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), value, base...);
    return problem == std::errc{} && end == text.data() + text.size();
}

}  // namespace rssim
