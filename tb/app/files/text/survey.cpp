#include "tb/app/files/text/survey.h"

#include <utility>

#include "tb/app/files/text/characters.h"

namespace rssim::text {
namespace {

/// A run of at least this many digits, alone on its line, is a wrapped string such as xxd -p writes.
constexpr std::size_t wrapped_digits = 16;

bool has_letter(const Row& row) {
    return std::any_of(row.cells.begin(), row.cells.end(), [](const Cell& cell) {
        return made_of(cell.text, is_hex) && !made_of(cell.text, is_digit);
    });
}

/// 0 1 2 ..., 7 6 5 ..., or the same after a common prefix.
bool counts(const std::vector<std::string_view>& texts, std::size_t prefix = 0) {
    if (texts.size() < 2) return false;
    std::vector<std::uint64_t> values;
    for (const std::string_view text : texts) {
        const auto value = whole_number(text.substr(std::min(prefix, text.size())));
        if (!value || text.substr(0, prefix) != texts[0].substr(0, prefix)) return false;
        values.push_back(*value);
    }
    if (values[0] > values[1]) std::reverse(values.begin(), values.end());
    return values[0] <= 1 && std::adjacent_find(values.begin(), values.end(),
                                                [](auto a, auto b) { return b != a + 1; }) == values.end();
}

std::vector<std::string_view> texts_of(const Row& row) {
    std::vector<std::string_view> texts;
    texts.reserve(row.cells.size());
    for (const Cell& cell : row.cells) texts.emplace_back(cell.text);
    return texts;
}

/// A spreadsheet's c0, c1, c2 or A, B, C.
bool is_lettered_header(const std::vector<std::string_view>& names) {
    std::string letters;
    for (const std::string_view name : names) letters += lower(name);
    return names.size() > 1 && ((is_letter(names[0][0]) && counts(names, 1)) ||
                                (letters.size() == names.size() && starts_with("abcdef", letters)));
}

/// A lettered header is also hexadecimal, and a data frame's 0, 1, 2 decimal.
void drop_header(Rows& rows, const Context& context) {
    if (rows.size() < 2 || rows[0].flows || !rows[0].ends_line || rows[0].cells.size() < 2) return;
    const std::vector<std::string_view> names = texts_of(rows[0]);
    const bool named = is_lettered_header(names);
    const bool hexadecimal = context.radix == 16 || std::any_of(rows.begin() + 1, rows.end(), has_letter);
    const bool over_index =
        rows[0].starts_empty && !rows[1].starts_empty && rows[1].cells.size() == names.size() + 1;
    const std::string extension = extension_of(context.name);
    if ((named && !hexadecimal) || (counts(names) && over_index)) {
        context.tell(rows[0].line, "taking this line for the columns' names");
        rows.pop_front();
    } else if (counts(names) && names[0] == "0" && (extension == ".csv" || extension == ".tsv")) {
        context.tell(rows[0].line, "taking this line for symbols; if it names the columns, remove it");
    }
}

std::size_t common_width(const Rows& rows) {
    const auto fits = [&](const Row& row) {
        return !row.flows && row.ends_line && row.cells.size() == rows[0].cells.size();
    };
    return !rows.empty() && std::all_of(rows.begin(), rows.end(), fits) ? rows[0].cells.size() : 0;
}

/// Whether one column never changes while another does, as a flag beside the data.
bool has_constant_column(const Rows& rows, std::size_t width) {
    std::size_t constant = 0;
    for (std::size_t column = 0; column < width; ++column) {
        const auto same = [&](const Row& row) {
            return row.cells[column].text == rows[0].cells[column].text;
        };
        constant += std::all_of(rows.begin(), rows.end(), same) ? 1 : 0;
    }
    return constant > 0 && constant < width;
}

/// Finds a column of row numbers, and warns of the tables that reading row by row may get wrong.
bool has_index_column(const Rows& rows, bool whole, Context& context) {
    const std::size_t width = common_width(rows);
    const bool has_header = std::exchange(context.table, false);
    if (width < 2 || width == context.length || context.sized) return false;
    const auto zero_second = [](const Row& row) { return trim(row.cells[1].text, "0").empty(); };
    if (width == 2 && rows.size() >= context.length && std::all_of(rows.begin(), rows.end(), zero_second) &&
        rows.size() > 1)
        context.refuse(rows[0].line,
                       "every line is a number and a zero, which may be a decimal comma: write one symbol, "
                       "or one word, a line",
                       column_advice);
    std::vector<std::string_view> firsts;
    firsts.reserve(rows.size());
    for (const Row& row : rows) firsts.emplace_back(row.cells[0].text);
    if (counts(firsts) &&
        (width == context.length + 1 || (width == 2 && rows.size() >= std::max(context.length, 3U)))) {
        context.tell(rows[0].line, "taking the first column for the rows' numbers");
        return true;
    }
    constexpr std::size_t telling_rows = 6;  // fewer may count up or repeat by chance
    const bool many = rows.size() >= telling_rows;
    const bool odd = width == context.length + 1 || (width == 2 && context.length > 2) ||
                     (many && has_constant_column(rows, width));
    context.table = has_header || (many && counts(firsts)) || (odd && !context.bits);
    if (context.table)
        context.tell(rows[0].line, "taking all ", width, " columns for ", context.unit(),
                     "s, though a word has ", context.length, column_advice);
    if (whole && rows.size() == context.length && context.length > 1 && !has_header)
        context.tell(rows[0].line, "reading row by row; if each column is a word, transpose the table");
    return false;
}

/// What the digits of the first rows allow.
struct Evidence {
    std::uint64_t line = 0;  ///< of the first bare numeral, or 0
    std::uint64_t letter_line = 0;
    std::string letter;  ///< the first numeral with any of a to f
    std::uint64_t padded_line = 0;
    std::string padded;
    bool powers = false;
    bool all_bits = true;     ///< only 0 and 1, in whole symbols of m digits
    bool all_fit_hex = true;  ///< each is one symbol of the field in hexadecimal
    bool floating = false;
    bool only_bits = true;  ///< each is a 0 or a 1, or too many of them for a number
    bool any_one = false;
    std::size_t count = 0;
    std::size_t first_size = 0;  ///< the digits of the first numeral, bare or marked
    unsigned first_radix = 0;
    bool first_alone = false;
};

void weigh(const Numeral& numeral, const Row& row, const Field& field, Evidence& evidence) {
    const std::string& digits = numeral.digits;
    evidence.powers |= numeral.kind == Numeral::Kind::power;
    evidence.floating |= numeral.kind == Numeral::Kind::floating;
    if (numeral.kind != Numeral::Kind::erasure) {
        const bool run = digits.size() > digits_of(field, 10) && made_of(digits, is_bit);
        const Symbol value = value_of(numeral, field, 10).value_or(2);
        const bool single = numeral.kind == Numeral::Kind::floating || digits.size() == 1;
        evidence.only_bits &= numeral.kind != Numeral::Kind::power && numeral.kind != Numeral::Kind::marked &&
                              (run || (single && value < 2));
        evidence.any_one |= value != 0;
    }
    if (numeral.kind != Numeral::Kind::bare && numeral.kind != Numeral::Kind::marked) return;
    if (evidence.count++ == 0) {
        evidence.first_size = digits.size();
        evidence.first_radix = numeral.radix;
        evidence.first_alone = row.cells.size() == 1;
    }
    if (numeral.kind == Numeral::Kind::marked) return;
    if (evidence.line == 0) evidence.line = row.line;
    const bool letter =
        std::any_of(digits.begin(), digits.end(), [](char c) { return is_hex(c) && !is_digit(c); });
    if (letter && (evidence.letter.empty() || equals(evidence.letter, "a"))) {
        evidence.letter = digits;
        evidence.letter_line = row.line;
    }
    if (digits.size() > 1 && digits[0] == '0' && evidence.padded.empty()) {
        evidence.padded = digits;
        evidence.padded_line = row.line;
    }
    evidence.all_bits &= digits.size() % field.m() == 0 &&
                         made_of(digits, [](char c) { return is_bit(c) || lower(c) == 'x'; });
    evidence.all_fit_hex &= value_of(numeral, field, 16).has_value();
}

template <class Visit>
void each_numeral(const Rows& rows, bool index_column, Visit visit) {
    for (const Row& row : rows) {
        for (std::size_t i = index_column ? 1 : 0; i < row.cells.size(); ++i)
            visit(parse_numeral(row.cells[i].text), row);
    }
}

/// Whether the first numeral is whole words, or a line of a wrapped string.
bool could_be_packed(const Evidence& evidence, unsigned radix, const Context& context) {
    if (radix != 2 && radix != 16) return false;
    const std::size_t digits = digits_of(context.field, radix);
    if (evidence.first_size <= digits || evidence.first_size % digits != 0) return false;
    return evidence.first_size % (digits * context.length) == 0 ||
           (evidence.first_alone && evidence.first_size >= wrapped_digits);
}

/// 0000007b is one symbol in a wide register, if all are like it and there are enough for a word.
bool is_packed(const Rows& rows, const Evidence& evidence, const Spelling& spelling, const Context& context) {
    if (!could_be_packed(evidence, evidence.first_radix != 0 ? evidence.first_radix : spelling.radix,
                         context))
        return false;
    bool all_single = evidence.count >= context.length;
    each_numeral(rows, spelling.index_column, [&](const Numeral& numeral, const Row&) {
        all_single &= numeral.kind == Numeral::Kind::erasure ||
                      value_of(numeral, context.field, spelling.radix).has_value();
    });
    return !all_single;
}

void guess_radix(const Evidence& evidence, const Context& context, Spelling& spelling) {
    const auto guess = [&](unsigned radix, std::uint64_t line, const std::string& why) {
        spelling.radix = radix;
        context.tell(line, "reading ",
                     radix == 2    ? "binary"
                     : radix == 10 ? "decimal"
                                   : "hexadecimal",
                     ", because ", why, "; --radix says otherwise");
    };
    const bool sized_bits = evidence.first_size == context.field.m() || could_be_packed(evidence, 2, context);
    const bool long_digits = evidence.first_alone && evidence.first_size > digits_of(context.field, 10) &&
                             could_be_packed(evidence, 16, context);
    if (evidence.all_bits && sized_bits) {
        guess(2, evidence.line, join("every symbol is ", context.field.m(), " digits of 0 and 1"));
    } else if (FileFormat{}.form_of(context.name) == Form::memh) {
        spelling.radix = 16;
    } else if (!evidence.letter.empty() && !evidence.floating &&
               !(evidence.powers && equals(evidence.letter, "a"))) {
        guess(16, evidence.letter_line, "of " + quote(evidence.letter));
    } else if (long_digits && evidence.first_radix == 0) {
        guess(16, evidence.line, "the symbols run together");
    } else if (evidence.padded.empty()) {
        spelling.assumed = true;
    } else if (evidence.all_fit_hex) {
        spelling.undecided = true;
    } else {
        guess(10, evidence.padded_line, "the zero-padded numbers do not fit the field as hexadecimal");
    }
}

Evidence evidence_of(const Rows& rows, bool index_column, const Context& context) {
    Evidence evidence;
    each_numeral(rows, index_column, [&](const Numeral& numeral, const Row& row) {
        weigh(numeral, row, context.field, evidence);
    });
    return evidence;
}

std::size_t cells_in(const Rows& rows) {
    std::size_t cells = 0;
    for (const Row& row : rows) cells += row.cells.size();
    return cells;
}

/// A few zeros are more likely a word of zeros, and a long run in a radix that was given is meant so.
void tell_of_bits(const Rows& rows, const Evidence& evidence, const Context& context) {
    if (rows.empty() || !evidence.only_bits) return;
    const bool radix_known = context.radix != 0 || FileFormat{}.form_of(context.name) == Form::memh;
    if (evidence.first_size > 1 && (radix_known || evidence.first_size == context.field.m())) return;
    if (evidence.any_one || cells_in(rows) >= std::size_t{context.length} * context.field.m())
        context.tell(rows[0].line,
                     "there are only 0s and 1s; if each is one bit of a symbol, give --format bits");
}

}  // namespace

bool is_settled(const Rows& rows, const Context& context) {
    if (rows.empty()) return false;
    const std::size_t width = common_width(rows);
    const std::vector<std::string_view> first = texts_of(rows[0]);
    const bool may_be_header =
        (is_lettered_header(first) && context.radix != 16) || (rows[0].starts_empty && counts(first));
    const bool may_be_numbered = width != context.length && (width == 2 || width == context.length + 1);
    if ((may_be_header && rows.size() == 1) ||
        (may_be_numbered && rows.size() < std::max(context.length, 3U) && (width == 2 || rows.size() == 1)))
        return false;
    if (context.bits) return true;
    const Evidence evidence = evidence_of(rows, false, context);
    const bool run_together = evidence.first_size >= context.length && context.radix != 10;
    if (cells_in(rows) < context.length && !run_together) return false;
    if (context.radix != 0 || evidence.line == 0) return true;
    if (evidence.all_bits) return evidence.first_size == context.field.m() && !evidence.all_fit_hex;
    return FileFormat{}.form_of(context.name) == Form::memh || !evidence.all_fit_hex ||
           (!evidence.letter.empty() && !equals(evidence.letter, "a") && !may_be_header);
}

Spelling survey(Rows& rows, bool whole, Context& context) {
    Spelling spelling;
    drop_header(rows, context);
    spelling.index_column = has_index_column(rows, whole, context);
    const Evidence evidence = evidence_of(rows, spelling.index_column, context);
    spelling.grouped = evidence.first_size == context.field.m();
    if (context.bits) return spelling;
    tell_of_bits(rows, evidence, context);
    if (context.radix != 0) {
        spelling.radix = context.radix;
    } else if (evidence.line != 0) {
        guess_radix(evidence, context, spelling);
    } else if (FileFormat{}.form_of(context.name) == Form::memh) {
        spelling.radix = 16;
    } else {
        spelling.assumed = true;
    }
    spelling.powers = evidence.powers && spelling.radix != 16;
    spelling.packed = is_packed(rows, evidence, spelling, context);
    return spelling;
}

}  // namespace rssim::text
