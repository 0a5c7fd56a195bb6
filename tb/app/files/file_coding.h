#pragma once

#include "models/codec/framing.h"
#include "tb/app/files/word_reader.h"

namespace rssim {

/// How to take one word file to another.
struct FileCoding {
    Framing framing;
    FileFormat input{};
    FileFormat output{};  ///< with its form settled
    bool json = false;
    bool errors_only = false;  ///< refuse an erasure
    unsigned threads = 1;
    Codec* codec = nullptr;  ///< used on this thread alone; if null, each thread has a FastCodec
    Notify notify = notice;  ///< told of guesses, and of failed words
    std::function<void(std::uint64_t bytes_read)> progress{};
};

/// A few words as they were received, to find a convention by. A raw file's last may be short.
struct FileSample {
    std::vector<FileWord> first_failures;
    std::vector<FileWord> first_words;
    bool whole_file = true;  ///< is in first_words
};

struct DecodeTally {
    std::uint64_t words = 0;
    std::uint64_t corrected = 0;
    std::uint64_t failed = 0;
    std::uint64_t symbols_corrected = 0;
    FileSample sample;
};

/// Both stream in bounded memory, and leave the commit of `output` to the caller.
void encode_file(const FileCoding& coding, Input input, OutputFile& output);
DecodeTally decode_file(const FileCoding& coding, Input input, OutputFile& output);

}  // namespace rssim
