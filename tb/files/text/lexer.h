#pragma once

#include "tb/files/text/bytes_literal.h"

namespace rssim::text {

/// Splits lines into tokens, leaving out blanks, quotes, and comments after # // -- % or within /* */.
class Lexer {
public:
    explicit Lexer(const Context& context) : literal_(context) {}

    Tokens split(const Line& line);
    /// The line on which an unclosed /* began, or 0.
    std::uint64_t open_comment() const { return block_comment_; }

private:
    void pass_quote(std::string_view& rest);
    bool skip_comment(std::string_view& rest, const Line& line);

    BytesLiteral literal_;
    std::string quotes_;                  ///< that are open in this line
    std::optional<bool> decimal_commas_;  ///< in this line, by its first piece that has a comma
    std::uint64_t block_comment_ = 0;
    bool line_comment_ = false;
};

}  // namespace rssim::text
