#include "models/tlm/sockets/registers.h"

#include <algorithm>
#include <cstring>

#include "models/tlm/sockets/payload.h"

namespace rssim {

namespace reg = tlm_register;

TlmRegisters::TlmRegisters(CodecRole role, const Code& code) {
    at(reg::identity) = role == CodecRole::encoder ? 0x52534531 : 0x52534431;  // "RSE1", "RSD1"
    at(reg::n) = code.n();
    at(reg::k) = code.k();
    at(reg::m) = code.m();
}

void TlmRegisters::set_status(std::uint32_t bit, bool value) {
    at(reg::status) = (at(reg::status) & ~bit) | (value ? bit : 0);
}

void TlmRegisters::count_word(const Verdict& verdict) {
    ++at(reg::words);
    if (verdict.status() == Status::corrected) ++at(reg::corrected);
    if (verdict.failed) ++at(reg::failed);
    at(reg::corrections) += verdict.corrections;
    set_status(reg::failed_bit, verdict.failed);
}

tlm::tlm_response_status TlmRegisters::access(tlm::tlm_generic_payload& payload) {
    const std::uint64_t address = payload.get_address();
    if (address >= reg::end || address % width != 0) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) return tlm::TLM_OK_RESPONSE;
    if (const auto shape = check_shape(payload, width); shape != tlm::TLM_OK_RESPONSE) return shape;
    if (payload.is_read()) {
        peek(payload);
        return tlm::TLM_OK_RESPONSE;
    }
    if (address != reg::clear) return tlm::TLM_COMMAND_ERROR_RESPONSE;
    std::uint32_t value = 0;
    std::memcpy(&value, payload.get_data_ptr(), width);
    if ((value & 1) != 0) {
        std::fill(&at(reg::words), &at(reg::clear), 0);
        set_status(reg::failed_bit, false);
    }
    return tlm::TLM_OK_RESPONSE;
}

unsigned TlmRegisters::peek(tlm::tlm_generic_payload& payload) const {
    const std::uint64_t address = payload.get_address();
    if (!payload.is_read() || address >= reg::end || payload.get_data_ptr() == nullptr) return 0;
    const unsigned count = std::min<std::uint64_t>(payload.get_data_length(), reg::end - address);
    std::memcpy(payload.get_data_ptr(), reinterpret_cast<const char*>(values_.data()) + address, count);
    return count;
}

}  // namespace rssim
