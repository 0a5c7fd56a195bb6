#pragma once

#include "models/codec/code.h"
#include "tb/app/files/file_format.h"
#include "tb/support/output_file.h"

namespace rssim {

/// Spells words as a file holds them: text in decimal, or zero-padded in another radix, with * for an
/// erasure; memh, with x's; or raw, where an erasure is just its value.
class WordSpeller {
public:
    /// With no form in `format`, text. FileFormat::form_of gives the one for a file's name.
    WordSpeller(const Field& field, const FileFormat& format);

    /// `symbols` are in the order sent. `erased` may be null.
    void append(const Symbol* symbols, const std::uint8_t* erased, std::size_t length,
                std::string& text) const;

private:
    Field field_;
    Form form_;
    unsigned radix_;
    unsigned width_;
    bool low_first_;
};

/// Writes words to a file, which the caller commits.
class WordWriter {
public:
    WordWriter(OutputFile& file, const Field& field, const FileFormat& format)
        : file_(file), speller_(field, format) {}

    void write(const Symbol* symbols, const std::uint8_t* erased, std::size_t length);
    void write(const Word& word, const std::uint8_t* erased = nullptr) {
        write(word.data(), erased, word.size());
    }

private:
    OutputFile& file_;
    WordSpeller speller_;
    std::string text_;
};

}  // namespace rssim
