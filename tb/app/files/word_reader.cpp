#include "tb/app/files/word_reader.h"

#include <algorithm>
#include <utility>

#include "tb/app/files/raw_symbols.h"
#include "tb/app/files/text/symbol_rows.h"
#include "tb/support/table.h"

namespace rssim {

/// Cuts rows of symbols into words. If the first line is one word, every line must be, and the
/// same goes for lists in brackets. Otherwise the symbols flow.
class WordReader::Text {
public:
    Text(Input& input, text::Context context)
        : rows_(input, std::move(context)), length_(rows_.context().length) {}

    bool next(FileWord& word) {
        while (word.symbols.size() < length_) {
            if (taken_ == row_.symbols.size() && !next_row()) return finish(word);
            if (word.symbols.empty()) word.line = row_.source.line;
            const std::size_t count = std::min(length_ - word.symbols.size(), row_.symbols.size() - taken_);
            word.symbols.insert(word.symbols.end(), row_.symbols.begin() + taken_,
                                row_.symbols.begin() + taken_ + count);
            word.erased.insert(word.erased.end(), row_.erased.begin() + taken_,
                               row_.erased.begin() + taken_ + count);
            taken_ += count;
        }
        if (taken_ == row_.symbols.size()) word.inject = row_.source.inject;
        return true;
    }

private:
    bool next_row() {
        if (!rows_.next(row_)) return false;
        taken_ = 0;
        check_lists();
        total_ += row_.symbols.size();
        in_line_ += row_.symbols.size();
        if (row_.source.ends_line && in_line_ > 0) check_line(std::exchange(in_line_, 0));
        if (row_.source.inject && (row_.symbols.empty() || total_ % length_ != 0))
            rows_.context().refuse(row_.source.line, "inject must follow the last of a message's ", length_,
                                   " symbols, but follows ", row_.symbols.empty() ? 0 : total_ % length_);
        return true;
    }

    void check_line(std::uint64_t count) {
        const text::Context& context = rows_.context();
        const std::uint64_t line = row_.source.line;
        if (row_.source.flows) return;
        if (count != length_ && row_.source.has_gap)
            context.refuse(line, "a cell is empty, and the line has ", count, " symbols where a word has ",
                           length_, "; write * for an erasure");
        if (first_line_ == 0) {
            first_line_ = line;
            first_count_ = count;
        } else if (first_count_ == length_ && count != length_) {
            context.refuse(line, "the line has ", count, " symbols, but a word has ", length_,
                           ", as on line ", first_line_);
        }
        ++lines_;
        one_width_ = one_width_ && count == first_count_;
        uneven_ = uneven_ || (count > first_count_ && count >= length_ && first_count_ < length_);
    }

    void check_lists() {
        for (const std::size_t end : row_.list_ends) {
            const std::uint64_t count = total_ + end - std::exchange(list_start_, total_ + end);
            if (first_list_ == 0) first_list_ = count;
            if (first_list_ == length_ && count != length_ && count != 0)
                rows_.context().refuse(row_.source.line, "a list has ", count, " symbols, but a word has ",
                                       length_, ", as in the first");
        }
    }

    bool finish(const FileWord& word) {
        const text::Context& context = rows_.context();
        if (!word.symbols.empty()) {
            const std::string first =
                first_line_ == 0 || first_line_ == word.line
                    ? ""
                    : join("; the first line of symbols, ", first_line_, ", has ", first_count_);
            context.refuse(word.line, "the file ends with ", counted(word.symbols.size(), "symbol"),
                           " left over, but a word has ", length_, first);
        }
        // Such lines may be the words of another code.
        const bool misfit =
            lines_ > 1 && one_width_ && first_count_ % length_ != 0 && length_ % first_count_ != 0;
        if ((misfit || (uneven_ && first_list_ == 0)) && !std::exchange(told_, true))
            context.tell(first_line_, "this line has ", first_count_, " symbols and a word has ", length_,
                         ", so the words were taken to run across the lines");
        return false;
    }

    text::SymbolRows rows_;
    std::size_t length_;
    text::SymbolRow row_;
    std::size_t taken_ = 0;    ///< of row_
    std::uint64_t total_ = 0;  ///< up to the end of row_
    std::uint64_t in_line_ = 0;
    std::uint64_t first_line_ = 0;
    std::uint64_t first_count_ = 0;
    std::uint64_t lines_ = 0;
    bool one_width_ = true;
    bool uneven_ = false;
    bool told_ = false;
    std::uint64_t list_start_ = 0;
    std::uint64_t first_list_ = 0;
};

bool FileWord::any_erased() const {
    return std::find(erased.begin(), erased.end(), 1) != erased.end();
}

WordReader::WordReader(Input input, const Field& field, unsigned length, const FileFormat& format,
                       const Notify& notify)
    : input_(std::move(input)), field_(field), length_(length), low_first_(format.low_first) {
    if (is_raw(input_, format, notify)) return;
    const unsigned radix = format.radix == 0 && format.form == Form::memh ? 16 : format.radix;
    text_ = std::make_unique<Text>(input_, text::Context{input_.name(), field, length, radix, notify});
}

WordReader::~WordReader() = default;

std::string WordReader::place(std::uint64_t line) const {
    return join(input_.name(), text_ ? ":" : ": word ", line);
}

bool WordReader::next_raw(FileWord& word) {
    word.symbols.resize(length_);
    word.erased.resize(length_);
    word.line = ++raw_words_;
    const std::size_t count = read_raw(input_, field_, word.symbols.data(), length_);
    if (count != 0 && count != length_)
        throw Error(place(word.line), ": the file ends with ", counted(count, "symbol"),
                    " left over, but a word has ", length_);
    return count != 0;
}

bool WordReader::next(FileWord& word) {
    word.symbols.clear();
    word.erased.clear();
    word.inject.reset();
    if (!(text_ ? text_->next(word) : next_raw(word))) return false;
    if (word.inject && !inject_allowed_)
        throw Error(place(word.line),
                    ": only `rssim sim` takes inject after a message; here a line holds only symbols");
    if (low_first_) {
        std::reverse(word.symbols.begin(), word.symbols.end());
        std::reverse(word.erased.begin(), word.erased.end());
    }
    return true;
}

}  // namespace rssim
