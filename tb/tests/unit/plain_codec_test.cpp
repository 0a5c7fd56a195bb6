#include "models/codec/plain_codec.h"

#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "tb/tests/unit/libfec.h"
#include "tb/tests/unit/samples.h"

using namespace rssim;

namespace {

/// The multiples of the generator, found with no encoder: the words that vanish at its roots.
std::vector<Word> all_codewords(const Code& code) {
    std::vector<Word> codewords;
    Word word(code.n());
    for (unsigned number = 0; number >> (code.m() * code.n()) == 0; ++number) {
        for (unsigned i = 0; i < code.n(); ++i) word[i] = number >> (code.m() * i) & code.field().order();
        bool vanishes = true;
        for (unsigned i = 0; i < code.r() && vanishes; ++i) {
            vanishes = evaluate(code.field(), {word.rbegin(), word.rend()}, code.root(i)) == 0;
        }
        if (vanishes) codewords.push_back(word);
    }
    return codewords;
}

unsigned packed(const Word& word) {
    unsigned number = 0;
    for (unsigned i = 0; i < word.size(); ++i) number |= word[i] << (3 * i);
    return number;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(plain_codec_test)

BOOST_AUTO_TEST_CASE(worked_example) {
    const Code code(15, 9);
    const auto a = [&](int exponent) { return code.field().exp(exponent); };
    BOOST_TEST(code.generator() == Polynomial({a(6), a(9), a(6), a(4), a(14), a(10), 1}));
    const Word sent{14, 6, 5, 2, 10, 11, 6, 1, 11, 14, 9, 0, 11, 15, 1};
    const Word received{15, 6, 5, 2, 10, 11, 6, 1, 10, 14, 9, 0, 11, 14, 1};
    BOOST_TEST(PlainCodec(code).codeword(sent.data()) == sent);
    const Decoding d = PlainCodec(code).work_through(received.data(), nullptr);
    BOOST_TEST(d.syndromes == Polynomial({7, 6, 15, 7, 0, 10}));
    BOOST_TEST(d.discrepancies == Polynomial({a(10), 0, a(11), 0, a(7), 0}));
    BOOST_TEST(d.locator == Polynomial({1, 7, 12, 12}));
    BOOST_TEST(d.evaluator == Polynomial({7, 0, 12}));
    BOOST_TEST(d.roots == std::vector<unsigned>({0, 8, 13}));
}

BOOST_AUTO_TEST_CASE(every_word_of_rs_7_3_against_brute_force) {
    const Code code(7, 3);
    constexpr unsigned words = 1U << 21;
    constexpr unsigned none = words;
    std::vector<unsigned> nearest(words, none);
    const std::vector<Word> codewords = all_codewords(code);
    BOOST_REQUIRE(codewords.size() == 512U);
    for (const Word& codeword : codewords) {
        for (unsigned places = 0; places < 49; ++places) {
            for (unsigned values = 0; values < 64; ++values) {
                const unsigned error = (values / 8) << (3 * (places / 7)) ^ (values % 8)
                                                                                << (3 * (places % 7));
                nearest[packed(codeword) ^ error] = packed(codeword);
            }
        }
    }
    PlainCodec codec(code);
    Word word(7);
    unsigned wrong = 0;
    for (unsigned number = 0; number < words; ++number) {
        for (unsigned i = 0; i < 7; ++i) word[i] = number >> (3 * i) & 7;
        Verdict verdict;
        codec.decode(word.data(), nullptr, &verdict, 1);
        const bool fails = nearest[number] == none;
        wrong += verdict.failed != fails || packed(word) != (fails ? number : nearest[number]) ? 1 : 0;
    }
    BOOST_TEST(wrong == 0U);
}

BOOST_AUTO_TEST_CASE(erasures_against_brute_force) {
    Random random(2, 0);
    for (int trial = 0; trial < 30; ++trial) {
        const Code code = test::random_code(random, 3, 5);
        const std::vector<Word> codewords = all_codewords(code);
        for (int i = 0; i < 100; ++i) {
            const test::Sample s = test::random_sample(code, random, true);
            const auto within_bound =
                std::find_if(codewords.begin(), codewords.end(), [&](const Word& codeword) {
                    unsigned cost = 0;
                    for (unsigned j = 0; j < code.n(); ++j)
                        cost += s.erased[j] != 0 ? 1 : codeword[j] != s.received[j] ? 2 : 0;
                    return cost <= code.r();
                });
            Word word = s.received;
            Verdict verdict;
            PlainCodec(code).decode(word.data(), s.erased.data(), &verdict, 1);
            BOOST_REQUIRE(verdict.failed == (within_bound == codewords.end()));
            BOOST_REQUIRE(word == (verdict.failed ? s.received : *within_bound));
        }
    }
}

BOOST_AUTO_TEST_CASE(agrees_with_libfec) {
    Random random(3, 0);
    for (const CodeParameters& p : std::vector<CodeParameters>{{15, 9},
                                                               {32, 28, 8},
                                                               {63, 42},
                                                               {204, 188, 8, 0x11d, 2, 0},
                                                               {255, 223, 8, 0x187, 2, 112, 11},
                                                               {544, 514, 10, 0x409, 2, 0},
                                                               {300, 280, 16}}) {
        const Code code(p);
        const test::Libfec libfec(code);
        for (int i = 0; i < 200; ++i) {
            const test::Sample s = test::random_sample(code, random, true);
            BOOST_REQUIRE(s.sent == libfec.encode(s.message));
            Word word = s.received;
            Verdict verdict;
            PlainCodec(code).decode(word.data(), s.erased.data(), &verdict, 1);
            BOOST_REQUIRE((verdict.failed ? Word() : word) == libfec.decode(s.received, s.erased));
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
