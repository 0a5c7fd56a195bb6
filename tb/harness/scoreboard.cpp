#include "tb/harness/scoreboard.h"

#include <algorithm>
#include <utility>

#include "models/base/error.h"

namespace rssim {
namespace {

std::string describe(Verdict verdict) {
    if (!verdict.failed) return join(verdict.corrections, " corrections");
    return verdict.corrections == 0 ? "failed" : join("failed, with ", verdict.corrections, " corrections");
}

std::string symbol_difference(const char* block, const char* what, const Word& found, const Word& right) {
    if (found == right) return {};
    if (found.size() != right.size())
        return join("the ", block, " sent ", found.size(), " symbols, but the reference has ", right.size());
    const auto [a, b] = std::mismatch(found.begin(), found.end(), right.begin());
    return join(what, " symbol ", a - found.begin(), " is ", *a, ", but the reference has ", *b);
}

}  // namespace

Scoreboard::Scoreboard(const Plan& plan, Answers reference, bool keeps_failed_words)
    : registers(plan, true),
      reference_(std::move(reference)),
      keeps_failed_words_(keeps_failed_words),
      statistics_(plan.design.statistics) {}

std::string Scoreboard::difference(const TrafficBatch& batch, std::size_t index) {
    const Packet& packet = batch.packets[index];
    const TakenPacket& taken = packet.decoded;
    TakenPacket& right = right_.decoded;
    reference_.give(batch, index, right_);
    std::string text = symbol_difference("encoder", "encoded", packet.encoded, right_.encoded);
    if (!text.empty()) return text;
    if (taken.breach != nullptr) return taken.breach;
    if (taken.misframed != right.misframed)
        return taken.misframed ? "it is flagged as misframed, but was not"
                               : "it was misframed, but is not flagged";
    if (taken.verdict != right.verdict)
        return join("the status is '", describe(taken.verdict), "', but the reference has '",
                    describe(right.verdict), "'");
    if (taken.failed_codewords != right.failed_codewords) return "the wrong codewords are flagged as failed";
    if (taken.flips.raised != right.flips.raised || taken.flips.lowered != right.flips.lowered)
        return join("it counts ", taken.flips.raised, " bits raised and ", taken.flips.lowered,
                    " lowered, but the reference has ", right.flips.raised, " and ", right.flips.lowered);
    if (taken.misframed) return {};

    // A failed codeword may leave changed.
    const Framing& ports = *batch.ports;
    const std::size_t length = std::min(taken.symbols.size(), right.symbols.size());
    for (unsigned i = 0; taken.verdict.failed && !keeps_failed_words_ && i < length; ++i) {
        const unsigned place =
            ports.place_of(right.symbols.size() < ports.word_length() ? ports.index_in_word(i) : i);
        if (reference_.verdicts[index * ports.blocks() + place / ports.code().n()].failed)
            right.symbols[i] = taken.symbols[i];
    }
    return symbol_difference("decoder", "decoded", taken.symbols, right.symbols);
}

void Scoreboard::count_registers(const TrafficBatch& batch, std::size_t index) {
    if (batch.packets[index].slips_before_decoder) return registers.count_refusal();
    const unsigned blocks = batch.ports->blocks();
    const std::vector<BitFlips> flips = reference_.flips(batch, index);
    for (unsigned block = 0; block < blocks; ++block)
        registers.count_word(reference_.verdicts[index * blocks + block], flips[block]);
    const unsigned length = batch.ports->options().swaps_neighbours ? batch.ports->word_length() : 0;
    for (unsigned i = 0; i < length; ++i) {
        if (reference_.received[index * length + i] != reference_.decoded[index * length + i])
            registers.count_on_lane(i);
    }
}

// One of the user's words, which is these packets.
void Scoreboard::count(const TrafficBatch& batch, std::size_t first, std::size_t packets) {
    const Framing& words = *batch.words;
    const bool split = batch.words != batch.ports;
    const std::size_t span = packets * batch.ports->word_length();
    const std::size_t start = first * batch.ports->word_length();
    const Symbol* decoded = &reference_.decoded[start];
    Verdict verdict = split ? words.merge_verdicts(decoded, &reference_.verdicts[first])
                            : batch.packets[first].decoded.verdict;
    if (verdict.failed) verdict.corrections = 0;
    const bool miscorrected =
        !verdict.failed && !std::equal(decoded, decoded + span, &reference_.sent[start]);

    ++tally_.words;
    message_symbols_ += words.message_length();
    tally_.misframed += batch.packets[first].slips_before_decoder ? 1 : 0;
    ++(verdict.failed             ? tally_.failed
       : miscorrected             ? tally_.miscorrected
       : verdict.corrections == 0 ? tally_.clean
                                  : tally_.corrected);
    if (!on_word) return;
    const auto word_in = [&](const Word& all) {
        Word word(&all[start], &all[start] + span);
        if (split) words.merge_word(&all[start], word.data());
        word.resize(words.word_length());
        return word;
    };
    std::vector<std::uint8_t> erased(words.word_length());
    for (unsigned i = 0; !reference_.erased.empty() && i < erased.size(); ++i)
        erased[i] = reference_.erased[start + (split ? words.place_of(i) : i)];
    on_word({word_in(reference_.sent), word_in(reference_.received), erased,
             word_in(verdict.failed ? reference_.received : reference_.decoded), verdict, miscorrected});
}

void Scoreboard::judge(const TrafficBatch& batch) {
    reference_.work_out(batch);
    const std::size_t each = batch.words->blocks() / batch.ports->blocks();
    const unsigned length = batch.ports->word_length();
    for (std::size_t first = 0; first < batch.packets.size(); first += each) {
        bool faulty = false;
        for (std::size_t i = first; i < first + each; ++i) {
            const Packet& packet = batch.packets[i];
            const std::string text = difference(batch, i);
            if (statistics_ && packet.number >= counted_from_) count_registers(batch, i);
            if (text.empty()) continue;
            if (!std::exchange(faulty, true)) fault(join("word ", tally_.words + 1, ": ", text));
            // The tally and the transaction tell what the hardware did.
            const Word& symbols = packet.decoded.symbols;
            std::copy_n(symbols.begin(), std::min<std::size_t>(symbols.size(), length),
                        &reference_.decoded[i * length]);
            reference_.verdicts[i * batch.ports->blocks()] = packet.decoded.verdict;
        }
        count(batch, first, each);
    }
}

void Scoreboard::count_uncoded(const TrafficBatch& batch, const std::vector<Verdict>& verdicts) {
    const unsigned blocks = batch.words->blocks();
    // Where the bench punctures, it hands those symbols over as erasures.
    const std::size_t punctured = batch.words->punctured().size() - batch.ports->punctured().size();
    const auto is_clean = [&](const Verdict& verdict) { return verdict.corrections == punctured; };
    for (auto word = verdicts.begin(); word != verdicts.end(); word += blocks) {
        ++(std::all_of(word, word + blocks, is_clean) ? tally_.clean : tally_.corrected);
        ++tally_.words;
        ++tally_.uncoded;
    }
}

void Scoreboard::fault(const std::string& text) {
    if (tally_.mismatches++ == 0) tally_.first_mismatch = text;
}

void Scoreboard::restart_at(std::uint64_t packets) {
    registers.write_clear(tlm_register::clear_all);
    counted_from_ = packets;
}

}  // namespace rssim
