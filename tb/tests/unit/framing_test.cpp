#include "models/codec/framing.h"

#include <boost/test/unit_test.hpp>

#include "models/codec/code_choice.h"
#include "models/codec/plain_codec.h"
#include "tb/channel/random.h"
#include "tb/tests/unit/libfec.h"

using namespace rssim;

namespace {

Word random_message(const Framing& framing, Random& random) {
    Word message(framing.message_length());
    random.fill(message.data(), message.size(), framing.code().m());
    return message;
}

Word encoded(const Framing& framing, const Word& message) {
    PlainCodec codec(framing.code());
    Word word(framing.word_length());
    framing.encode(codec, message.data(), word.data(), 1);
    return word;
}

Verdict decode(const Framing& framing, Word& word) {
    PlainCodec codec(framing.code());
    Verdict verdict;
    framing.decode(codec, word.data(), nullptr, &verdict, 1);
    return verdict;
}

Word every(const Word& word, unsigned step, unsigned first) {
    Word part;
    for (std::size_t i = first; i < word.size(); i += step) part.push_back(word[i]);
    return part;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(framing_test)

BOOST_AUTO_TEST_CASE(symbol_i_belongs_to_codeword_i_mod_depth) {
    Random random(1, 0);
    const Code code(15, 9);
    const Framing framing(code, 4);
    const Word message = random_message(framing, random);
    const Word sent = encoded(framing, message);
    for (unsigned block = 0; block < 4; ++block)
        BOOST_TEST(every(sent, 4, block) == test::Libfec(code).encode(every(message, 4, block)));

    Word word = sent;
    for (unsigned i = 7; i < 7 + 4 * 3; ++i) word[i] ^= 9;
    BOOST_TEST(decode(framing, word).corrections == 12U);
    BOOST_TEST(word == sent);
}

BOOST_AUTO_TEST_CASE(a_frame_with_one_failed_codeword_stays_as_received) {
    const Framing framing(Code(255, 223), 2);
    Word received(framing.word_length());
    for (unsigned i = 0; i < 17; ++i) received[2 * i] = 1 + i;
    received[1] = 5;
    Word word = received;
    BOOST_TEST(decode(framing, word).failed);
    BOOST_TEST(word == received);
}

BOOST_AUTO_TEST_CASE(punctured_parity_is_left_out_and_costs_one_check_each) {
    Random random(2, 0);
    const Code code(255, 249);
    const Framing framing(code, 1, {5, 0});
    const Word message = random_message(framing, random);
    Word sent = test::Libfec(code).encode(message);
    sent.pop_back();
    sent.erase(sent.begin() + 249);
    BOOST_TEST(encoded(framing, message) == sent);

    Word word = sent;
    BOOST_TEST((decode(framing, word).status() == Status::clean));
    word[3] ^= 1;
    word[252] ^= 7;
    BOOST_TEST(decode(framing, word).corrections == 2U);
    BOOST_TEST(word == sent);
}

BOOST_AUTO_TEST_CASE(a_short_block_decodes_as_the_shortened_code_does) {
    Random random(3, 0);
    const Framing framing = Framing(Code(7, 5)).shortened_to(2);
    const test::Libfec shortened(Code({4, 2, 3}));
    for (int trial = 0; trial < 2000; ++trial) {
        Word word(4);
        random.fill(word.data(), 4, 3);
        const Word expected = shortened.decode(word, {0, 0, 0, 0});
        BOOST_TEST((decode(framing, word).failed ? Word{} : word) == expected);
    }
}

BOOST_AUTO_TEST_CASE(ccsds_matches_libfec_in_the_dual_basis) {
    Random random(4, 0);
    const Framing framing = resolve({"ccsds"});
    const Word message = random_message(framing, random);
    std::vector<unsigned char> bytes(message.begin(), message.end());
    bytes.resize(255);
    encode_rs_ccsds(bytes.data(), &bytes[223], 0);
    BOOST_TEST(encoded(framing, message) == Word(bytes.begin(), bytes.end()));
}

BOOST_AUTO_TEST_CASE(every_framing_gives_its_message_back) {
    Random random(5, 0);
    for (int trial = 0; trial < 200; ++trial) {
        CodeChoice choice{trial % 4 == 0 ? "qr-5-Q" : "15,9"};
        choice.non_systematic = random.chance(0.3);
        if (trial % 4 != 0) choice.interleave = 1 + random.below(5);
        if (!choice.non_systematic && random.chance(0.5))
            choice.puncture = {random.below(6), random.below(6)};
        const Framing whole = resolve(choice);
        const Framing framing = whole.shortened_to(1 + random.below(whole.message_length()));
        const Word message = random_message(framing, random);
        Word word = encoded(framing, message);
        word[random.below(framing.word_length())] ^= 3;
        BOOST_TEST(decode(framing, word).corrections == 1U);
        BOOST_TEST(framing.message_of(word.data()) == message);
    }
}

BOOST_AUTO_TEST_SUITE_END()
