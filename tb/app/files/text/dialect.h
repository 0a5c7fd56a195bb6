#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "models/base/error.h"
#include "models/base/limits.h"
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
    bool ends_line = true;             ///< false for all pieces of a long line but the last
    bool flows = false;                ///< the format wraps its lines, which say nothing of words
    bool has_gap = false;              ///< an empty cell lies between two symbols
    bool starts_empty = false;         ///< an empty cell comes first
    const char* empty_cell = nullptr;  ///< as empty_cell_of() gives it
    bool follows_list = false;         ///< a bracket closes before its first symbol
    std::uint64_t repeats = 1;
    std::optional<std::uint64_t> address{};  ///< of its first symbol, counted in symbols
    std::optional<std::string> inject{};     ///< what follows the word `inject`
    std::optional<std::string> parity{};     ///< and the word `parity`, where sizes vary
};
using Rows = std::deque<Row>;

constexpr const char* column_advice = "; if one column holds the symbols, name it with --column";

/// What every stage of reading one file shares.
struct Context {
    std::string name;
    Field field;
    unsigned length;  ///< of a word, in the unit below
    unsigned radix;   ///< from --radix, else from a header, else 0
    Notify notify;
    bool bits = false;   ///< each 0 or 1 is read as a symbol of its own, for the caller to group
    bool table = false;  ///< the rows have columns that may be no symbols
    bool sized = false;  ///< each line is a message of its own length

    const char* unit() const { return bits ? "bit" : "symbol"; }
    /// For the end of a message.
    const char* advice() const { return table ? column_advice : ""; }

    template <class... Parts>
    [[noreturn]] void refuse(std::uint64_t line, const Parts&... parts) const {
        throw Error(name, ":", line, ": ", parts...);
    }
    template <class... Parts>
    void tell(std::uint64_t line, const Parts&... parts) const {
        if (notify) notify(join(name, ":", line, ": ", parts...));
    }
    /// A long line is read in pieces, but only a separator can end one. This bounds the memory of a piece.
    void require_few(std::size_t tokens, std::uint64_t line) const {
        if (tokens > limits::max_frame)
            refuse(line, "more than ", limits::max_frame,
                   " marks and symbols follow each other with no blank or comma between them");
    }
    [[noreturn]] void refuse_symbol(std::uint64_t line, std::string_view text, unsigned in_radix) const;
};

/// One kind of file: it knows which parts of a line are symbols.
class Dialect {
public:
    virtual ~Dialect() = default;
    virtual void read(const Line& line, Rows& rows) = 0;
    virtual void finish(Rows& /*rows*/) {}
    /// In place of read(), for a line of `count` plain numbers. False, with nothing changed, unless read()
    /// would make them a row and no more.
    virtual bool pass_plain(const Line& /*line*/, std::size_t /*count*/) { return false; }
};

/// Lists, tables, logs, memory images and arrays in source code.
std::unique_ptr<Dialect> free_text(Context& context);

/// The table's column of this name, or of this number from 1.
std::unique_ptr<Dialect> one_column(Context& context, const std::string& column);

/// Each is null unless this line, which comes before any symbol, begins a file of its kind.
std::unique_ptr<Dialect> xilinx_coe(Context& context, const Line& line);
std::unique_ptr<Dialect> intel_mif(Context& context, const Line& line);
std::unique_ptr<Dialect> intel_hex(Context& context, const Line& line);
std::unique_ptr<Dialect> hex_dump(Context& context, const Line& line);
std::unique_ptr<Dialect> named_columns(Context& context, const Line& line);

}  // namespace rssim::text
