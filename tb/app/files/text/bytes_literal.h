#pragma once

#include "tb/app/files/text/dialect.h"
#include "tb/app/files/text/token.h"

namespace rssim::text {

/// Python's b'12\x03', and any other string with a \x escape, as a list of its bytes.
class BytesLiteral {
public:
    explicit BytesLiteral(const Context& context) : context_(context) {}

    /// Takes the start of a literal, if `rest` begins with one. `within` has the quotes that are open.
    bool begin(std::string_view& rest, std::string_view within, const Line& line, Tokens& tokens);
    /// Takes the bytes up to the closing quote, which may be in a later piece of the line.
    void read(std::string_view& rest, const Line& line, Tokens& tokens);
    bool open() const { return quote_ != 0; }

private:
    unsigned escape(std::string_view& rest, const Line& line) const;

    const Context& context_;
    char quote_ = 0;
    bool raw_ = false;
    bool told_ = false;
};

}  // namespace rssim::text
