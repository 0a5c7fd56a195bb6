#pragma once

#include <string_view>
#include <vector>

namespace rssim::text {

struct Token {
    enum class Kind {
        numeral,    ///< any spelling of a symbol
        word,       ///< part of a title, a name or a declaration
        malformed,  ///< meant as a value, but none: 18g, -3, NaN
        open,       ///< ( [ {
        close,      ///< ) ] }
        assign,     ///< : = => <= :=
        separator   ///< , ; |
    };
    Kind kind;
    std::string_view text;  ///< within the line, unless it comes from a bytes literal
    std::size_t index = 0;  ///< which of the line's explicit indices is its own, from 1; 0 if none
};
using Tokens = std::vector<Token>;

inline bool is(const Tokens& tokens, std::size_t at, Token::Kind kind) {
    return at < tokens.size() && tokens[at].kind == kind;
}

}  // namespace rssim::text
