#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "models/base/error.h"
#include "models/gf/field.h"
#include "tb/app/files/file_format.h"
#include "tb/app/files/text/line_reader.h"
#include "tb/app/files/text/numeral.h"

namespace rssim::text {

struct Cell {
    std::string text;
    bool ends_list = false;  ///< a bracket closes after it
};

/// The symbols of one line, still as they are spelt.
struct Row {
    std::uint64_t line = 0;
    std::vector<Cell> cells{};
    bool ends_line = true;      ///< false for all pieces of a long line but the last
    bool flows = false;         ///< the format wraps its lines, which say nothing of words
    bool has_gap = false;       ///< an empty cell lies between two symbols
    bool starts_empty = false;  ///< an empty cell comes first
    bool follows_list = false;  ///< a bracket closes before its first symbol
    std::uint64_t repeats = 1;
    std::optional<std::uint64_t> address{};  ///< of its first symbol, counted in symbols
    std::optional<std::string> inject{};     ///< what follows the word `inject`
};
using Rows = std::deque<Row>;

/// What every stage of reading one file shares.
struct Context {
    std::string name;
    Field field;
    unsigned length;  ///< of a word
    unsigned radix;   ///< from --radix, else from a header, else 0
    Notify notify;

    template <class... Parts>
    [[noreturn]] void refuse(std::uint64_t line, const Parts&... parts) const {
        throw Error(name, ":", line, ": ", parts...);
    }
    template <class... Parts>
    void tell(std::uint64_t line, const Parts&... parts) const {
        if (notify) notify(join(name, ":", line, ": ", parts...));
    }
    [[noreturn]] void refuse_symbol(std::uint64_t line, std::string_view text, unsigned in_radix) const;
};

/// One kind of file: it knows which parts of a line are symbols.
class Dialect {
public:
    virtual ~Dialect() = default;
    virtual void read(const Line& line, Rows& rows) = 0;
    virtual void finish(Rows& /*rows*/) {}
};

/// Lists, tables, logs, memory images and arrays in source code.
std::unique_ptr<Dialect> free_text(Context& context);

/// Each is null unless this line, which comes before any symbol, begins a file of its kind.
std::unique_ptr<Dialect> xilinx_coe(Context& context, const Line& line);
std::unique_ptr<Dialect> intel_mif(Context& context, const Line& line);
std::unique_ptr<Dialect> intel_hex(Context& context, const Line& line);
std::unique_ptr<Dialect> hex_dump(Context& context, const Line& line);
std::unique_ptr<Dialect> named_columns(Context& context, const Line& line);

}  // namespace rssim::text
