// Any text is refused with an Error, or is a checkpoint that is written back exactly.
#include <cstdlib>

#include "models/base/error.h"
#include "tb/app/rates/checkpoint.h"
#include "tb/app/rates/study.h"

namespace {

void try_text(const std::string& text) {
    try {
        const rssim::Checkpoint checkpoint = rssim::parse_checkpoint(text, "input");
        if (rssim::format_checkpoint(checkpoint) != text) std::abort();
        for (const rssim::Counts& tally : checkpoint.tallies) {
            if (tally.word_errors() > tally.words) std::abort();
        }
    } catch (const rssim::Error& error) {
        if (std::string_view(error.what()).find('\n') != std::string_view::npos) std::abort();
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(data, data + size);
    try_text(text);
    // A fuzzer would never guess the digest.
    const std::string body = "rssim ber checkpoint 1\n" + text;
    try_text(rssim::join(body, "end ", rssim::digest(body), "\n"));
    return 0;
}
