#include "tb/harness/answers.h"

#include <utility>

#include "models/codec/fast_codec.h"
#include "models/codec/plain_codec.h"
#include "models/tlm/timed/timed_tops.h"

namespace rssim {

void Answers::corrupt(const TrafficBatch& batch) {
    received = sent;
    erased.clear();
    for (std::size_t i = 0; i < batch.packets.size(); ++i) {
        for (const Hit& hit : batch.packets[i].hits) {
            const std::size_t place = i * batch.ports->word_length() + hit.index;
            received[place] = hit.erased ? 0 : received[place] ^ hit.value;
            if (!hit.erased) continue;
            erased.resize(sent.size());
            erased[place] = 1;
        }
    }
}

bool Answers::weigh(const TrafficBatch& batch) {
    const Framing& ports = *batch.ports;
    const unsigned n = ports.code().n();
    verdicts.assign(batch.packets.size() * ports.blocks(), {});
    erasures_.assign(verdicts.size(), 0);
    for (std::size_t i = 0; i < batch.packets.size(); ++i) {
        for (const Hit& hit : batch.packets[i].hits) {
            const std::size_t codeword =
                ports.blocks() == 1 ? i : i * ports.blocks() + ports.place_of(hit.index) / n;
            verdicts[codeword].corrections += hit.erased || hit.value != 0 ? 1 : 0;
            erasures_[codeword] += hit.erased ? 1 : 0;
        }
    }
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
        const unsigned errors = verdicts[i].corrections - erasures_[i];
        if (2 * errors + erasures_[i] > ports.sent_parity() || errors > ports.most_errors()) return false;
    }
    return true;
}

// Unlike Framing::decode(), a core corrects a frame's other codewords when one fails.
void Answers::decode_frame(const Framing& ports, Codec& codec, std::size_t index) {
    const std::size_t start = index * ports.word_length();
    Word blocks(std::size_t{ports.blocks()} * ports.code().n());
    std::vector<std::uint8_t> flags(blocks.size());
    Verdict* const own = &verdicts[index * ports.blocks()];
    ports.split_word(&received[start], erased.empty() ? nullptr : &erased[start], blocks.data(),
                     flags.data());
    ports.decode_blocks(codec, blocks.data(), flags.data(), own, ports.blocks());
    if (ports.blocks() == 1) {
        *own = ports.merge_verdicts(blocks.data(), own);
        if (own->failed) return;
    }
    for (unsigned block = 0; ports.blocks() > 1 && block < ports.blocks(); ++block)
        own[block].corrections -= own[block].failed ? 0 : ports.punctured().size();
    ports.merge_word(blocks.data(), &decoded[start]);
}

void Answers::work_out(const TrafficBatch& batch) {
    const Framing& ports = *batch.ports;
    const std::size_t count = batch.packets.size();
    forget_if_large(codecs_, ports.code());
    std::unique_ptr<Codec>& codec = codecs_[ports.code().r()];
    if (!codec && plain_codec_) codec = std::make_unique<PlainCodec>(ports.code());
    if (!codec) codec = std::make_unique<FastCodec>(ports.code());

    messages_.clear();
    for (const Packet& packet : batch.packets)
        messages_.insert(messages_.end(), packet.message.begin(), packet.message.end());
    sent.resize(count * ports.word_length());
    ports.encode(*codec, messages_.data(), sent.data(), count);
    corrupt(batch);
    const bool needs_no_codec = weigh(batch) && trusts_the_bound_;
    decoded = needs_no_codec ? sent : received;
    if (needs_no_codec) return;
    if (ports.plain())
        return codec->decode(decoded.data(), erased.empty() ? nullptr : erased.data(), verdicts.data(),
                             count);
    for (std::size_t i = 0; i < count; ++i) decode_frame(ports, *codec, i);
}

// The decoder sees a parity symbol with no parity_xor.
void Answers::add_flips(const Framing& ports, std::size_t index, unsigned symbol, BitFlips& flips) const {
    const std::size_t place = index * ports.word_length() + symbol;
    const Symbol mask = symbol < ports.message_length() ? 0 : ports.options().parity_xor;
    flips.add(received[place] ^ mask, decoded[place] ^ mask);
}

std::vector<BitFlips> Answers::flips(const TrafficBatch& batch, std::size_t index) const {
    const Framing& ports = *batch.ports;
    std::vector<BitFlips> found(ports.blocks());
    for (unsigned i = 0; i < ports.word_length(); ++i) {
        const std::size_t place = index * ports.word_length() + i;
        if (received[place] != decoded[place])
            add_flips(ports, index, i, found[ports.place_of(i) / ports.code().n()]);
    }
    return found;
}

void Answers::give(const TrafficBatch& batch, std::size_t index, Packet& packet) const {
    const Framing& ports = *batch.ports;
    const std::size_t start = index * ports.word_length();
    packet.encoded.assign(&sent[start], &sent[start] + ports.word_length());
    TakenPacket& out = packet.decoded;
    out.symbols.assign(&decoded[start], &decoded[start] + (design_.message_only ? ports.message_length()
                                                                                : ports.word_length()));
    for (unsigned i = 0; design_.message_only && design_.swaps_neighbours && i < out.symbols.size(); ++i)
        out.symbols[i] = decoded[start + ports.index_in_word(i)];
    out.misframed = batch.packets[index].slips_before_decoder;
    out.verdict = {out.misframed, 0};
    out.flips = {};
    for (unsigned block = 0; !out.misframed && block < ports.blocks(); ++block) {
        const Verdict& part = verdicts[index * ports.blocks() + block];
        out.verdict = {out.verdict.failed || part.failed, out.verdict.corrections + part.corrections};
    }
    out.failed_codewords.resize(design_.codeword_status ? ports.blocks() : 0);
    for (std::size_t block = 0; block < out.failed_codewords.size(); ++block)
        out.failed_codewords[block] = out.misframed || verdicts[index * ports.blocks() + block].failed;
    for (unsigned i = 0; design_.statistics && !out.misframed && i < ports.word_length(); ++i)
        add_flips(ports, index, i, out.flips);
}

std::vector<Damage> Answers::damage(const TrafficBatch& batch) const {
    const Framing& ports = *batch.ports;
    const std::size_t n = ports.code().n();
    Word blocks(ports.blocks() * n);
    std::vector<std::uint8_t> flags(blocks.size());
    std::vector<Damage> all;
    all.reserve(verdicts.size());
    std::optional<std::size_t> split;  // the start of the packet that `blocks` holds
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
        if (!verdicts[i].failed) {
            all.emplace_back(damage_of(verdicts[i], erasures_[i])).erasures += ports.punctured().size();
            continue;
        }
        const std::size_t start = i / ports.blocks() * ports.word_length();
        if (std::exchange(split, start) != start)
            ports.split_word(&received[start], erased.empty() ? nullptr : &erased[start], blocks.data(),
                             flags.data());
        const std::size_t own = i % ports.blocks() * n;
        all.push_back(damage_of_failed(ports.code(), &blocks[own], &flags[own]));
    }
    return all;
}

}  // namespace rssim
