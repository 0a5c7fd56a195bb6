#include "tb/app/files/text/symbol_rows.h"

#include "tb/app/files/text/characters.h"
#include "tb/app/files/text/plain_line.h"

namespace rssim::text {
namespace {

constexpr std::size_t surveyed_bytes = 1U << 18;

}  // namespace

SymbolRows::SymbolRows(Input& input, Context context, const std::optional<std::string>& column)
    : context_(std::move(context)),
      lines_(input),
      dialect_(column ? one_column(context_, *column) : free_text(context_)),
      settled_(column) {}

bool SymbolRows::next_line() {
    ended_ = !lines_.next(line_);
    if (ended_) dialect_->finish(rows_);
    return !ended_;
}

void SymbolRows::read_line() {
    if (first_text_ == 0 && !trim(line_.text).empty()) first_text_ = line_.number;
    for (const auto recognise : {xilinx_coe, intel_mif, intel_hex, hex_dump, named_columns}) {
        if (settled_ || !line_.starts) break;
        if (context_.bits && recognise == hex_dump) continue;  // its offset is only a run of zeros
        if (std::unique_ptr<Dialect> dialect = recognise(context_, line_)) {
            dialect_ = std::move(dialect);
            settled_ = true;
        }
    }
    dialect_->read(line_, rows_);
    settled_ = settled_ || !rows_.empty();
}

/// The short way, for the lines that make up most large files.
bool SymbolRows::read_plain(SymbolRow& row) {
    const bool guessing = spelling_->assumed && !decimal_for_sure_;
    if (spelling_->packed || spelling_->powers || spelling_->index_column || spelling_->undecided)
        return false;
    const PlainSpelling plain{context_.bits ? 0 : spelling_->radix, context_.field.order(), !guessing};
    const std::optional<std::size_t> entries = parse_plain(line_.text, plain, row.symbols);
    if (!entries || !dialect_->pass_plain(line_, *entries)) return false;
    row.source = {line_.number};
    row.source.ends_line = line_.ends;
    if (line_.starts && !is_hex(line_.text.back())) row.source.empty_cell = empty_cell_of(line_.text);
    row.erased.assign(row.symbols.size(), 0);
    row.list_ends.clear();
    if (guessing)
        check_guess(
            {Numeral::Kind::bare, std::to_string(*std::max_element(row.symbols.begin(), row.symbols.end()))},
            line_.number);
    check_address(row, *entries);
    return true;
}

/// The writer of a pipe may be waiting for an answer, so the survey ends as soon as it can.
void SymbolRows::start() {
    for (std::size_t bytes = 0; bytes < surveyed_bytes && (lines_.ready() || !is_settled(rows_, context_));) {
        const std::size_t before = rows_.size();
        if (!next_line()) break;
        read_line();
        const auto is_blank = [](const Row& row) { return row.cells.empty() && !row.inject && !row.address; };
        if (rows_.size() == 1 && is_blank(rows_[0])) rows_.clear();  // a piece of a long line
        if (rows_.size() > before) bytes += line_.text.size() + 1;
    }
    if (rows_.empty() && first_text_ != 0)
        context_.refuse(first_text_, "found only titles and comments, and no symbols: a word is ",
                        context_.length,
                        context_.bits ? " bits" : " numbers from " + range_of(context_.field, context_.radix),
                        context_.advice());
    if (rows_.empty()) context_.tell(1, "the file is empty, so there are no words");
    spelling_ = survey(rows_, ended_, context_);
}

bool SymbolRows::append_packed(const Numeral& numeral, SymbolRow& row) const {
    const unsigned radix = numeral.radix != 0 ? numeral.radix : spelling_->radix;
    const std::size_t width = digits_of(context_.field, radix);
    if (radix == 10 || numeral.digits.size() <= width || numeral.kind == Numeral::Kind::power) return false;
    if (numeral.digits.size() % width != 0)
        context_.refuse(row.source.line, quote(numeral.digits), " has ", numeral.digits.size(),
                        " digits, but each symbol has ", width);
    for (std::string_view rest = numeral.digits; !rest.empty(); rest.remove_prefix(width)) {
        const std::string_view digits = rest.substr(0, width);
        const bool erased = trim(digits, "xX").empty();
        const auto value = erased ? 0 : whole_number(digits, radix);
        if (!value || *value > context_.field.order()) context_.refuse_symbol(row.source.line, digits, radix);
        row.symbols.push_back(static_cast<Symbol>(*value));
        row.erased.push_back(erased ? 1 : 0);
    }
    return true;
}

/// Refuses once zero-padded numbers could be read in two ways, even far past the survey.
void SymbolRows::check_guess(const Numeral& numeral, std::uint64_t line) {
    const std::string& digits = numeral.digits;
    const bool padded = digits.size() > 1 && digits[0] == '0';
    decimal_for_sure_ = decimal_for_sure_ || (spelling_->assumed && !value_of(numeral, context_.field, 16));
    spelling_->undecided = spelling_->undecided || (padded && !decimal_for_sure_);
    const bool differs = whole_number(digits) > 9U;
    above_nine_ = above_nine_ || differs;
    if (spelling_->undecided && above_nine_)
        context_.refuse(line, quote(digits),
                        " is among zero-padded numbers that could be decimal or hexadecimal: give --radix 10 "
                        "or --radix 16");
}

void SymbolRows::append_bits(const Cell& cell, SymbolRow& row) const {
    const Numeral numeral = parse_numeral(cell.text);
    std::string bits = numeral.digits;
    if (numeral.kind == Numeral::Kind::floating)
        bits = std::to_string(value_of(numeral, context_.field, 10).value_or(2));
    if (bits == "*") bits.assign(spelling_->grouped ? context_.field.m() : 1, 'x');
    if (numeral.kind == Numeral::Kind::power || (numeral.radix != 0 && numeral.radix != 2) ||
        (numeral.kind == Numeral::Kind::floating && bits.size() > 1) ||
        !made_of(bits, [](char c) { return is_bit(c) || lower(c) == 'x'; }))
        context_.refuse_symbol(row.source.line, cell.text, 2);
    for (const char bit : bits) {
        row.symbols.push_back(bit == '1' ? 1 : 0);
        row.erased.push_back(is_bit(bit) ? 0 : 1);
    }
}

void SymbolRows::append(const Cell& cell, SymbolRow& row) {
    if (context_.bits) return append_bits(cell, row);
    Numeral numeral = parse_numeral(cell.text);
    if (spelling_->powers && equals(cell.text, "a")) numeral = {Numeral::Kind::power, "1"};
    if (spelling_->radix == 16 && made_of(cell.text, is_hex))
        numeral = {Numeral::Kind::bare, cell.text};  // 0b11 too
    if (spelling_->packed && append_packed(numeral, row)) return;
    const bool erased = numeral.kind == Numeral::Kind::erasure;
    const auto value = erased ? 0 : value_of(numeral, context_.field, spelling_->radix);
    if (!value)
        context_.refuse_symbol(row.source.line, cell.text,
                               numeral.radix != 0 ? numeral.radix : spelling_->radix);
    if (numeral.kind == Numeral::Kind::bare &&
        (spelling_->undecided || (spelling_->assumed && !decimal_for_sure_)))
        check_guess(numeral, row.source.line);
    row.symbols.push_back(*value);
    row.erased.push_back(erased ? 1 : 0);
}

/// An address counts `entries`: symbols, or in a memory of whole words those.
void SymbolRows::check_address(const SymbolRow& row, std::size_t entries) {
    const auto& given = row.source.address;
    if (given && address_ && *given != *address_)
        context_.refuse(row.source.line, "the address is ", *given, ", but ", *address_,
                        " is due: symbols must come in order, with no gap");
    if (given || address_ || entries > 0) address_ = given.value_or(address_.value_or(0)) + entries;
}

bool SymbolRows::next(SymbolRow& row, bool wait) {
    if (!spelling_) start();
    while (rows_.empty()) {
        if (ended_ || (!wait && !lines_.ready())) return false;
        if (!next_line()) continue;
        if (read_plain(row)) return true;
        read_line();
    }
    if (Row& front = rows_.front(); front.repeats > 1) {
        row.source = front;
        front.address.reset();
        --front.repeats;
    } else {
        row.source = std::move(front);
        rows_.pop_front();
    }
    row.symbols.clear();
    row.erased.clear();
    row.list_ends.assign(row.source.follows_list ? 1 : 0, 0);
    for (std::size_t i = spelling_->index_column ? 1 : 0; i < row.source.cells.size(); ++i) {
        append(row.source.cells[i], row);
        if (row.source.cells[i].ends_list) row.list_ends.push_back(row.symbols.size());
    }
    check_address(row, spelling_->packed || context_.bits ? row.source.cells.size() : row.symbols.size());
    return true;
}

}  // namespace rssim::text
