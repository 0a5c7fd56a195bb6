#pragma once

#include <memory>

#include "models/codec/code.h"
#include "tb/app/files/file_format.h"
#include "tb/app/files/input.h"
#include "tb/support/output_file.h"

namespace rssim {

/// One word of a file, in the order sent.
struct FileWord {
    Word symbols;                       ///< 0 where erased
    std::vector<std::uint8_t> erased;   ///< one flag a symbol
    std::uint64_t line = 0;             ///< where it begins; in a raw file, its number from 1
    std::optional<std::string> inject;  ///< the list after `inject`, for a reader that allows it

    bool any_erased() const;
};

/// Reads words of `length` symbols from a file in any form, in bounded memory. Bad input throws an
/// Error that starts with FILE:LINE.
class WordReader {
public:
    WordReader(Input input, const Field& field, unsigned length, const FileFormat& format,
               const Notify& notify = notice);
    ~WordReader();
    WordReader(const WordReader&) = delete;
    WordReader& operator=(const WordReader&) = delete;

    /// False at the end. A raw file must be whole words.
    bool next(FileWord& word);
    /// Lets a word's last line end with `inject` and a list.
    void allow_inject() { inject_allowed_ = true; }

    /// "FILE:LINE", or "FILE: word N" in a raw file.
    std::string place(std::uint64_t line) const;
    const Input& input() const { return input_; }

private:
    class Text;
    bool next_raw(FileWord& word);

    Input input_;
    Field field_;
    unsigned length_;
    bool low_first_;
    bool inject_allowed_ = false;
    std::unique_ptr<Text> text_;  ///< null for a raw file
    std::uint64_t raw_words_ = 0;
};

}  // namespace rssim
