#include <utility>

#include "models/base/limits.h"
#include "tb/app/files/bad_symbol.h"
#include "tb/app/files/text/characters.h"
#include "tb/app/files/text/dialect.h"
#include "tb/app/files/text/indices.h"
#include "tb/app/files/text/line_shape.h"
#include "tb/app/files/text/records.h"

namespace rssim::text {
namespace {

using Kind = Token::Kind;

bool is_numeral(const Token& token) {
    return token.kind == Kind::numeral;
}

bool is_stray(const Token& token) {
    return token.kind == Kind::word || token.kind == Kind::malformed || token.kind == Kind::assign;
}

/// MATLAB and Octave print a wide matrix in slices: "Columns 1 through 13", then "Column 14".
std::optional<std::uint64_t> first_column_of_slice(const Tokens& tokens) {
    if (tokens.size() < 2 || tokens.size() > 5 || (tokens[0].text != "Columns" && tokens[0].text != "Column"))
        return std::nullopt;
    return whole_number(tokens[1].text);
}

/// Removes `inject ...` or `parity ...` from the tokens, and returns what follows that word.
std::optional<std::string> take_clause(Tokens& tokens, std::string_view keyword) {
    const auto word =
        std::find_if(tokens.begin(), tokens.end(), [&](auto t) { return equals(t.text, keyword); });
    if (word == tokens.end()) return std::nullopt;
    const bool listed = tokens.end() - word > 1 && std::any_of(word + 1, tokens.end(), is_numeral);
    const bool in_title = std::any_of(tokens.begin(), word, is_stray) || word == tokens.begin();
    if (in_title && (!listed || std::none_of(word, tokens.end(), [](auto t) { return t.text == ":"; })))
        return std::nullopt;
    std::string list(word->text.data() + word->text.size(),
                     tokens.back().text.data() + tokens.back().text.size());
    tokens.erase(word, tokens.end());
    return list;
}

/// "ERR ERR ERR" or "?? ??", perhaps after the row's name.
bool repeats_one_mark(const Tokens& body) {
    const std::string_view last = std::find_if(body.rbegin(), body.rend(), is_stray)->text;
    const std::size_t times = std::count_if(body.begin(), body.end(), [&](auto t) { return t.text == last; });
    return times > 1 && times + 1 >= count_values(body);
}

/// How many cells a line has, if each is -- or ###. These stand for missing values, but begin a comment.
std::size_t blanked_cells(std::string_view line) {
    constexpr std::string_view between = " \t,;|";
    std::size_t cells = 0;
    for (; !(line = trim(line, between)).empty(); ++cells) {
        const std::string_view cell = take_while(line, [&](char c) { return !is_one_of(c, between); });
        if (cell != "--" && !made_of(cell, [](char c) { return c == '#'; })) return 0;
    }
    return cells;
}

/// Of a line as a table's row, whatever its cells hold.
std::size_t columns_of(const Line& line, const Tokens& tokens) {
    const std::size_t separators =
        std::count_if(tokens.begin(), tokens.end(), [](auto t) { return t.kind == Kind::separator; });
    const std::size_t tabs = std::count(line.text.begin(), line.text.end(), '\t');
    return separators > 0 ? separators + 1 : tabs > 0 ? tabs + 1 : count_values(tokens);
}

/// MATLAB shows "GF(2^3) array. Primitive polynomial = D^3+D^2+1 (13 decimal)", and Octave "(decimal 13)".
void check_field_shown(const Line& line, const Context& context) {
    const std::string text = lower(line.text);
    const std::size_t size = text.find("gf(2^");
    const std::size_t decimal = text.find('(', text.find("primitive polynomial"));
    if (size == std::string::npos || decimal == std::string::npos) return;
    const auto number_at = [&](std::size_t at) {
        std::string_view rest = std::string_view(text).substr(at);
        consume(rest, "decimal ");
        return whole_number(take_while(rest, is_digit));
    };
    const auto m = number_at(size + 5);
    const auto poly = number_at(decimal + 1);
    if (!m || !poly || (*m == context.field.m() && *poly == context.field.poly())) return;
    context.refuse(line.number, "the array is in the field with m = ", *m, " and the polynomial ", *poly,
                   ", but the code has m = ", context.field.m(), " and ", context.field.poly(), ": give --m ",
                   *m, " --poly ", *poly);
}

class FreeText : public Dialect {
public:
    explicit FreeText(Context& context) : context_(context), lexer_(context), indices_(context) {}

    void read(const Line& line, Rows& rows) override {
        Tokens tokens = lexer_.split(line);
        if (!line.starts && skipping_) return;
        skipping_ = false;
        if (tokens.empty() && last_width_ > 1 && lexer_.open_comment() == 0 &&
            blanked_cells(line.text) == last_width_)
            context_.refuse_symbol(line.number, trim(line.text), context_.radix);
        if (const auto column = first_column_of_slice(tokens)) return begin_slice(*column, line, rows);
        if (std::any_of(tokens.begin(), tokens.end(), [](auto t) { return t.text == "GF"; }))
            check_field_shown(line, context_);
        Row row{line.number};
        row.ends_line = line.ends;
        if (line.starts && line.ends) row.empty_cell = empty_cell_of(line.text);
        row.inject = take_clause(tokens, "inject");
        if (context_.sized && !tokens.empty() && equals(tokens[0].text, "parity"))
            context_.refuse(line.number, "parity must follow a message, on its line");
        if (context_.sized) row.parity = take_clause(tokens, "parity");
        const auto is_semicolon = [](const Token& token) { return token.text == ";"; };
        if (context_.sized && !tokens.empty() && tokens[0].kind == Kind::open &&
            std::any_of(tokens.begin(), tokens.end() - 1, is_semicolon))
            context_.refuse(line.number, "the line holds a matrix: write one message a line");
        if (row.inject && !line.ends)
            context_.refuse(line.number, "a line with inject may have ", limits::max_line_bytes, " bytes");
        take_addresses(tokens, line.number, rows);
        indices_.mark(tokens);

        const Tokens body = body_of(tokens, context_.length, depth_ > 0 || !line.starts);
        if (last_width_ == 0 && !tokens.empty()) notice_table(columns_of(line, tokens));
        if (const auto stray = std::find_if(body.begin(), body.end(), is_stray); stray != body.end()) {
            if (!line.starts || row.inject || !is_title(body))
                context_.refuse_symbol(line.number, stray->text, context_.radix);
            return skip(body, line, rows);
        }
        fill(row, body);
        check_label(tokens, row);
        if (row.cells.empty() && line.starts && !row.inject && !ends_list_) {
            if (count_values(tokens) > 0) end_matrix(rows);
            return;
        }
        if (!row.cells.empty()) last_width_ = row.cells.size();
        if (!row.cells.empty() && passed_over_) tell_skipped(passed_over_->first, passed_over_->second);
        add(std::move(row), rows);
    }

    bool pass_plain(const Line& line, std::size_t count) override {
        if (slicing_ || address_ || (skipping_ && !line.starts) || (passed_over_ && !told_) ||
            !lexer_.pass_plain(line))
            return false;
        skipping_ = false;
        indices_.pass(count);
        last_width_ = count;
        list_open_ = depth_ > 0;
        return true;
    }

    void finish(Rows& rows) override {
        if (lexer_.open_comment() != 0)
            context_.refuse(lexer_.open_comment(), "this /* comment is never closed");
        if (depth_ > 0 && last_width_ > 0)
            context_.refuse(opened_, "this bracket is never closed, so the file may be cut short");
        end_matrix(rows);
    }

private:
    /// A line as wide as the title before it is a row under its header, or another line of that header.
    void notice_table(std::size_t columns) {
        const bool under_header = std::exchange(title_columns_, columns) == columns && !headers_.empty();
        context_.table = under_header && columns > 1 && columns != context_.length && depth_ == 0;
    }

    /// Verilog's @10, before the symbols that lie there.
    void take_addresses(Tokens& tokens, std::uint64_t line, Rows& rows) {
        auto start = tokens.begin();
        for (auto token = start; token != tokens.end(); ++token) {
            const auto address =
                token->text[0] == '@' ? whole_number(token->text.substr(1), 16) : std::nullopt;
            if (!address && is_stray(*token)) break;
            if (!address) continue;
            Row part{line};
            part.ends_line = false;
            fill(part, {start, token});
            if (!part.cells.empty()) rows.push_back(std::move(part));
            address_ = address;
            start = token + 1;
        }
        tokens.erase(tokens.begin(), start);
    }

    /// `rx = 5` looks like a setting, but after `rx = 1 2 3 4` it is a short row.
    void check_label(const Tokens& tokens, const Row& row) {
        if (tokens.size() < 3 || tokens[1].kind != Kind::assign) return;
        if (row.cells.empty() && tokens[0].text == label_ && is_stray(tokens[2]))
            context_.refuse_symbol(row.line, tokens[2].text, context_.radix);
        if (!is_numeral(tokens[2])) return;
        if (!row.cells.empty()) label_ = tokens[0].text;
        if (row.cells.empty() && tokens[0].text == label_)
            context_.refuse(row.line, quote(label_), " has ", count_values(tokens) - 1,
                            " symbols here, but a word has ", context_.length);
    }

    /// Among the symbols, a line as wide as the one before it is a bad row unless it repeats a header.
    bool is_title(const Tokens& body) const {
        // Where each line has its own length, nothing tells a title from a mistyped message.
        if (context_.sized || !is_prose(body, context_.length)) return false;
        const std::string_view first = std::find_if(body.begin(), body.end(), is_stray)->text;
        const bool ending = starts_with(first, "end") || equals(first, "done") || equals(first, "eof");
        const bool ruled = count_values(body) == 1 && first.size() > 2 &&
                           std::none_of(first.begin(), first.end(),
                                        [](char c) { return is_letter(c) || is_digit(c) || c == '?'; });
        const bool repeated = std::find(headers_.begin(), headers_.end(), first) != headers_.end();
        return last_width_ == 0 || ending || repeated || ruled ||
               (count_values(body) != last_width_ && !repeats_one_mark(body));
    }

    void tell_skipped(std::uint64_t line, const std::string& quoted) {
        if (!std::exchange(told_, true))
            context_.tell(line, "skipped ", quoted, " as a title, and any more like it");
    }

    void skip(const Tokens& body, const Line& line, Rows& rows) {
        constexpr std::size_t remembered_headers = 16;
        skipping_ = true;
        end_matrix(rows);
        for (const Token& token : body) follow_bracket(token, line.number);
        const std::string_view first = std::find_if(body.begin(), body.end(), is_stray)->text;
        const bool known = std::find(headers_.begin(), headers_.end(), first) != headers_.end();
        const bool has_number = std::any_of(body.begin(), body.end(), is_numeral);
        const bool doubtful = last_width_ == 0 ? count_values(body) == context_.length &&
                                                     body[0].kind == Kind::word && is_numeral(body.back())
                                               : has_number && !known;
        if (doubtful) tell_skipped(line.number, quote(trim(line.text)));
        if (last_width_ != 0 && !known && !passed_over_)
            passed_over_.emplace(line.number, quote(trim(line.text)));
        if (last_width_ != 0) return;
        depth_ = 0;
        if (headers_.size() < remembered_headers) headers_.emplace_back(first);
    }

    void follow_bracket(const Token& token, std::uint64_t line) {
        if (token.kind == Kind::open && depth_++ == 0) opened_ = line;
        if (token.kind == Kind::close && depth_ > 0) --depth_;
    }

    void fill(Row& row, const Tokens& body) {
        unsigned separators = 0;
        ends_list_ = false;
        for (const Token& token : body) {
            follow_bracket(token, row.line);
            if (token.kind == Kind::separator) ++separators;
            if (token.kind == Kind::close && !row.cells.empty()) row.cells.back().ends_list = true;
            if (token.kind == Kind::close && row.cells.empty() && list_open_) ends_list_ = true;
            if (token.kind == Kind::close) list_open_ = false;
            if (token.kind != Kind::numeral) continue;
            if (row.cells.empty()) row.starts_empty = separators > 0;
            row.has_gap = row.has_gap || (separators > 1 && !row.cells.empty());
            indices_.follow(token, row.line);
            row.cells.push_back({std::string(token.text)});
            list_open_ = depth_ > 0;
            separators = 0;
        }
        row.follows_list = ends_list_;
        if (!row.cells.empty()) row.address = std::exchange(address_, std::nullopt);
    }

    void begin_slice(std::uint64_t column, const Line& line, Rows& rows) {
        if (column == 1) end_matrix(rows);
        const std::size_t next = matrix_.empty() ? 1 : matrix_.front().cells.size() + 1;
        if (column != next)
            context_.refuse(line.number, "column ", column, " comes where column ", next, " is due");
        check_slice(line.number);
        slicing_ = true;
        first_slice_ = column == 1;
        slice_row_ = 0;
    }

    void check_slice(std::uint64_t line) const {
        if (slicing_ && slice_row_ != matrix_.size())
            context_.refuse(line, "these columns have ", slice_row_, " rows, but the first have ",
                            matrix_.size());
    }

    void add(Row row, Rows& rows) {
        if (!slicing_) return rows.push_back(std::move(row));
        if ((matrix_cells_ += row.cells.size()) > limits::max_frame)
            context_.refuse(row.line, "a matrix printed in slices may hold ", limits::max_frame,
                            " symbols: save it with writematrix");
        if (first_slice_) {
            matrix_.push_back(std::move(row));
        } else if (slice_row_ < matrix_.size()) {
            std::vector<Cell>& cells = matrix_[slice_row_].cells;
            cells.insert(cells.end(), row.cells.begin(), row.cells.end());
        }
        ++slice_row_;
    }

    void end_matrix(Rows& rows) {
        if (!matrix_.empty()) check_slice(matrix_.back().line);
        for (Row& row : matrix_) rows.push_back(std::move(row));
        matrix_.clear();
        matrix_cells_ = 0;
        slicing_ = false;
    }

    Context& context_;
    Lexer lexer_;
    Indices indices_;
    std::vector<std::string> headers_;  ///< the first word of each title before the symbols
    std::size_t last_width_ = 0;        ///< of the last row; 0 before the first
    std::size_t title_columns_ = 0;     ///< of the last line before the symbols
    std::string label_;                 ///< of the last row that had one
    bool skipping_ = false;
    bool told_ = false;
    std::optional<std::pair<std::uint64_t, std::string>>
        passed_over_;  ///< a title to tell of if symbols follow
    std::optional<std::uint64_t> address_;

    std::uint64_t depth_ = 0;   ///< of brackets
    std::uint64_t opened_ = 0;  ///< the line of the outermost
    bool list_open_ = false;    ///< a symbol has come within a bracket that has not closed
    bool ends_list_ = false;

    std::vector<Row> matrix_;
    std::size_t matrix_cells_ = 0;
    std::size_t slice_row_ = 0;
    bool slicing_ = false;
    bool first_slice_ = false;
};

}  // namespace

void Context::refuse_symbol(std::uint64_t line, std::string_view text, unsigned in_radix) const {
    if (bits)
        refuse(line, quote(text), " is not bits: --format bits takes 0, 1, and * for an erasure", advice());
    const bool hexadecimal = in_radix == 10 && made_of(text, is_hex) && !made_of(text, is_digit);
    const bool byte = field.m() < 8 && whole_number(text, in_radix == 0 ? 10 : in_radix).value_or(256) < 256;
    throw BadSymbol(quote(text), name, ":", line, ": ", quote(text), " is not a symbol: with m = ", field.m(),
                    " a symbol is a whole number from ", range_of(field, in_radix),
                    ", a power such as a^3, or * for an erasure",
                    hexadecimal ? "; for hexadecimal give --radix 16" : "",
                    byte ? "; for bytes give --m 8" : "", advice());
}

std::unique_ptr<Dialect> free_text(Context& context) {
    return std::make_unique<FreeText>(context);
}

}  // namespace rssim::text
