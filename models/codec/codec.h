#pragma once

#include <cstddef>
#include <cstdint>

#include "models/codec/code.h"

namespace rssim {

enum class Status { clean, corrected, failed };

/// "clean", "corrected" or "failed".
const char* name_of(Status status);

/// What a decoder says of one word.
struct Verdict {
    bool failed = false;
    unsigned corrections = 0;  ///< symbols that changed or were erased; 0 if the word failed

    Status status() const {
        if (failed) return Status::failed;
        return corrections == 0 ? Status::clean : Status::corrected;
    }
    bool operator==(const Verdict& other) const {
        return failed == other.failed && corrections == other.corrections;
    }
    bool operator!=(const Verdict& other) const { return !(*this == other); }
};

/// An encoder and a decoder for one code, at any level of detail. Words lie one after another in
/// memory. Every symbol, even an erased one, must be below 2^m: otherwise FastCodec and PlainCodec throw
/// Error, and write nothing. One object serves one thread.
class Codec {
public:
    virtual ~Codec() = default;

    /// `count` messages of k symbols become as many words of n.
    virtual void encode(const Symbol* messages, Symbol* words, std::size_t count) = 0;

    /// Corrects `count` words in place. `erased` is null, or one flag a symbol, which is 0 unless it is
    /// erased. With s erasures the answer is the one codeword that differs in e other places, where 2e + s <=
    /// r. If there is none the word fails, and stays as it was.
    virtual void decode(Symbol* words, const std::uint8_t* erased, Verdict* verdicts, std::size_t count) = 0;
};

}  // namespace rssim
