// --column: one column of a table holds the symbols, as in the export of a logic analyser.
#include <utility>

#include "models/base/limits.h"
#include "tb/app/files/text/characters.h"
#include "tb/app/files/text/dialect.h"
#include "tb/app/files/text/records.h"

namespace rssim::text {
namespace {

/// A comma comes late, as it may be a decimal one where something else parts the cells.
constexpr std::string_view column_separators = "\t;|, ";

bool is_number(std::string_view cell) {
    return parse_numeral(cell).kind != Numeral::Kind::none;
}

bool begins_with_digit(std::string_view cell) {
    cell = trim(cell, "[");
    return !cell.empty() && is_digit(cell[0]);
}

/// Vivado's second line gives each column's radix: "Radix - UNSIGNED,UNSIGNED,HEX".
unsigned radix_of_column(std::string_view cell) {
    consume(cell, "radix - ");
    return equals(cell, "hex") ? 16 : equals(cell, "binary") ? 2 : equals(cell, "unsigned") ? 10 : 0;
}

/// A dash or a pair of quotes, which is neither a blank line nor a table's rule.
bool marks_no_sample(std::string_view line) {
    if (line.find("---") != std::string_view::npos || line.find_first_of("|#/:") != std::string_view::npos)
        return false;
    return line.find('-') != std::string_view::npos || trim(line) == "\"\"";
}

/// Whether a cell has a comma that is not a decimal one, so that commas may part the cells instead.
bool has_parting_comma(std::string_view cell) {
    return cell.find(',') != std::string_view::npos &&
           !made_of(cell, [](char c) { return is_digit(c) || is_one_of(c, ",-+eE"); }) && cell[0] != '[';
}

/// As in "Time, s": a comma that is less likely to part the cells than any other mark in the line.
bool is_prose_comma(std::string_view line, char separator) {
    return separator == ',' && line.find(", ") != std::string_view::npos;
}

class OneColumn : public Dialect {
public:
    OneColumn(Context& context, std::string column) : context_(context), column_(std::move(column)) {
        if (const auto number = whole_number(column_)) place_ = *number - 1;
    }

    void read(const Line& line, Rows& rows) override {
        if (!line.ends)
            context_.refuse(line.number, "with --column a row may have ", limits::max_line_bytes, " bytes");
        if (!place_) return find_header(line);
        if (!begun_ && holds_no_cells(line.text) && marks_no_sample(line.text))
            context_.tell(line.number, "taking this line for a row of units; for a missing sample write *");
        if ((holds_no_cells(line.text) && !(begun_ && marks_no_sample(line.text))) ||
            std::count(headers_.begin(), headers_.end(), line.text) > 0)
            return;
        const char separator = separator_ != 0 ? separator_ : separator_of(line.text);
        const Cells cells = cells_of(line.text, separator);
        note_widest(cells, line);
        const std::string_view cell = *place_ < cells.size() ? cells[*place_] : "";
        if (!begun_ && passes_title(cells, cell, line)) return;
        if (cell.empty())
            context_.refuse(line.number, "the column ", quote(column_), " is ",
                            *place_ < cells.size() ? "empty" : "missing",
                            ", but must hold a symbol, or * for an erasure");
        if (!begun_ && !by_name() && headers_.empty() && is_one_of(separator, ";|") &&
            std::any_of(cells.begin(), cells.end(), has_parting_comma))
            context_.tell(line.number, "taking '", separator,
                          "' to part the columns, and not the commas; if that is wrong, add a header");
        begun_ = true;
        separator_ = separator;
        Row row{line.number};
        // A cell may hold a whole word.
        for (std::string_view rest = cell; !(rest = trim(rest, " ,[]")).empty();) {
            const std::string_view part = is_number(cell)
                                              ? std::exchange(rest, {})
                                              : take_while(rest, [](char c) { return !is_one_of(c, " ,"); });
            row.cells.push_back({std::string(part)});
        }
        if (row.cells.empty()) context_.refuse_symbol(line.number, cell, context_.radix);
        rows.push_back(std::move(row));
    }

    void finish(Rows& /*rows*/) override {
        if (widest_line_ != 0 && (!place_ || *place_ >= widest_.size())) refuse_column();
    }

private:
    static constexpr std::size_t most_headers = 16;

    bool by_name() const { return !whole_number(column_); }

    /// The one that parts the line as it does the header, or else the first that parts it at all.
    char separator_of(std::string_view line) const {
        for (const bool like_header : {true, false}) {
            for (const char separator : column_separators) {
                const std::size_t count = cells_of(line, separator).size();
                const bool alike = separator != ' ' && !headers_.empty() &&
                                   !is_prose_comma(headers_.back(), separator) &&
                                   cells_of(headers_.back(), separator).size() == count;
                if (count > 1 && (alike || !like_header)) return separator;
            }
        }
        return ',';
    }

    void note_widest(const Cells& cells, const Line& line) {
        if (cells.size() <= widest_.size()) return;
        widest_.assign(cells.begin(), cells.end());
        widest_line_ = line.number;
    }

    [[noreturn]] void refuse_column() const {
        constexpr std::size_t most_named = 20;
        std::vector<std::string> names;
        for (std::size_t i = 0; i < std::min(widest_.size(), most_named); ++i)
            names.push_back(quote(widest_[i]));
        context_.refuse(widest_line_, "there is no column ", quote(column_), ": the table has ",
                        widest_.size(), ", ", joined(names, ", "),
                        widest_.size() > most_named ? ", ..." : "");
    }

    /// A name as it is spelt comes before one in another case. NumPy writes its header as a comment.
    void find_header(const Line& line) {
        std::string_view text = line.text;
        consume(text, "# ");
        if (trim(text).empty()) return;
        const char usual = separator_of(text);
        note_widest(cells_of(text, usual), line);
        if (trim(text) == column_) return take_header({column_}, 0, line);
        for (const char separator : column_separators) {
            // A blank parts names only if nothing else does, as a name may hold one.
            if (!place_ && (separator == usual || (separator != ' ' && !is_prose_comma(text, separator))))
                take_header(cells_of(text, separator), separator, line);
        }
    }

    void take_header(const Cells& names, char separator, const Line& line) {
        const bool exact = std::find(names.begin(), names.end(), column_) != names.end();
        const auto is_named = [&](std::string_view name) {
            return exact ? name == column_ : equals(name, lower(column_));
        };
        const auto found = std::find_if(names.begin(), names.end(), is_named);
        if (found == names.end()) return;
        if (const auto twin = std::find_if(found + 1, names.end(), is_named); twin != names.end())
            context_.refuse(line.number, "columns ", found - names.begin() + 1, " and ",
                            twin - names.begin() + 1, " are both named ", quote(column_),
                            ": give --column a number");
        place_ = found - names.begin();
        separator_ = names.size() > 1 ? separator : 0;
        headers_.push_back(line.text);
    }

    /// Whether a line before the first symbol is a title, a header or a row of units. A name such as A or D0
    /// is also hexadecimal, so its neighbours decide.
    bool passes_title(const Cells& cells, std::string_view cell, const Line& line) {
        if (starts_with(cells[0], "radix - ")) {
            if (context_.radix == 0) context_.radix = radix_of_column(cell);
            return true;
        }
        const bool marked = is_one_of(line.text[0], "#%") || starts_with(line.text, "; ");
        const bool comment = marked && !is_missing_value(cells[0]);
        if (*place_ >= cells.size() || comment) return true;
        if (std::none_of(cells.begin(), cells.end(), begins_with_digit)) {
            if (is_number(cell) && (by_name() || std::all_of(cells.begin(), cells.end(), is_number)))
                return false;
            if (is_number(cell)) context_.tell(line.number, "taking this line for the columns' names");
            if (headers_.size() < most_headers) headers_.push_back(line.text);
            return true;
        }
        // Such as "Sample rate,100", or a date.
        return !by_name() && !is_number(cell) && !is_missing_value(cell) &&
               (cells.size() == 1 || (*place_ == 0 && !cell.empty() && is_letter(cell[0])));
    }

    Context& context_;
    std::string column_;
    std::optional<std::size_t> place_;
    char separator_ = 0;
    std::vector<std::string> headers_;  ///< which may come again
    bool begun_ = false;
    std::vector<std::string> widest_;  ///< the first of the widest lines, for a refusal
    std::uint64_t widest_line_ = 0;
};

}  // namespace

std::unique_ptr<Dialect> one_column(Context& context, const std::string& column) {
    return std::make_unique<OneColumn>(context, column);
}

}  // namespace rssim::text
