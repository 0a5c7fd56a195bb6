#pragma once

#include <memory>

#include "models/codec/code.h"

extern "C" {
#include <fec.h>
}

namespace rssim::test {

/// libfec, as an outside reference. It knows systematic codes with alpha = 2 in the conventional basis.
class Libfec {
public:
    explicit Libfec(const Code& code)
        : code_(code),
          handle_(init_rs_int(code.m(), code.field().poly(), code.fcr(), code.parameters().prim, code.r(),
                              code.field().order() - code.n()),
                  free_rs_int) {}

    Word encode(const Word& message) const {
        std::vector<unsigned> data(message.begin(), message.end());
        data.resize(code_.n());
        encode_rs_int(handle_.get(), data.data(), data.data() + code_.k());
        return {data.begin(), data.end()};
    }

    /// Empty if the word fails. Past the bound libfec can claim a word that is too far away, so its
    /// answer counts only if it is a codeword within the bound.
    Word decode(const Word& received, const std::vector<std::uint8_t>& erased) const {
        std::vector<int> places;
        for (unsigned i = 0; i < erased.size(); ++i) {
            if (erased[i] != 0) places.push_back(static_cast<int>(i));
        }
        const auto erasures = static_cast<unsigned>(places.size());
        if (erasures > code_.r()) return {};
        places.resize(code_.r());
        std::vector<unsigned> data(received.begin(), received.end());
        if (decode_rs_int(handle_.get(), data.data(), places.data(), static_cast<int>(erasures)) < 0)
            return {};
        Word word(data.begin(), data.end());
        unsigned errors = 0;
        for (unsigned i = 0; i < code_.n(); ++i) errors += word[i] != received[i] && erased[i] == 0 ? 1 : 0;
        if (2 * errors + erasures > code_.r() || encode({word.begin(), word.begin() + code_.k()}) != word)
            return {};
        return word;
    }

private:
    Code code_;
    std::unique_ptr<void, void (*)(void*)> handle_;
};

}  // namespace rssim::test
