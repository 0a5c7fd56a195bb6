#include <fcntl.h>
#include <unistd.h>

#include "models/base/error.h"
#include "models/board/settings.h"
#include "tb/channel/random.h"
#include "tb/dev/bench/bench.h"

namespace rssim::bench {
namespace {

/// The panel's test through the terminal: for each word, a message, its two words back, and its status.
void board_rate() {
    constexpr unsigned words = 1000;
    constexpr std::size_t reply_bytes = 2 * 15 + 3;
    Process board({RSSIM_PROGRAM, "board"});
    const int port = open(board.read_line(10).value_or("").c_str(), O_RDWR | O_NOCTTY);
    Random random(1, Random::messages);
    const double taken = seconds([&] {
        for (unsigned word = 0; word < words; ++word) {
            std::string bytes = "/";
            while (bytes.size() < 10) bytes += static_cast<char>(random.below(16));
            bytes += '!';
            ssize_t moved = write(port, bytes.data(), bytes.size());
            bytes.resize(reply_bytes);
            for (std::size_t got = 0; moved > 0 && got < reply_bytes; got += moved)
                moved = read(port, bytes.data(), reply_bytes - got);
            if (moved <= 0) throw Error("the board does not answer");
        }
    });
    close(port);
    // The real board hears the `!` while it is replying.
    const double real = BoardTiming::default_baud / (10.0 * (10 + reply_bytes));
    compare("1,000 words of RS(15,9)", words / taken, "the real board at 781,250 baud", real, "words/s", 1.0);
}

const Registered board_benchmark("board", board_rate);

}  // namespace
}  // namespace rssim::bench
