// The fast codec in memory, on one core, beside libfec.
#include <algorithm>
#include <chrono>
#include <memory>

#include "models/base/error.h"
#include "models/codec/fast_codec.h"
#include "tb/dev/bench/bench.h"
#include "tb/dev/bench/damaged.h"

extern "C" {
#include <fec.h>
}

namespace rssim::bench {
namespace {

constexpr std::size_t our_words = 16384;
constexpr std::size_t their_words = 1024;

/// libfec's own best form for the symbol size: bytes up to 8 bits, and ints above.
class Peer {
public:
    explicit Peer(const Code& code)
        : k_(code.k()),
          handle_((code.m() <= 8 ? init_rs_char : init_rs_int)(code.m(), code.field().poly(), code.fcr(), 1,
                                                               code.r(), code.field().order() - code.n()),
                  code.m() <= 8 ? free_rs_char : free_rs_int) {}

    void encode(std::uint8_t* word) const { encode_rs_char(handle_.get(), word, word + k_); }
    void encode(unsigned* word) const { encode_rs_int(handle_.get(), word, word + k_); }
    void decode(std::uint8_t* word) const { decode_rs_char(handle_.get(), word, nullptr, 0); }
    void decode(unsigned* word) const { decode_rs_int(handle_.get(), word, nullptr, 0); }

private:
    unsigned k_;
    std::unique_ptr<void, void (*)(void*)> handle_;
};

/// Words a second at which `work` turns a fresh copy of `before` into `after`.
template <class Stored, class Work>
double rate(const Word& before, const Word& after, unsigned n, std::size_t count, Work work) {
    std::vector<Stored> words;
    double best = 0;
    for (int repeat = 0; repeat < 5; ++repeat) {
        words.assign(before.begin(), before.begin() + count * n);
        best = std::max(best, count / seconds([&] { work(words.data()); }, 1));
        if (!std::equal(words.begin(), words.end(), after.begin())) throw Error("a codec gave a wrong word");
    }
    return best;
}

template <class Ours, class Theirs>
class Contest {
public:
    Contest(std::string name, const Code& code)
        : name_(std::move(name)),
          code_(code),
          peer_(code),
          messages_(our_words * code.k()),
          sent_(our_words * code.n()) {
        Random(1, Random::messages).fill(messages_.data(), messages_.size(), code.m());
        FastCodec(code).encode(messages_.data(), sent_.data(), our_words);
    }

    void encode(double target) const {
        const unsigned n = code_.n();
        Word blank = sent_;
        for (std::size_t i = 0; i < our_words; ++i) std::fill_n(&blank[i * n + code_.k()], code_.r(), 0);
        const std::vector<Ours> messages(messages_.begin(), messages_.end());
        FastCodec codec(code_);
        const double ours = rate<Ours>(blank, sent_, n, our_words,
                                       [&](Ours* words) { codec.encode(messages.data(), words, our_words); });
        const double theirs = rate<Theirs>(blank, sent_, n, their_words, [&](Theirs* words) {
            for (std::size_t i = 0; i < their_words; ++i) peer_.encode(words + i * n);
        });
        compare(name_ + " encode", ours, "libfec", theirs, "words/s", target);
    }

    void decode(unsigned errors, double target, const std::vector<std::string>& instruction_sets) const {
        const unsigned n = code_.n();
        const Word received = damaged(sent_, code_, errors);
        const double theirs = rate<Theirs>(received, sent_, n, their_words, [&](Theirs* words) {
            for (std::size_t i = 0; i < their_words; ++i) peer_.decode(words + i * n);
        });
        std::vector<Verdict> verdicts(our_words);
        for (const std::string& set : instruction_sets) {
            FastCodec codec(code_, set);
            const double ours = rate<Ours>(received, sent_, n, our_words, [&](Ours* words) {
                codec.decode(words, nullptr, verdicts.data(), our_words);
            });
            compare(join(name_, " decode, ", errors, " errors, ", set), ours, "libfec", theirs, "words/s",
                    set == instruction_sets.front() ? target : 0);
        }
    }

private:
    std::string name_;
    Code code_;
    Peer peer_;
    Word messages_;
    Word sent_;
};

void codec_rates() {
    std::vector<std::string> all = FastCodec::instruction_sets();
    const std::vector<std::string> best{all.front()};
    if (all.size() > 1) all.pop_back();

    const Contest<std::uint8_t, std::uint8_t> bytes("RS(255,223)", Code(255, 223));
    bytes.encode(25);
    bytes.decode(0, 25, best);
    bytes.decode(8, 25, best);
    bytes.decode(16, 25, all);

    const Contest<Symbol, unsigned> kp4("kp4", Code({544, 514, 10, 0x409, 2, 0}));
    kp4.encode(0);
    kp4.decode(15, 28, best);
}

const Registered codec_benchmark("codec", codec_rates);

}  // namespace
}  // namespace rssim::bench
