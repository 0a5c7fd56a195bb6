// Any bytes are either refused, or give values that a board can take.
#include <cstdlib>

#include "models/base/error.h"
#include "tb/app/panel/request.h"

using namespace rssim;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Code code(15, 9);
    if (size == 0) return 0;
    try {
        const PanelRequest request(std::string(data + 1, data + size));
        if (data[0] % 3 == 0) design_text(request.setup({}));
        if (data[0] % 3 == 1 && request.table(code).size() != std::size_t{code.n()} * code.m()) std::abort();
        if (data[0] % 3 == 2 && request.message(code).size() != code.k()) std::abort();
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
