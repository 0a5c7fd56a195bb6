#include "models/codec/fast_codec.h"

#include <algorithm>
#include <cstring>

#include "models/base/error.h"
#include "models/codec/fast/kernel.h"
#include "models/codec/plain_codec.h"

namespace rssim {
namespace {

/// For a processor with no byte shuffle.
class PlainKernel : public fast::Kernel {
public:
    explicit PlainKernel(const Code& code) : codec_(code), word_(code.n()) {}

    void encode(const fast::WordsIn& messages, const fast::WordsOut& words) override {
        for (std::size_t i = 0; i < words.count; ++i) {
            read(messages, i);
            word_ = codec_.codeword(word_.data());
            write(words, i);
        }
    }

    void decode(const fast::WordsOut& words, const std::uint8_t* erased, Verdict* verdicts) override {
        for (std::size_t i = 0; i < words.count; ++i) {
            read(words.read_only(), i);
            codec_.decode(word_.data(), erased == nullptr ? nullptr : erased + i * words.length, verdicts + i,
                          1);
            write(words, i);
        }
    }

private:
    void read(const fast::WordsIn& words, std::size_t i) {
        if (words.symbol_bytes == 1) {
            std::copy_n(words.at(i), words.length, word_.begin());
        } else {
            std::memcpy(word_.data(), words.at(i), words.length * sizeof(Symbol));
        }
    }

    void write(const fast::WordsOut& words, std::size_t i) const {
        if (words.symbol_bytes == 1) {
            std::copy(word_.begin(), word_.end(), words.at(i));
        } else {
            std::memcpy(words.at(i), word_.data(), words.length * sizeof(Symbol));
        }
    }

    PlainCodec codec_;
    Word word_;
};

const std::vector<fast::InstructionSet>& available() {
    static const std::vector<fast::InstructionSet> all = [] {
        std::vector<fast::InstructionSet> sets = fast::vector_instruction_sets();
        sets.push_back({"plain", [](const Code& code) -> std::unique_ptr<fast::Kernel> {
                            return std::make_unique<PlainKernel>(code);
                        }});
        return sets;
    }();
    return all;
}

std::unique_ptr<fast::Kernel> make_kernel(const Code& code, const std::string& name) {
    for (const fast::InstructionSet& set : available()) {
        if (set.name == name) return set.make_kernel(code);
    }
    throw Error("the instruction set is '", name, "', but this processor runs only ",
                joined(FastCodec::instruction_sets(), ", "));
}

}  // namespace

FastCodec::FastCodec(const Code& code) : FastCodec(code, available().front().name) {}

FastCodec::FastCodec(const Code& code, const std::string& instruction_set)
    : kernel_(make_kernel(code, instruction_set)), n_(code.n()), k_(code.k()), m_(code.m()) {}

FastCodec::~FastCodec() = default;
FastCodec::FastCodec(FastCodec&& other) noexcept = default;
FastCodec& FastCodec::operator=(FastCodec&& other) noexcept = default;

std::vector<std::string> FastCodec::instruction_sets() {
    std::vector<std::string> names;
    for (const fast::InstructionSet& set : available()) names.push_back(set.name);
    return names;
}

void FastCodec::encode(const Symbol* messages, Symbol* words, std::size_t count) {
    require_symbols(m_, messages, k_ * count);
    kernel_->encode({reinterpret_cast<const std::uint8_t*>(messages), sizeof(Symbol), k_, count},
                    {reinterpret_cast<std::uint8_t*>(words), sizeof(Symbol), n_, count});
}

void FastCodec::decode(Symbol* words, const std::uint8_t* erased, Verdict* verdicts, std::size_t count) {
    require_symbols(m_, words, n_ * count);
    kernel_->decode({reinterpret_cast<std::uint8_t*>(words), sizeof(Symbol), n_, count}, erased, verdicts);
}

void FastCodec::encode(const std::uint8_t* messages, std::uint8_t* words, std::size_t count) {
    require_bytes();
    require_symbols(m_, messages, k_ * count);
    kernel_->encode({messages, 1, k_, count}, {words, 1, n_, count});
}

void FastCodec::decode(std::uint8_t* words, const std::uint8_t* erased, Verdict* verdicts,
                       std::size_t count) {
    require_bytes();
    require_symbols(m_, words, n_ * count);
    kernel_->decode({words, 1, n_, count}, erased, verdicts);
}

void FastCodec::require_bytes() const {
    if (m_ > 8) throw Error("m is ", m_, ", but must be at most 8 for a symbol to fit in a byte");
}

}  // namespace rssim
