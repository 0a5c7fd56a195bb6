#include "models/tlm/sockets/payload.h"

namespace rssim {

std::vector<unsigned char> pack_symbols(const Code& code, const Word& symbols) {
    const unsigned width = bytes_per_symbol(code);
    std::vector<unsigned char> bytes(symbols.size() * width);
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        bytes[i * width] = symbols[i] & 0xff;
        if (width == 2) bytes[2 * i + 1] = symbols[i] >> 8;
    }
    return bytes;
}

Word unpack_symbols(const Code& code, const unsigned char* bytes, std::size_t symbols) {
    if (bytes_per_symbol(code) == 1) return Word(bytes, bytes + symbols);
    Word word(symbols);
    for (std::size_t i = 0; i < symbols; ++i) word[i] = bytes[2 * i] | bytes[2 * i + 1] << 8;
    return word;
}

tlm::tlm_response_status check_shape(const tlm::tlm_generic_payload& payload, unsigned length) {
    if (payload.get_byte_enable_ptr() != nullptr) return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
    if (payload.get_data_length() != length || payload.get_streaming_width() < length)
        return tlm::TLM_BURST_ERROR_RESPONSE;
    return payload.get_data_ptr() == nullptr ? tlm::TLM_GENERIC_ERROR_RESPONSE : tlm::TLM_OK_RESPONSE;
}

}  // namespace rssim
