#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// The reader of word files in text. Lines become tokens, a dialect picks out the rows of symbols, and
/// a survey of the first rows settles how they are spelt.
namespace rssim::text {

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool is_bit(char c) {
    return c == '0' || c == '1';
}
constexpr char lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
constexpr bool is_letter(char c) {
    return lower(c) >= 'a' && lower(c) <= 'z';
}
constexpr bool is_hex(char c) {
    return is_digit(c) || (lower(c) >= 'a' && lower(c) <= 'f');
}
constexpr bool is_one_of(char c, std::string_view set) {
    return set.find(c) != std::string_view::npos;
}

/// False for an empty text.
template <class Test>
bool made_of(std::string_view text, Test test) {
    return !text.empty() && std::all_of(text.begin(), text.end(), test);
}

inline std::string lower(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = lower(c);
    return result;
}

/// In either case. `prefix` is in lower case.
inline bool starts_with(std::string_view text, std::string_view prefix) {
    return text.size() >= prefix.size() && std::equal(prefix.begin(), prefix.end(), text.begin(),
                                                      [](char a, char b) { return a == lower(b); });
}

inline bool equals(std::string_view text, std::string_view lower_case) {
    return text.size() == lower_case.size() && starts_with(text, lower_case);
}

/// Removes the prefix, if it is there.
inline bool consume(std::string_view& text, std::string_view prefix) {
    const bool found = starts_with(text, prefix);
    if (found) text.remove_prefix(prefix.size());
    return found;
}

/// Removes the leading characters that pass the test, and returns them.
template <class Test>
std::string_view take_while(std::string_view& text, Test test) {
    const std::string_view taken =
        text.substr(0, std::find_if_not(text.begin(), text.end(), test) - text.begin());
    text.remove_prefix(taken.size());
    return taken;
}

inline std::string_view trim(std::string_view text, std::string_view blanks = " \t") {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// Nothing unless all of the text is a number that fits.
inline std::optional<std::uint64_t> whole_number(std::string_view digits, unsigned radix = 10) {
    std::uint64_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, problem] = std::from_chars(digits.data(), end, value, static_cast<int>(radix));
    if (problem != std::errc{} || stop != end) return std::nullopt;
    return value;
}

/// For a message: in quotes, and cut short if it is long.
inline std::string quote(std::string_view text) {
    std::size_t shown = std::min<std::size_t>(text.size(), 40);
    while (shown > 0 && shown < text.size() && (text[shown] & 0xc0) == 0x80) --shown;
    return "'" + std::string(text.substr(0, shown)) + (shown < text.size() ? "...'" : "'");
}

/// A raised digit or minus sign at the start of the text, which it removes, as its plain character; or else
/// 0.
inline char take_raised(std::string_view& text) {
    constexpr std::array<std::string_view, 11> raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"};
    for (std::size_t i = 0; i < raised.size(); ++i) {
        if (consume(text, raised[i])) return "0123456789-"[i];
    }
    return 0;
}

}  // namespace rssim::text
