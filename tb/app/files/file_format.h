#pragma once

#include <functional>
#include <optional>
#include <string>

namespace rssim {

enum class Form {
    text,  ///< written one word a line; read in any of the spellings of docs/files.md
    raw,   ///< one byte a symbol, or two above 8 bits, least significant first
    memh   ///< one symbol a line, for Verilog's $readmemh, or $readmemb in radix 2
};

/// What the user has said of a word file. The rest comes from its name and its contents.
struct FileFormat {
    std::optional<Form> form{};
    unsigned radix = 0;      ///< 2, 10 or 16; 0 if not said
    bool low_first = false;  ///< each word is reversed

    /// `form`, else what the extension stands for: .bin and .ts are raw, .mem and .hex are memh.
    Form form_of(const std::string& path) const;
};

/// In lower case, with its dot.
std::string extension_of(const std::string& path);

/// Told of each guess that a reader makes.
using Notify = std::function<void(const std::string&)>;

}  // namespace rssim
