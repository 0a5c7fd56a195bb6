#pragma once

#include <tlm>
#include <vector>

#include "models/codec/codec.h"

/// Words in a generic payload: one byte a symbol, or two (least significant first) above 8 bits.
namespace rssim {

inline unsigned bytes_per_symbol(const Code& code) {
    return code.m() > 8 ? 2 : 1;
}
std::vector<unsigned char> pack_symbols(const Code& code, const Word& symbols);
Word unpack_symbols(const Code& code, const unsigned char* bytes, std::size_t symbols);

/// TLM_OK_RESPONSE if the payload is `length` plain bytes, or else the error that answers it.
tlm::tlm_response_status check_shape(const tlm::tlm_generic_payload& payload, unsigned length);

/// An ignorable extension that is copied as a value.
template <class Derived>
struct ValueExtension : tlm::tlm_extension<Derived> {
    tlm::tlm_extension_base* clone() const override {
        return new Derived(static_cast<const Derived&>(*this));
    }
    void copy_from(const tlm::tlm_extension_base& other) override {
        static_cast<Derived&>(*this) = static_cast<const Derived&>(other);
    }
};

/// On a write to the decoder: which symbols are erased, by index in the order sent.
struct ErasureExtension : ValueExtension<ErasureExtension> {
    std::vector<unsigned> indices;
};

/// The decoder fills it in if a write brings one, and puts one on each write of its own.
struct VerdictExtension : ValueExtension<VerdictExtension> {
    Verdict verdict;
};

}  // namespace rssim
