#include "tb/app/files/text/symbol_rows.h"

#include "tb/app/files/text/characters.h"

namespace rssim::text {
namespace {

constexpr std::size_t surveyed_bytes = 1U << 18;

}  // namespace

SymbolRows::SymbolRows(Input& input, Context context)
    : context_(std::move(context)), lines_(input), dialect_(free_text(context_)) {}

bool SymbolRows::read_line() {
    if (ended_) return false;
    ended_ = !lines_.next(line_);
    if (ended_) {
        dialect_->finish(rows_);
        return true;
    }
    if (first_text_ == 0 && !trim(line_.text).empty()) first_text_ = line_.number;
    for (const auto recognise : {xilinx_coe, intel_mif, intel_hex, hex_dump, named_columns}) {
        if (settled_ || !line_.starts) break;
        if (std::unique_ptr<Dialect> dialect = recognise(context_, line_)) {
            dialect_ = std::move(dialect);
            settled_ = true;
        }
    }
    dialect_->read(line_, rows_);
    settled_ = settled_ || !rows_.empty();
    return true;
}

void SymbolRows::start() {
    for (std::size_t bytes = 0; bytes < surveyed_bytes;) {
        const std::size_t before = rows_.size();
        if (!read_line()) break;
        if (rows_.size() > before) bytes += line_.text.size() + 1;
    }
    if (rows_.empty() && first_text_ != 0)
        context_.refuse(first_text_, "found only titles and comments, and no symbols: a word is ",
                        context_.length, " numbers from ", range_of(context_.field, context_.radix));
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

void SymbolRows::append(const Cell& cell, SymbolRow& row) {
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

void SymbolRows::check_address(const SymbolRow& row) {
    const auto& given = row.source.address;
    if (given && address_ && *given != *address_)
        context_.refuse(row.source.line, "the address is ", *given, ", but ", *address_,
                        " is due: symbols must come in order, with no gap");
    // In a memory of whole words, an address counts those.
    const std::size_t entries = spelling_->packed ? row.source.cells.size() : row.symbols.size();
    if (given || address_ || entries > 0) address_ = given.value_or(address_.value_or(0)) + entries;
}

bool SymbolRows::next(SymbolRow& row) {
    if (!spelling_) start();
    while (rows_.empty()) {
        if (!read_line()) return false;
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
    check_address(row);
    return true;
}

}  // namespace rssim::text
