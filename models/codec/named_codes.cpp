#include "models/codec/named_codes.h"

#include <cctype>

namespace rssim {

const std::vector<NamedCode>& named_codes() {
    // n, k, m, poly, alpha, fcr, prim, systematic, basis
    constexpr CodeParameters g709{255, 239, 8, 0x11d, 2, 0};
    constexpr CodeParameters kp4{544, 514, 10, 0x409, 2, 0};
    static const std::vector<NamedCode> codes{
        {"dvb", {204, 188, 8, 0x11d, 2, 0}, "DVB transport packets"},
        {"atsc", {207, 187, 8, 0x11d, 2, 0}, "ATSC television"},
        {"g709", g709, "ITU-T G.709 optical transport"},
        {"ccsds", {255, 223, 8, 0x187, 2, 112, 11, true, Basis::dual}, "CCSDS telemetry, E = 16"},
        {"ccsds-239", {255, 239, 8, 0x187, 2, 120, 11, true, Basis::dual}, "CCSDS telemetry, E = 8"},
        {"kr4", {528, 514, 10, 0x409, 2, 0}, "Ethernet, 100GBASE-KR4"},
        {"kp4", kp4, "Ethernet, 100GBASE-KP4 and later"},
        {"jt65", {63, 12, 6, 0x43, 2, 3}, "JT65 amateur radio", "WSJT"},
        {"dab+", {120, 110, 8, 0x11d, 2, 0}, "DAB+ audio superframes"},
        {"1000base-t1", {450, 406, 9, 0x211, 2, 0}, "automotive Ethernet, 1000BASE-T1"},
        {"400gbase-r", kp4, "Ethernet: 2 x kp4, in the order of clause 119", "", 2, true},
        {"otu", g709, "a row of ITU-T G.709: 16 x g709", "", 16},
    };
    return codes;
}

std::string plain_code_name(std::string_view name) {
    std::string plain;
    bool after_blank = false;
    for (const unsigned char c : name) {
        if (after_blank && std::isdigit(c) != 0 && !plain.empty() &&
            std::isdigit(static_cast<unsigned char>(plain.back())) != 0)
            plain += ' ';
        after_blank = c == ' ';
        if (c != ' ') plain += static_cast<char>(std::tolower(c));
    }
    const bool wrapped = plain.rfind("rs(", 0) == 0 && plain.back() == ')';
    return wrapped ? plain.substr(3, plain.size() - 4) : plain;
}

const NamedCode* find_named_code(std::string_view name) {
    const std::string plain = plain_code_name(name);
    for (const NamedCode& code : named_codes()) {
        if (code.name == plain) return &code;
    }
    return nullptr;
}

}  // namespace rssim
