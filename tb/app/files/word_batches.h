#pragma once

#include "tb/app/files/word_reader.h"

namespace rssim {

/// Words that lie one after another, in the order sent.
struct Batch {
    Word symbols;
    std::vector<std::uint8_t> erased;  ///< empty if none is
    std::vector<std::uint64_t> lines;  ///< of each word; in a raw file, its number from 1
    std::size_t length = 0;            ///< of each word

    std::size_t count() const { return lines.size(); }
    const Symbol* word(std::size_t i) const { return &symbols[i * length]; }
    const std::uint8_t* flags(std::size_t i) const { return erased.empty() ? nullptr : &erased[i * length]; }
};

/// Reads a word file many words at a time. The short last word of a raw file is a batch of its own.
class BatchReader {
public:
    BatchReader(Input input, const Field& field, unsigned length, const FileFormat& format,
                const Notify& notify);

    /// Up to `most` words. False at the end.
    bool next(Batch& batch, std::size_t most);

    bool raw() const { return !text_; }
    /// Only for a raw file with m <= 8: up to `most` whole words, as they are. next() then gives a short last
    /// word.
    std::size_t next_bytes(std::uint8_t* symbols, std::size_t most);
    std::uint64_t words_read() const { return words_; }

    const Input& input() const { return text_ ? text_->input() : *raw_; }
    /// "FILE:LINE", or "FILE: word N" in a raw file.
    std::string place(std::uint64_t line) const;

private:
    void next_text(Batch& batch, std::size_t most);
    void next_raw(Batch& batch, std::size_t most);

    Field field_;
    std::size_t length_;
    bool low_first_;
    std::optional<WordReader> text_;
    std::optional<Input> raw_;
    FileWord word_;
    Word rest_;  ///< of a raw file, after its last whole word
    std::uint64_t words_ = 0;
};

}  // namespace rssim
