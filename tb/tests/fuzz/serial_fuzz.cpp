// Whatever bytes a host sends, the board gives the replies that the protocol calls for and no others,
// and after a silence it starts afresh.
#include <cstdlib>

#include "models/codec/plain_codec.h"
#include "models/decoders/architectures.h"
#include "tb/app/terminal/board_bench.h"

using namespace rssim;

namespace {

// A small code and a fast line, as each byte takes ten bit times to simulate.
constexpr unsigned n = 7;
constexpr unsigned k = 3;
constexpr unsigned m = 3;
constexpr unsigned table_bytes = 2 * n * m;
constexpr BoardTiming timing{16, 320};
constexpr std::size_t longest_input = 160;

void require(bool condition) {
    if (!condition) std::abort();
}

/// Removes the first `count` bytes, and returns them.
Word take(std::string_view& bytes, std::size_t count) {
    require(bytes.size() >= count);
    Word taken;
    for (const unsigned char byte : bytes.substr(0, count)) taken.push_back(byte);
    bytes.remove_prefix(count);
    return taken;
}

/// Follows the protocol from the host's side.
class Host {
public:
    /// Sends the bytes, checks the replies, and then keeps silent.
    void talk(std::string_view bytes) {
        const std::string all = board_.exchange(bytes);
        std::string_view replies = all;
        while (!bytes.empty()) {
            const unsigned command = take(bytes, 1)[0];
            const std::size_t length = command == ':' ? table_bytes : command == '/' ? k : 0;
            noisy_ = noisy_ || command == ':';
            if (bytes.size() < length) break;
            follow(command, take(bytes, length), replies);
        }
        board_.stay_silent();
        require(replies.empty() && board_.exchange("").empty() && board_.ready());
    }

    /// SystemC builds one board in a process, so each input must leave it as it was.
    void restore() { talk(noisy_ ? ":" + std::string(table_bytes, '\0') + "L" : "L"); }

private:
    void follow(unsigned command, const Word& payload, std::string_view& replies) {
        if (command == ':') noisy_ = payload != Word(table_bytes);
        if (command == '/') follow_message(payload, replies);
        if (command == '?') require(take(replies, 6) == Word{1, m, 0, n, 0, k});
        if (command == '!')
            require(take(replies, 3) == Word{last_.failed, 0, static_cast<Symbol>(last_.corrections)});
    }

    void follow_message(Word message, std::string_view& replies) {
        for (Symbol& symbol : message) symbol %= 1U << m;
        Word sent(n);
        codec_.encode(message.data(), sent.data(), 1);
        Word word = take(replies, n);
        require(noisy_ || word == sent);
        for (const Symbol symbol : word) require(symbol < 1U << m);
        codec_.decode(word.data(), nullptr, &last_, 1);
        require(take(replies, n) == word);
    }

    Code code_{n, k};
    PlainCodec codec_{code_};
    BoardBench board_{"bench", make_plan(code_), timing};
    bool noisy_ = false;
    Verdict last_;
};

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    return setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
}

/// The first byte says where in the rest the host falls silent.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static Host* const host = new Host;
    if (size == 0 || size > longest_input) return 0;
    const std::string bytes(data + 1, data + size);
    const std::size_t pause = data[0] % size;
    host->talk(bytes.substr(0, pause));
    host->talk(bytes.substr(pause));
    host->restore();
    return 0;
}
