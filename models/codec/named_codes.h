#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "models/codec/code.h"

namespace rssim {

struct NamedCode {
    std::string_view name;
    CodeParameters parameters;
    std::string_view use;
    std::string_view low_first_in{};  ///< its usual software, if that lists a word lowest degree first
    unsigned depth = 1;               ///< codewords in a frame
    bool swaps_neighbours = false;    ///< as FramingOptions has it
};

/// The standards' codes, but for QR's, which are in qr.h.
const std::vector<NamedCode>& named_codes();
/// In lower case, with no blanks but those that part two digits, and RS(15,9) as 15,9.
std::string plain_code_name(std::string_view name);
/// By its plain name. Null if there is none.
const NamedCode* find_named_code(std::string_view name);

}  // namespace rssim
