#include "tb/harness/traffic.h"

#include <algorithm>
#include <array>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/base/wording.h"

namespace rssim {

SentPacket Packet::received() const {
    SentPacket sent{encoded, std::vector<std::uint8_t>(encoded.size()), parity};
    for (const Hit& hit : hits) {
        if (hit.index >= encoded.size()) continue;  // a broken encoder cut it short
        sent.symbols[hit.index] = hit.erased ? 0 : encoded[hit.index] ^ hit.value;
        sent.erased[hit.index] = hit.erased ? 1 : 0;
    }
    return sent;
}

WordDraws::WordDraws(Framing framing, Traffic traffic, const Design& design)
    : message(framing.message_length()),
      parity(framing.code().r()),
      framing_(std::move(framing)),
      traffic_(std::move(traffic)),
      design_(design) {
    if (!(traffic_.stall >= 0 && traffic_.stall <= limits::max_stall))
        throw Error(setting_name("stall"), " is ", traffic_.stall, ", but must be from 0 to ",
                    limits::max_stall);
    require_range(setting_name("words"), traffic_.words, 0, limits::max_simulated_words);
    require_range(setting_name("resets"), traffic_.resets, 0, limits::max_resets);
    if (!design.errors_only) return;
    if (!framing_.punctured().empty()) refuse_erasure(setting_name("puncture"));
    if (traffic_.errors && traffic_.errors->erases()) refuse_erasure("the channel");
}

void WordDraws::draw_sizes() {
    const Code& code = framing_.code();
    Random random(traffic_.seed, Random::sizes, count);
    if (design_.varies_parity()) parity = 1 + random.below(code.r());
    message.resize(design_.varies_length() ? 1 + random.below(code.n() - parity) : code.n() - parity);
}

void WordDraws::draw_message(std::uint64_t word) {
    Random(traffic_.seed, Random::messages, word).fill(message.data(), message.size(), framing_.code().m());
}

bool WordDraws::next() {
    if (ended_ || count == traffic_.words) return false;
    std::optional<Hits> own;
    if (traffic_.stimulus) {
        ended_ = !traffic_.stimulus(message, own);
        if (ended_) return false;
        if (design_.varies_parity() && traffic_.stimulus_parity) parity = traffic_.stimulus_parity();
        check_message();
    } else if (design_.variable) {
        draw_sizes();
        draw_message(count);
    }
    const unsigned length = design_.variable ? message.size() + parity : framing_.word_length();
    hits.clear();
    if (own) {
        hits = *own;
    } else if (traffic_.errors) {
        Random random(traffic_.seed, Random::errors, count);
        design_.variable ? traffic_.errors->draw_within(length, random, hits)
                         : traffic_.errors->draw(random, hits);
    }
    check_hits(length);
    ++count;
    return true;
}

void WordDraws::check_message() const {
    const Code& code = framing_.code();
    require_range(join("the parity of message ", count + 1), parity, 1, code.r());
    const unsigned longest = framing_.message_length() + code.r() - parity;
    if (message.size() > longest || message.size() < (design_.varies_length() ? 1 : longest)) {
        throw Error("message ", count + 1, " has ", message.size(), " symbols, but must have ",
                    design_.varies_length() ? "from 1 to " : "", longest);
    }
    require_symbols(code.m(), message.data(), message.size());
}

void WordDraws::check_hits(unsigned length) const {
    const unsigned largest = framing_.code().field().order();
    for (const Hit& hit : hits) {
        if (hit.erased && design_.errors_only) refuse_erasure(join("word ", count + 1));
        if (hit.index < length && hit.value <= largest) continue;
        throw Error("word ", count + 1, " gets the error ", hit.value, " at index ", hit.index,
                    ", but an error must be at most ", largest, ", and an index below ", length);
    }
}

namespace {

/// What is left of a framing for the hardware, if the bench does the rest.
Framing bare_codewords(const Framing& framing) {
    FramingOptions options;
    options.max_errors = framing.options().max_errors;
    return Framing(framing.code(), 1, {}, options);
}

/// The edge on which a word of full size reaches the decoder, if it enters the encoder on edge 0. The encoder
/// takes a cycle for each punctured symbol too, but a packet ends with the last that is sent.
Cycle first_arrival(const Plan& plan, const Traffic& traffic) {
    if (!has_odd_packets(plan, traffic)) return plan.encoder_lag + 2;
    return plan.encoder_lag + 1 + plan.frame_beats() -
           Cycle{plan.design.interleave} * (plan.code.n() - 1 - plan.core.last_sent);
}

}  // namespace

Batches::Batches(const Framing& framing, const Traffic& traffic, const Plan& plan)
    : words_(std::make_shared<Framing>(framing)),
      ports_(plan.core.packs || framing.plain() ? words_
                                                : std::make_shared<Framing>(bare_codewords(framing))),
      design_(plan.design),
      shared_(plan.core.filling),
      seed_(traffic.seed),
      slips_(traffic.slips),
      draws_(framing, traffic, plan.design) {
    for (unsigned channel = 0; channel < design_.channels; ++channel)
        arrivals_.emplace_back(plan, traffic.load, traffic.seed, first_arrival(plan, traffic), channel);
}

std::shared_ptr<const Framing> Batches::framing_of_word() {
    CodeParameters parameters = words_->code().parameters();
    parameters.k = parameters.n - draws_.parity;
    forget_if_large(codes_, words_->code());
    const Code& code = codes_.try_emplace(draws_.parity, parameters).first->second;
    return std::make_shared<Framing>(words_->resized(code, draws_.message.size()));
}

void Batches::place_message(Packet* packets) {
    if (ports_ == words_) {
        packets->message = draws_.message;
        return;
    }
    const unsigned k = words_->code().k();
    messages_.resize(std::size_t{words_->blocks()} * k);
    words_->split_message(draws_.message.data(), messages_.data());
    for (unsigned block = 0; block < words_->blocks(); ++block)
        packets[block].message.assign(&messages_[block * k], &messages_[block * k] + k);
}

void Batches::place_hits(Packet* packets) const {
    if (ports_ == words_) {
        packets->hits = draws_.hits;
        return;
    }
    const unsigned n = words_->code().n();
    for (unsigned block = 0; block < words_->blocks(); ++block) {
        packets[block].hits.clear();
        for (const unsigned parity : words_->punctured())
            packets[block].hits.push_back({words_->code().k() + parity, 0, true});
    }
    for (const Hit& hit : draws_.hits) {
        const unsigned place = words_->place_of(hit.index);
        packets[place / n].hits.push_back({place % n, hit.value, hit.erased});
    }
}

std::pair<bool, bool> Batches::slips_of(std::uint64_t packet) const {
    Random random(seed_, Random::slips, 2 * packet);
    return {random.chance(slips_), random.chance(slips_)};
}

bool Batches::fill(TrafficBatch& batch) {
    if (!fill_hits(batch)) return false;
    fill_messages(batch);
    return true;
}

void Batches::fill_messages(TrafficBatch& batch) {
    const unsigned each = packets_a_word();
    for (std::size_t i = 0; draws_.defers_messages() && i < batch.packets.size(); i += each) {
        draws_.draw_message(batch.packets[i].number / each);
        place_message(&batch.packets[i]);
    }
}

bool Batches::fill_hits(TrafficBatch& batch) {
    const unsigned each = packets_a_word();
    const unsigned codewords = design_.variable ? 1 : std::min(256U, (1U << 18) / words_->code().n());
    batch.packets.resize(std::size_t{std::max(codewords / words_->blocks(), 1U)} * each);
    std::size_t count = 0;
    for (; count < batch.packets.size() && draws_.next(); count += each) {
        if (!draws_.defers_messages()) place_message(&batch.packets[count]);
        place_hits(&batch.packets[count]);
    }
    batch.packets.resize(count);
    for (Packet& packet : batch.packets) {
        packet.number = packets_++;
        packet.parity = draws_.parity;
        packet.arrival = arrivals_[packet.number % arrivals_.size()].next();
        if (slips_ == 0) continue;
        packet.slips_before_encoder = slips_of(packet.number).first;
        packet.slips_before_decoder = false;
        for (unsigned later = 0; later <= shared_ && !packet.slips_before_decoder; ++later)
            packet.slips_before_decoder = slips_of(packet.number + later).second;
    }
    batch.words = design_.variable && count > 0 ? framing_of_word() : words_;
    batch.ports = design_.variable ? batch.words : ports_;
    return count > 0;
}

// Where the length varies, only one that is out of range can be seen.
SentPacket Batches::misframed(SentPacket sent, const Packet& packet, bool decodes) const {
    enum Slip { dropped_symbols, extra_symbol, missing_last, null_byte, wrong_parity };
    const Code& code = words_->code();
    Random random(seed_, Random::slips, 2 * packet.number + 1);
    const std::size_t length = sent.symbols.size();
    const std::size_t longest = !design_.varies_length() ? length : code.n() - (decodes ? 0 : packet.parity);
    const std::size_t shortest = !design_.varies_length() ? length : 1 + (decodes ? packet.parity : 0);
    auto slip = static_cast<Slip>(random.below(design_.varies_parity() ? 5 : 4));
    // With no tkeep, only whole beats can be lost or gained.
    const std::size_t step = design_.interface == Interface::dense ? design_.lanes : 1;
    if (design_.interface == Interface::dense && slip == null_byte) slip = extra_symbol;
    if (slip == wrong_parity) {
        // Too few, too many, or right in its low bits alone.
        sent.parity = std::array{0U, code.r() + 1, packet.parity + 0x8000}[random.below(3)];
    } else if (slip == null_byte) {
        sent.hole = random.below(length);
    } else if (slip == dropped_symbols && shortest > step) {
        const std::size_t left = random.chance(0.5) ? shortest - step : 1 + random.below(shortest - step);
        const auto first = sent.symbols.begin() + random.below(left + 1);
        sent.symbols.erase(first, first + static_cast<std::ptrdiff_t>(length - left));
    } else {
        sent.symbols.insert(sent.symbols.begin() + random.below(length + 1),
                            longest - length + (slip == missing_last ? std::max(longest, step) : step), 1);
    }
    sent.erased.resize(sent.symbols.size());
    return sent;
}

}  // namespace rssim
