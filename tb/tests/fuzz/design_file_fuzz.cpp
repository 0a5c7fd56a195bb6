// Any bytes are either refused, or give a design that is saved and read back unchanged.
#include "tb/app/files/design_file.h"

#include <cstdlib>

#include "models/base/error.h"

using namespace rssim;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::string saved;
    try {
        saved = design_text(parse_design(std::string(data, data + size), "f"));
    } catch (const Error&) {
        return 0;
    }
    if (design_text(parse_design(saved, "f")) != saved) std::abort();
    return 0;
}
