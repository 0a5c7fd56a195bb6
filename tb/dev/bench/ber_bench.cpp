// An error-rate run, beside the loop that one would write by hand, and on two threads beside one.
#include <algorithm>
#include <cmath>
#include <random>

#include "models/base/error.h"
#include "tb/app/rates/run.h"
#include "tb/dev/bench/bench.h"

extern "C" {
#include <fec.h>
}

namespace rssim::bench {
namespace {

constexpr double decibels = 6.8;

/// A normal sample for each bit, and then libfec. Like rssim, it does not encode each word afresh.
double plain_loop(const Code& code) {
    const unsigned n = code.n();
    const unsigned k = code.k();
    constexpr unsigned words = 5000;
    const std::unique_ptr<void, void (*)(void*)> codec(init_rs_char(8, 0x11d, 1, 1, n - k, 0), free_rs_char);
    std::mt19937_64 engine(1);
    std::normal_distribution<> noise(0, 1 / std::sqrt(2 * std::pow(10, decibels / 10) * k / n));
    std::vector<std::uint8_t> sent(n);
    for (std::uint8_t& symbol : sent) symbol = static_cast<std::uint8_t>(engine());
    encode_rs_char(codec.get(), sent.data(), &sent[k]);
    return words / seconds([&] {
               unsigned errors = 0;
               for (unsigned i = 0; i < words; ++i) {
                   std::vector<std::uint8_t> word = sent;
                   for (unsigned bit = 0; bit < 8 * n; ++bit)
                       word[bit / 8] ^= (1 + noise(engine) < 0 ? 1 : 0) << bit % 8;
                   decode_rs_char(codec.get(), word.data(), nullptr, 0);
                   errors += word == sent ? 0 : 1;
               }
               if (errors > words / 100) throw Error("the plain loop lost ", errors, " of ", words, " words");
           });
}

double study_rate(const Code& code, unsigned threads) {
    Study study{{{"", Framing(code), {ChannelKind::awgn}}}, {decibels}};
    study.min_errors = study.max_words = 1'000'000;
    return study.max_words / seconds([&] { run_study(study, {threads}, Cluster()); }, 1);
}

void error_rates() {
    const Code code(255, 239);
    // In many turns: a virtual machine may for seconds on end get less than two whole cores.
    double one = 0;
    double two = 0;
    for (int turn = 0; turn < 40; ++turn) {
        one = std::max(one, study_rate(code, 1));
        two = std::max(two, study_rate(code, 2));
    }
    compare("RS(255,239) at 6.8 dB, one thread", one, "a normal sample a bit and libfec", plain_loop(code),
            "words/s", 100);
    if (Cluster().cores() > 1) compare("two threads", two, "one thread", one, "words/s", 1.8);
}

const Registered ber_benchmark("ber", error_rates);

}  // namespace
}  // namespace rssim::bench
