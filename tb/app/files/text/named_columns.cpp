// A table whose header tells the symbols' columns (s0, s1, ...) from others, such as a time or a note.
#include <map>

#include "models/base/limits.h"
#include "tb/app/files/text/characters.h"
#include "tb/app/files/text/dialect.h"
#include "tb/app/files/text/line_shape.h"
#include "tb/app/files/text/records.h"

namespace rssim::text {
namespace {

struct Column {
    std::size_t place;
    std::uint64_t number;
};

/// The columns that share a name, such as s3 or rx[3], if there is one for each symbol of a word.
std::vector<Column> numbered_columns(const Cells& names, unsigned length) {
    std::map<std::string_view, std::vector<Column>> by_stem;
    for (std::size_t place = 0; place < names.size(); ++place) {
        std::string_view rest = trim(names[place], "])");
        const std::string_view stem = take_while(rest, [](char c) { return !is_digit(c); });
        const auto number = whole_number(rest);
        if (number && !stem.empty() && is_letter(stem[0]) && stem.back() != '^')
            by_stem[stem].push_back({place, *number});
    }
    std::vector<Column> found;
    for (const auto& [stem, columns] : by_stem) {
        if (columns.size() != length) continue;
        if (!found.empty()) return {};  // two words side by side
        found = columns;
    }
    return found;
}

class NamedColumns : public Dialect {
public:
    NamedColumns(Context& context, const Line& header, char separator, std::vector<Column> columns)
        : context_(context), header_(header), separator_(separator), columns_(std::move(columns)) {
        for (const std::string_view name : cells_of(header.text, separator)) names_.emplace_back(name);
    }

    void read(const Line& line, Rows& rows) override {
        if (holds_no_cells(line.text) || line.text == header_.text) return;
        if (!line.ends)
            context_.refuse(line.number, "a row of a table with named columns may have ",
                            limits::max_line_bytes, " bytes");
        const Cells cells = cells_of(line.text, separator_);
        if (is_summary(cells[0]))
            context_.refuse(line.number, "the row ", quote(cells[0]), " is no word: remove it");
        Row row{line.number};
        for (const Column& column : columns_) {
            if (column.place >= cells.size() || cells[column.place].empty())
                context_.refuse(line.number, "the column ", quote(names_[column.place]),
                                " is empty, but must hold a symbol from ",
                                range_of(context_.field, context_.radix), ", or * for an erasure");
            row.cells.push_back({std::string(cells[column.place])});
        }
        for (std::size_t place = 0; place < cells.size(); ++place) {
            if (cells[place].empty()) continue;
            if (place >= names_.size())
                context_.refuse(line.number, "the row has ", cells.size(), " cells, but the header has ",
                                names_.size());
            if (equals(names_[place], "inject")) row.inject = cells[place];
        }
        rows.push_back(std::move(row));
    }

private:
    Context& context_;
    Line header_;
    char separator_;
    std::vector<Column> columns_;
    std::vector<std::string> names_;
};

}  // namespace

std::unique_ptr<Dialect> named_columns(Context& context, const Line& line) {
    if (context.sized || context.length < 2 || !line.ends ||
        is_one_of((std::string(trim(line.text)) + "#")[0], "#%/"))
        return nullptr;
    for (const char separator : {',', ';', '\t', '|'}) {
        const Cells names = cells_of(line.text, separator);
        std::vector<Column> columns = numbered_columns(names, context.length);
        const auto is_name = [](std::string_view name) {
            return !name.empty() && parse_numeral(name).kind == Numeral::Kind::none;
        };
        if (columns.empty() || std::none_of(names.begin(), names.end(), is_name)) continue;
        const auto by_number = [](const Column& a, const Column& b) { return a.number < b.number; };
        if (!std::is_sorted(columns.begin(), columns.end(), by_number)) {
            if (!std::is_sorted(columns.rbegin(), columns.rend(), by_number))
                context.refuse(
                    line.number,
                    "the numbered columns are out of order, but must count up or down, in the order sent");
            context.tell(
                line.number,
                "the columns count down, and are read from left to right; --low-first reverses them");
        }
        const bool others =
            static_cast<std::size_t>(std::count(names.begin(), names.end(), "")) + columns.size() <
            names.size();
        return others ? std::make_unique<NamedColumns>(context, line, separator, std::move(columns))
                      : nullptr;
    }
    return nullptr;
}

}  // namespace rssim::text
