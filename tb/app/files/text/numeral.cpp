#include "tb/app/files/text/numeral.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "tb/app/files/text/characters.h"

namespace rssim::text {
namespace {

bool is_unknown(char c) {
    return lower(c) == 'x';
}

unsigned radix_named(char letter) {
    constexpr std::string_view letters = "bodhx";
    constexpr std::array<unsigned, 5> radixes{2, 8, 10, 16, 16};
    return is_one_of(lower(letter), letters) ? radixes[letters.find(lower(letter))] : 0;
}

Numeral marked(std::string_view spelt, unsigned radix) {
    std::string digits(spelt);
    digits.erase(std::remove(digits.begin(), digits.end(), '_'), digits.end());
    if (radix == 0) return {};
    if (made_of(digits, is_unknown)) return {Numeral::Kind::erasure, digits, radix};
    if (!made_of(digits, [](char c) { return is_hex(c) || is_unknown(c); })) return {};
    return {Numeral::Kind::marked, digits, radix};
}

Numeral power(std::string_view rest) {
    const bool greek = consume(rest, "α") || consume(rest, "\\alpha") || consume(rest, "alpha");
    if (!greek && !consume(rest, "a")) return {};
    if (rest.empty()) return {Numeral::Kind::power, "1"};
    if (consume(rest, "^") || consume(rest, "**") || (greek && is_digit(rest[0]))) {
        if (rest.size() > 2 && is_one_of(rest.front(), "{(") && is_one_of(rest.back(), ")}"))
            rest = rest.substr(1, rest.size() - 2);
        const std::string exponent(rest);
        consume(rest, "-");
        return made_of(rest, is_digit) ? Numeral{Numeral::Kind::power, exponent} : Numeral{};
    }
    std::string exponent = consume(rest, "⁻") ? "-" : "";
    while (!rest.empty()) {
        const char digit = take_raised(rest);
        if (!is_digit(digit)) return {};
        exponent += digit;
    }
    return {Numeral::Kind::power, exponent};
}

/// C, Python and assemblers.
Numeral prefixed(std::string_view text) {
    if (consume(text, "0x") || consume(text, "\\x") || consume(text, "$") || consume(text, "&h"))
        return marked(trim(text, "uUlL"), 16);
    if (consume(text, "0b")) return marked(text, 2);
    if (consume(text, "0o")) return marked(text, 8);
    return {};
}

/// What may follow leading decimal digits, or stand with none: Verilog's 'h79, VHDL's x"79" and #79#.
Numeral sized(std::string_view size, std::string_view rest) {
    if (consume(rest, "'")) {
        consume(rest, "s");
        return rest.empty() ? Numeral{} : marked(rest.substr(1), radix_named(rest[0]));
    }
    if (rest.size() > 3 && rest[1] == '"' && rest.back() == '"')
        return marked(rest.substr(2, rest.size() - 3), radix_named(rest[0]));
    if (rest.size() > 2 && rest[0] == '#' && rest.back() == '#' &&
        (size == "2" || size == "8" || size == "10" || size == "16"))
        return marked(rest.substr(1, rest.size() - 2), *whole_number(size));
    return {};
}

/// An exponent needs a point or a sign, since 1e2 is also hexadecimal.
bool floating_tail(std::string_view rest) {
    const bool point = consume(rest, ".") || consume(rest, ",");
    take_while(rest, is_digit);
    if (!consume(rest, "e")) return point && rest.empty();
    const bool sign = consume(rest, "+") || consume(rest, "-");
    return (point || sign) && made_of(rest, is_digit);
}

std::optional<std::uint64_t> floating_value(std::string text, const Field& field) {
    std::replace(text.begin(), text.end(), ',', '.');
    double value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) return std::nullopt;
    const bool may_be_thousands = text.size() > 4 && text.substr(text.size() - 4) == ".000" && value > 0 &&
                                  1000 * value <= field.order();
    if (may_be_thousands || value != std::floor(value) || value > field.order()) return std::nullopt;
    return static_cast<std::uint64_t>(value);
}

}  // namespace

Numeral parse_numeral(std::string_view text) {
    if (text.size() > 1 && text[0] == '+' && is_digit(text[1])) text.remove_prefix(1);
    if (text.size() > 2 && starts_with(text, "0b") && made_of(text.substr(2), is_bit)) return prefixed(text);
    if (made_of(text, is_hex)) return {Numeral::Kind::bare, std::string(text)};
    if (text == "*" || made_of(text, is_unknown)) return {Numeral::Kind::erasure, std::string(text)};
    if (text.empty()) return {};
    for (Numeral numeral : {prefixed(text), power(text)}) {
        if (numeral.kind != Numeral::Kind::none) return numeral;
    }
    std::string_view rest = text;
    const std::string_view lead = take_while(rest, is_digit);
    if (Numeral numeral = sized(lead, rest); numeral.kind != Numeral::Kind::none) return numeral;
    if (!lead.empty() && floating_tail(rest)) return {Numeral::Kind::floating, std::string(text)};
    if (!lead.empty() && trim(rest, "uUlL").empty()) return marked(lead, 10);
    const std::string_view stem = text.substr(0, text.size() - 1);
    if (lower(text.back()) == 'h' && made_of(stem, is_hex) && (!lead.empty() || stem.size() <= 2))
        return marked(stem, 16);
    // Verilog's 0111_1001, and a word with some symbols unknown: 7947xxf2.
    const bool mostly_digits = !lead.empty() || text.size() > 7;
    Numeral numeral = mostly_digits ? marked(text, 16) : Numeral{};
    return numeral.kind == Numeral::Kind::marked ? Numeral{Numeral::Kind::bare, numeral.digits} : Numeral{};
}

bool is_missing_value(std::string_view text) {
    static constexpr std::array<std::string_view, 15> names{"nan",    "na",      "n/a",    "none",    "null",
                                                            "inf",    "nil",     "#n/a",   "#ref!",   "#num!",
                                                            "#null!", "#div/0!", "#name?", "#value!", "?"};
    return std::any_of(names.begin(), names.end(), [&](auto name) { return equals(text, name); }) ||
           made_of(text, [](char c) { return lower(c) == 'z'; }) ||
           (text.size() > 1 && made_of(text, [](char c) { return c == 'U'; }));
}

std::optional<Symbol> value_of(const Numeral& numeral, const Field& field, unsigned radix) {
    std::optional<std::uint64_t> value;
    if (numeral.kind == Numeral::Kind::bare) value = whole_number(numeral.digits, radix);
    if (numeral.kind == Numeral::Kind::marked) value = whole_number(numeral.digits, numeral.radix);
    if (numeral.kind == Numeral::Kind::floating) value = floating_value(numeral.digits, field);
    if (numeral.kind == Numeral::Kind::power) {
        std::string_view digits = numeral.digits;
        const std::int64_t sign = consume(digits, "-") ? -1 : 1;
        if (const auto exponent = whole_number(digits))
            value = field.exp(sign * static_cast<std::int64_t>(*exponent % field.order()));
    }
    if (!value || *value > field.order()) return std::nullopt;
    return static_cast<Symbol>(*value);
}

unsigned digits_of(const Field& field, unsigned radix) {
    unsigned digits = 1;
    for (unsigned rest = field.order() / radix; rest != 0; rest /= radix) ++digits;
    return digits;
}

std::string range_of(const Field& field, unsigned radix) {
    if (radix == 16) return fmt::format("0 to {:x} in hexadecimal", field.order());
    if (radix == 8) return fmt::format("0 to {:o} in octal", field.order());
    if (radix == 2) return fmt::format("0 to {:b} in binary", field.order());
    return fmt::format("0 to {}", field.order());
}

}  // namespace rssim::text
