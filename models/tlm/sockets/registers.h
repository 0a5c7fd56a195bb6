#pragma once

#include <array>
#include <cstdint>
#include <tlm>

#include "models/tlm/sockets/core.h"

namespace rssim {

/// The byte addresses of a component's 32-bit registers. docs/levels.md describes each.
namespace tlm_register {
enum Address : unsigned {
    identity = 0x00,
    n = 0x04,
    k = 0x08,
    m = 0x0c,
    status = 0x10,
    words = 0x14,
    corrected = 0x18,
    failed = 0x1c,
    corrections = 0x20,
    refused = 0x24,
    clear = 0x28,
    end = 0x2c
};
constexpr std::uint32_t busy_bit = 1;
constexpr std::uint32_t failed_bit = 2;
}  // namespace tlm_register

/// The registers' values, and the rules of access to them.
class TlmRegisters {
public:
    TlmRegisters(CodecRole role, const Code& code);

    void count_word(const Verdict& verdict);
    void count_refusal() { ++at(tlm_register::refused); }
    void set_busy(bool busy) { set_status(tlm_register::busy_bit, busy); }

    tlm::tlm_response_status access(tlm::tlm_generic_payload& payload);
    /// Reads any run of bytes, and writes none. Returns how many it read.
    unsigned peek(tlm::tlm_generic_payload& payload) const;

private:
    static constexpr unsigned width = sizeof(std::uint32_t);

    std::uint32_t& at(unsigned address) { return values_[address / width]; }
    void set_status(std::uint32_t bit, bool value);

    std::array<std::uint32_t, tlm_register::end / width> values_{};
};

}  // namespace rssim
