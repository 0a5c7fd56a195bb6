#include "tb/harness/core/packet_traffic.h"

#include "models/base/error.h"
#include "models/codec/fast_codec.h"
#include "models/codec/plain_codec.h"

namespace rssim {
namespace {

SentPacket with_hits(const Word& word, const Packet& packet) {
    SentPacket sent{word, std::vector<std::uint8_t>(word.size()), packet.parity};
    for (const Hit& hit : packet.hits) {
        if (hit.index >= word.size()) continue;  // a broken encoder cut it short
        sent.symbols[hit.index] = hit.erased ? 0 : word[hit.index] ^ hit.value;
        sent.erased[hit.index] = hit.erased ? 1 : 0;
    }
    return sent;
}

}  // namespace

PacketTraffic::PacketTraffic(const Simulation& simulation, Scoreboard& scoreboard)
    : registers(simulation.plan, true),
      simulation_(simulation),
      design_(simulation.plan.design),
      scoreboard_(scoreboard),
      words_(simulation.framing, simulation.traffic, design_),
      reference_(simulation.plan.code, simulation.level == Level::fast),
      software_(simulation.plan.code, false) {}

std::pair<const Code&, Codec&> PacketTraffic::Codecs::with(unsigned parity) {
    auto found = made_.find(parity);
    if (found == made_.end()) {
        CodeParameters parameters = code_.parameters();
        parameters.k = parameters.n - parity;
        const Code code(parameters);
        std::unique_ptr<Codec> codec =
            plain_ ? std::unique_ptr<Codec>(new PlainCodec(code)) : std::make_unique<FastCodec>(code);
        found = made_.emplace(parity, std::pair{code, std::move(codec)}).first;
    }
    return {found->second.first, *found->second.second};
}

std::optional<Packet> PacketTraffic::next() {
    const std::uint64_t number = words_.count;
    if (!words_.next()) return std::nullopt;
    Random random(simulation_.traffic.seed, Random::slips, 2 * number);
    const double chance = simulation_.traffic.slips;
    return Packet{number,      words_.message,        words_.parity,
                  words_.hits, random.chance(chance), random.chance(chance)};
}

SentPacket PacketTraffic::received(const Packet& packet) const {
    return with_hits(packet.encoded, packet);
}

// Where the length varies, only one that is out of range can be seen.
SentPacket PacketTraffic::misframed(SentPacket sent, const Packet& packet, bool decodes) const {
    enum Slip { dropped_symbols, extra_symbol, missing_last, null_byte, wrong_parity };
    const Code& code = simulation_.plan.code;
    Random random(simulation_.traffic.seed, Random::slips, 2 * packet.number + 1);
    const std::size_t length = sent.symbols.size();
    const std::size_t longest = !design_.varies_length() ? length : code.n() - (decodes ? 0 : packet.parity);
    const std::size_t shortest = !design_.varies_length() ? length : 1 + (decodes ? packet.parity : 0);
    const auto slip = static_cast<Slip>(random.below(design_.varies_parity() ? 5 : 4));
    if (slip == wrong_parity) {
        // Too few, too many, or right in its low bits alone.
        sent.parity = std::array{0U, code.r() + 1, packet.parity + 0x8000}[random.below(3)];
    } else if (slip == null_byte) {
        sent.hole = random.below(length);
    } else if (slip == dropped_symbols && shortest > 1) {
        const std::size_t left = random.chance(0.5) ? shortest - 1 : 1 + random.below(shortest - 1);
        const auto first = sent.symbols.begin() + random.below(left + 1);
        sent.symbols.erase(first, first + static_cast<std::ptrdiff_t>(length - left));
    } else {
        sent.symbols.insert(sent.symbols.begin() + random.below(length + 1),
                            longest - length + (slip == missing_last ? longest : 1), 1);
    }
    sent.erased.resize(sent.symbols.size());
    return sent;
}

PacketTraffic::Answer PacketTraffic::answer(const Packet& packet, Codecs& codecs) const {
    const auto [code, codec] = codecs.with(packet.parity);
    std::optional<Framing> own;
    if (design_.variable)
        own.emplace(code, std::vector{static_cast<unsigned>(packet.message.size())},
                    Framing::MessageOrder::dealt, std::vector<unsigned>());
    const Framing& framing = own ? *own : simulation_.framing;
    Answer found{Word(framing.word_length()), {}, {framing.blocks(), std::pair<Verdict, BitFlips>()}};
    framing.encode(codec, packet.message.data(), found.encoded.data(), 1);

    const SentPacket sent = with_hits(found.encoded, packet);
    Word blocks(framing.blocks() * code.n());
    std::vector<std::uint8_t> flags(blocks.size());
    std::vector<Verdict> verdicts(framing.blocks());
    framing.split_word(sent.symbols.data(), sent.erased.data(), blocks.data(), flags.data());
    codec.decode(blocks.data(), flags.data(), verdicts.data(), verdicts.size());
    if (own) verdicts[0] = framing.merge_verdicts(blocks.data(), verdicts.data());

    found.decoded.symbols = sent.symbols;
    std::vector<std::size_t> costs(framing.blocks(), framing.punctured().size());
    for (unsigned i = 0; i < framing.word_length(); ++i) {
        const unsigned block = framing.place_of(i) / code.n();
        costs[block] += sent.erased[i] != 0 ? 1 : sent.symbols[i] != found.encoded[i] ? 2 : 0;
        if (verdicts[block].failed) continue;
        found.decoded.symbols[i] = blocks[framing.place_of(i)];
        found.codewords[block].second.add(sent.symbols[i], found.decoded.symbols[i]);
        found.decoded.flips.add(sent.symbols[i], found.decoded.symbols[i]);
    }
    for (unsigned block = 0; block < framing.blocks(); ++block) {
        Verdict& verdict = found.codewords[block].first = verdicts[block];
        if (!verdict.failed) verdict.corrections -= framing.punctured().size();
        found.decoded.verdict = {found.decoded.verdict.failed || verdict.failed,
                                 found.decoded.verdict.corrections + verdict.corrections};
        found.within_bound = found.within_bound && costs[block] <= code.r();
    }
    if (!design_.statistics) found.decoded.flips = {};
    return found;
}

std::size_t PacketTraffic::length_out(const Packet& packet) const {
    return design_.message_only ? packet.message.size() : packet.encoded.size();
}

TakenPacket PacketTraffic::run_in_software(Packet& packet) {
    Answer found = answer(packet, software_);
    packet.encoded = std::move(found.encoded);
    found.decoded.symbols.resize(length_out(packet));
    return found.decoded;
}

std::string PacketTraffic::difference(const Packet& packet, const TakenPacket& taken,
                                      const Answer& right) const {
    if (packet.encoded.size() != right.encoded.size())
        return join("the encoder sent ", packet.encoded.size(), " symbols, but the reference has ",
                    right.encoded.size());
    std::string text =
        symbol_difference("encoded", packet.encoded.data(), right.encoded.data(), right.encoded.size());
    if (!text.empty()) return text;
    if (!taken.breach.empty()) return taken.breach;
    if (taken.misframed != packet.slips_before_decoder)
        return taken.misframed ? "it is flagged as misframed, but was not"
                               : "it was misframed, but is not flagged";
    const TakenPacket& expected = taken.misframed ? TakenPacket{{}, {true, 0}, true, {}} : right.decoded;
    text = status_difference(taken.verdict, expected.verdict);
    if (!text.empty()) return text;
    if (taken.flips.raised != expected.flips.raised || taken.flips.lowered != expected.flips.lowered)
        return join("it counts ", taken.flips.raised, " bits raised and ", taken.flips.lowered,
                    " lowered, but the reference has ", expected.flips.raised, " and ",
                    expected.flips.lowered);
    if (taken.misframed) return {};
    if (taken.symbols.size() != length_out(packet))
        return join("the decoder sent ", taken.symbols.size(), " symbols, but the reference has ",
                    length_out(packet));

    // Within the bound the right answer is the word that was sent. A failed codeword may leave changed.
    Word symbols = right.within_bound ? right.encoded : expected.symbols;
    const bool keeps_failed_words = simulation_.plan.keeps_failed_words();
    for (std::size_t i = 0; !keeps_failed_words && i < taken.symbols.size(); ++i) {
        if (right.codewords[i % design_.interleave].first.failed) symbols[i] = taken.symbols[i];
    }
    return symbol_difference("decoded", taken.symbols.data(), symbols.data(), taken.symbols.size());
}

void PacketTraffic::judge(const Packet& packet, const TakenPacket& taken) {
    const Answer right = answer(packet, reference_);
    const bool failed = taken.verdict.failed;
    const bool miscorrected = !failed && right.decoded.symbols != right.encoded;
    const Verdict verdict{failed, failed ? 0 : taken.verdict.corrections};
    scoreboard_.count(verdict, miscorrected, difference(packet, taken, right), packet.slips_before_decoder);
    ++judged_;
    message_symbols_ += packet.message.size();
    if (packet.slips_before_decoder) {
        registers.count_refusal();
    } else {
        for (const auto& [each, flips] : right.codewords) registers.count_word(each, flips);
    }
    if (!scoreboard_.on_word) return;
    const SentPacket sent = received(packet);
    scoreboard_.on_word({packet.encoded, sent.symbols, sent.erased,
                         failed ? sent.symbols : right.decoded.symbols, verdict, miscorrected});
}

}  // namespace rssim
