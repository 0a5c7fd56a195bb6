#include "tb/app/files/text/line_shape.h"

#include "tb/app/files/text/characters.h"
#include "tb/app/files/text/numeral.h"

namespace rssim::text {
namespace {

using Kind = Token::Kind;

/// More numbers in a row than a title has, as in "RS(255,223,16)".
constexpr std::size_t long_run = 4;

bool is_value(const Token& token) {
    return token.kind == Kind::numeral || token.kind == Kind::word || token.kind == Kind::malformed;
}

bool touches(const Token& first, const Token& second) {
    return first.text.data() + first.text.size() == second.text.data();
}

/// A word, or one such as `c` or `face` that happens to be hexadecimal.
bool is_name(const Token& token) {
    return token.kind == Kind::word || (token.kind == Kind::numeral && is_letter(token.text[0]));
}

std::size_t longest_run(const Tokens& tokens, std::size_t end) {
    std::size_t longest = 0;
    std::size_t run = 0;
    for (std::size_t i = 0; i < end; ++i) {
        if (tokens[i].kind == Kind::numeral) longest = std::max(longest, ++run);
        if (tokens[i].kind == Kind::word || tokens[i].kind == Kind::assign) run = 0;
    }
    return longest;
}

/// The numerals from `at` up to the next name, label or closing bracket.
std::size_t run_from(const Tokens& tokens, std::size_t at) {
    std::size_t run = 0;
    for (; is(tokens, at, Kind::numeral) || is(tokens, at, Kind::separator); ++at)
        run += is(tokens, at, Kind::numeral) && !is(tokens, at + 1, Kind::assign) ? 1 : 0;
    return run;
}

/// 79:47:bd:f2 is a list. In "12:30:01 121 71" the colons are those of a time, which is a label.
void read_tight_colons(Tokens& tokens) {
    std::size_t first = 0;
    while (first + 1 < tokens.size() && !is(tokens, first + 1, Kind::assign)) ++first;
    std::size_t last = first;
    while (last + 2 < tokens.size() && tokens[last].kind == Kind::numeral && tokens[last + 1].text == ":" &&
           is_value(tokens[last + 2]) && touches(tokens[last], tokens[last + 1]) &&
           touches(tokens[last + 1], tokens[last + 2]))
        last += 2;
    if (last < first + 4) return;
    if (last + 1 == tokens.size() && (first == 0 || last > first + 4)) {
        for (std::size_t colon = first + 1; colon < last; colon += 2) tokens[colon].kind = Kind::separator;
    } else if (longest_run(tokens, first) < long_run) {
        tokens.erase(tokens.begin(), tokens.begin() + static_cast<std::ptrdiff_t>(last) + 1);
    }
}

/// Drops each `name = value` that is too short to be a word, unless an address comes before it.
Tokens without_settings(const Tokens& tokens, unsigned length) {
    Tokens kept;
    bool addressed = false;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const bool labels = is_value(tokens[i]) && is(tokens, i + 1, Kind::assign);
        addressed = addressed || (labels && i == 0 && !is_name(tokens[i]));
        const bool valued =
            i + 2 < tokens.size() && is_value(tokens[i + 2]) && !is(tokens, i + 3, Kind::open);
        const std::size_t run = labels ? run_from(tokens, i + 2) : 0;
        const bool brief = run <= 1 || (run < length && run < long_run && tokens.back().text != ",");
        if (!labels || addressed || !is_name(tokens[i]) || !valued || !brief ||
            is(tokens, i + 3, Kind::assign) ||
            (run == 0 && run_from(tokens, i + 3) >= std::min<std::size_t>(length, long_run))) {
            kept.push_back(tokens[i]);
            continue;
        }
        // The value runs to the next label, or to a bracket.
        for (i += 2; i + 1 < tokens.size() && !is(tokens, i + 2, Kind::assign) &&
                     (is_value(tokens[i + 1]) || is(tokens, i + 1, Kind::separator));)
            ++i;
    }
    return kept;
}

/// Drops all up to the first label's end, and each later label. Brackets stay, so that they balance.
Tokens without_labels(const Tokens& tokens, bool in_list) {
    Tokens kept;
    bool listing = in_list;
    bool labelled = false;
    std::size_t run = 0;
    std::size_t values = 0;    // in kept
    std::size_t brackets = 0;  // that kept is known to begin with
    for (const Token& token : tokens) {
        if (token.kind != Kind::assign) {
            kept.push_back(token);
            values += is_value(token) ? 1 : 0;
            run = token.kind == Kind::word ? 0 : run + (token.kind == Kind::numeral ? 1 : 0);
            listing = listing || run > long_run;
            continue;
        }
        listing = listing || (labelled && !kept.empty() && token.text == "=>");
        if (!listing) {
            kept.erase(
                std::remove_if(kept.begin() + brackets, kept.end(),
                               [](const Token& t) { return t.kind != Kind::open && t.kind != Kind::close; }),
                kept.end());
            brackets = kept.size();
            values = run = 0;
        } else if (!kept.empty() && is_value(kept.back()) && (!is_name(kept.back()) || values == 1)) {
            kept.pop_back();
            --values;
        } else {
            kept.push_back({Kind::malformed, kept.empty() ? token.text : kept.back().text});
            ++values;
        }
        labelled = true;
    }
    return kept;
}

/// Drops `np.array` in np.array([...]), `new byte` in new byte[] {...} and the cast in (byte) 0x79.
Tokens without_calls(const Tokens& tokens, unsigned length) {
    Tokens kept;
    bool listing = false;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (is(tokens, i, Kind::open) && is(tokens, i + 1, Kind::word) && is(tokens, i + 2, Kind::close) &&
            is(tokens, i + 3, Kind::numeral) && tokens[i].text == "(") {
            i += 2;
            continue;
        }
        const bool named = is_name(tokens[i]) && is(tokens, i + 1, Kind::open) &&
                           (tokens[i].kind == Kind::word || touches(tokens[i], tokens[i + 1]));
        const std::size_t run = named ? run_from(tokens, i + 2) : 0;
        const bool around_list =
            is(tokens, i + 2, Kind::open) || is(tokens, i + 2, Kind::close) || i + 2 == tokens.size() ||
            run >= long_run || (run > 0 && tokens.back().text == ",") ||
            (run == length && !equals(tokens[i].text, "rs") && is(tokens, tokens.size() - 1, Kind::close));
        if (!named || !around_list) {
            kept.push_back(tokens[i]);
            continue;
        }
        const bool declares = tokens[i + 1].text == "{" && !kept.empty() && kept[0].kind == Kind::word;
        listing = listing || (declares && longest_run(kept, kept.size()) > 1);
        if (declares && !listing) kept.clear();  // std::array<int, 4> rx{
        while (!kept.empty() && kept.back().kind == Kind::word) kept.pop_back();
    }
    return kept;
}

/// Drops `, 8` in gf([1 2 3], 8).
void drop_arguments(Tokens& tokens) {
    if (tokens.empty()) return;
    std::size_t end = tokens.size() - 1;
    while (end > 0 && tokens[end].kind == Kind::separator) --end;
    if (tokens[end].text != ")") return;
    std::size_t start = end;
    while (start > 0 && (is_value(tokens[start - 1]) || is(tokens, start - 1, Kind::separator))) --start;
    if (start > 0 && tokens[start - 1].text == "]")
        tokens.erase(tokens.begin() + start, tokens.begin() + end);
}

}  // namespace

std::size_t count_values(const Tokens& tokens) {
    return std::count_if(tokens.begin(), tokens.end(), is_value);
}

bool is_summary(std::string_view name) {
    return starts_with(name, "total") || equals(name, "sum") || equals(name, "mean") ||
           equals(name, "average");
}

Tokens body_of(Tokens tokens, unsigned length, bool in_list) {
    const auto any = [&](Kind kind) {
        return std::any_of(tokens.begin(), tokens.end(),
                           [&](const Token& token) { return token.kind == kind; });
    };
    // R's console, and many logs, begin a line with [13].
    if (tokens.size() > 3 && tokens[0].text == "[" && is_value(tokens[1]) && tokens[2].text == "]" &&
        is_value(tokens[3]))
        tokens.erase(tokens.begin(), tokens.begin() + 3);
    if (any(Kind::assign)) {
        read_tight_colons(tokens);
        tokens = without_labels(without_settings(tokens, length), in_list);
    }
    if (any(Kind::open)) tokens = without_calls(tokens, length);
    drop_arguments(tokens);
    // A table's row may begin with its name.
    const auto first = std::find_if(tokens.begin(), tokens.end(), is_value);
    if (first != tokens.end() && first->kind == Kind::word && !is_summary(first->text) && length > 2 &&
        count_values(tokens) == length + 1 && longest_run(tokens, tokens.size()) == length &&
        !any(Kind::open))
        tokens.erase(tokens.begin(), first + 1);
    return tokens;
}

bool is_prose(const Tokens& body, unsigned length) {
    std::size_t words = 0;
    std::size_t numbers = 0;
    for (const Token& token : body) {
        words += token.kind == Kind::word ? 1 : 0;
        numbers += token.kind == Kind::numeral && !is_name(token) ? 1 : 0;
    }
    const std::size_t values = count_values(body);
    if (words == 0) {  // a date is a title, and 18g is a mistake
        const auto first = std::find_if(body.begin(), body.end(), is_value);
        const auto marks =
            std::count_if(first->text.begin(), first->text.end(), [](char c) { return is_one_of(c, "-/."); });
        return values == 1 && first->text.size() >= 8 && marks >= 2;
    }
    if (numbers == 0 && 2 * words >= values) return true;
    const bool bracketed = std::any_of(body.begin(), body.end(), [](auto t) { return t.kind == Kind::open; });
    const bool like_a_word = values == length && 2 * words < values && !bracketed;
    const bool named_first = is_name(*std::find_if(body.begin(), body.end(), is_value));
    return !like_a_word && longest_run(body, body.size()) < long_run && (named_first || 2 * words >= values);
}

}  // namespace rssim::text
