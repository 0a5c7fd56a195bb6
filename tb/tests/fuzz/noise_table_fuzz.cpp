// Any bytes are either refused with their place, or give a table that reads back from its own numbers.
#include <cstdlib>

#include "models/base/error.h"
#include "tb/channel/profile.h"

using namespace rssim;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr unsigned bits = 6;
    NoiseTable table;
    try {
        table = parse_noise_table(std::string(data, data + size), "f", bits);
    } catch (const Error& error) {
        if (std::string(error.what()).rfind("f:", 0) != 0) std::abort();
        return 0;
    }
    std::string text;
    for (const unsigned value : table) text += join(value, "\n");
    if (parse_noise_table(text, "f", bits) != table) std::abort();
    return 0;
}
