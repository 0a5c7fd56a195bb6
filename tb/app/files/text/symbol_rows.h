#pragma once

#include "models/codec/code.h"
#include "tb/app/files/text/survey.h"

namespace rssim::text {

/// A Row whose cells have become symbols.
struct SymbolRow {
    Row source;
    Word symbols;  ///< 0 where erased
    std::vector<std::uint8_t> erased;
    std::vector<std::size_t> list_ends;  ///< how many symbols come before each closing bracket
};

/// The symbols of a text, a line at a time. It reads ahead only as far as the survey needs.
class SymbolRows {
public:
    SymbolRows(Input& input, Context context);

    bool next(SymbolRow& row);
    const Context& context() const { return context_; }

private:
    bool read_line();
    void start();
    void append(const Cell& cell, SymbolRow& row);
    bool append_packed(const Numeral& numeral, SymbolRow& row) const;
    void check_guess(const Numeral& numeral, std::uint64_t line);
    void check_address(const SymbolRow& row);

    Context context_;
    LineReader lines_;
    Line line_;
    std::unique_ptr<Dialect> dialect_;
    bool settled_ = false;  ///< the dialect
    bool ended_ = false;
    std::uint64_t first_text_ = 0;  ///< the first line that is not blank
    Rows rows_;
    std::optional<Spelling> spelling_;
    bool above_nine_ = false;
    bool decimal_for_sure_ = false;
    std::optional<std::uint64_t> address_;
};

}  // namespace rssim::text
