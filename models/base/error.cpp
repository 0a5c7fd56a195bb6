#include "models/base/error.h"

namespace rssim {

detail::Text::Text() = default;
detail::Text::~Text() = default;

std::string detail::Text::str() const {
    return stream_.str();
}

std::string joined(const std::vector<std::string>& parts, const std::string& between) {
    std::string text;
    for (const std::string& part : parts) text += (&part == parts.data() ? "" : between) + part;
    return text;
}

std::string alternatives(std::vector<std::string> words) {
    const std::string last = words.back();
    words.pop_back();
    return words.empty() ? last : joined(words, ", ") + " or " + last;
}

void require_range(const std::string& name, std::uint64_t value, std::uint64_t low, std::uint64_t high) {
    if (value < low || value > high)
        throw Error(name, " is ", value, ", but must be from ", low, " to ", high);
}

}  // namespace rssim
