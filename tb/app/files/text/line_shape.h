#pragma once

#include "tb/app/files/text/lexer.h"

namespace rssim::text {

/// What is left of a line without its labels, its settings (`n = 8`, `dtype=uint8`) and the calls and
/// casts around its list. `length` is that of a word. `in_list` if a bracket of an earlier line is open.
Tokens body_of(Tokens tokens, unsigned length, bool in_list);

/// Whether a body that holds more than symbols is a title, a header or a declaration, and not a
/// row of symbols with a mistake in it.
bool is_prose(const Tokens& body, unsigned length);

/// Whether a row of this name sums up a table's others.
bool is_summary(std::string_view name);

/// How many of the tokens are not punctuation.
std::size_t count_values(const Tokens& tokens);

}  // namespace rssim::text
