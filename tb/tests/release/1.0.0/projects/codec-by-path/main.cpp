// As this release's page on the fast codec taught: by the header's path, with no other of rssim's.
#include "models/codec/fast_codec.h"

#include <cstdio>

int main() {
    std::uint8_t messages[223] = {1, 2, 3};
    std::uint8_t words[255];
    rssim::Verdict verdicts[1];

    rssim::FastCodec codec(rssim::Code(255, 223));
    codec.encode(messages, words, 1);
    words[1] ^= 0x21;
    codec.decode(words, nullptr, verdicts, 1);
    std::printf("223 symbols in, 255 out, %u correction\n", verdicts[0].corrections);
    return words[1] == 2 ? 0 : 1;
}
