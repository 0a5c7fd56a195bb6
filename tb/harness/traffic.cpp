#include "tb/harness/traffic.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/base/wording.h"
#include "models/design/design.h"

namespace rssim {

void TrafficBatch::corrupt(Symbol* words, unsigned n, std::vector<std::uint8_t>& erased) const {
    erased.assign(any_erased ? codewords * n : 0, 0);
    for (std::size_t i = 0; i < codewords; ++i) {
        for (const Hit& hit : hits[i]) {
            Symbol& symbol = words[i * n + hit.index];
            symbol = hit.erased ? 0 : symbol ^ hit.value;
            if (hit.erased) erased[i * n + hit.index] = 1;
        }
    }
}

Batches::Batches(Framing framing, Traffic traffic, bool erasures)
    : framing_(std::move(framing)),
      traffic_(std::move(traffic)),
      erasures_(erasures),
      message_(framing_.message_length()) {
    if (!(traffic_.stall >= 0 && traffic_.stall <= limits::max_stall))
        throw Error(setting_name("stall"), " is ", traffic_.stall, ", but must be from 0 to ",
                    limits::max_stall);
    require_range(setting_name("words"), traffic_.words, 0, limits::max_simulated_words);
    require_range(setting_name("resets"), traffic_.resets, 0, limits::max_resets);
    if (erasures_) return;
    if (!framing_.punctured().empty()) refuse_erasure(setting_name("puncture"));
    if (traffic_.errors && traffic_.errors->erases()) refuse_erasure("the channel");
}

bool Batches::next_word() {
    if (ended_ || sent_ == traffic_.words) return false;
    std::optional<Hits> own;
    if (traffic_.stimulus) {
        ended_ = !traffic_.stimulus(message_, own);
        if (ended_) return false;
        if (message_.size() != framing_.message_length()) {
            throw Error("message ", sent_, " has ", message_.size(), " symbols, but must have ",
                        framing_.message_length());
        }
        require_symbols(framing_.code().m(), message_.data(), message_.size());
    } else {
        Random(traffic_.seed, Random::messages, sent_)
            .fill(message_.data(), message_.size(), framing_.code().m());
    }
    hits_.clear();
    if (own) {
        hits_ = *own;
    } else if (traffic_.errors) {
        Random random(traffic_.seed, Random::errors, sent_);
        traffic_.errors->draw(random, hits_);
    }
    check_hits();
    ++sent_;
    return true;
}

void Batches::check_hits() const {
    const unsigned length = framing_.word_length();
    const unsigned largest = framing_.code().field().order();
    for (const Hit& hit : hits_) {
        if (hit.index < length && hit.value <= largest) continue;
        throw Error("word ", sent_, " gets the error ", hit.value, " at index ", hit.index,
                    ", but an error must be at most ", largest, ", and an index below ", length);
    }
}

bool Batches::fill(TrafficBatch& batch) {
    const unsigned n = framing_.code().n();
    const unsigned k = framing_.code().k();
    const unsigned blocks = framing_.blocks();
    const std::size_t most = std::max<std::size_t>(std::min(256U, (1U << 18) / n) / blocks, 1) * blocks;
    batch.messages.resize(most * k);
    batch.hits.resize(most);
    batch.any_erased = !framing_.punctured().empty();
    for (batch.codewords = 0; batch.codewords < most && next_word(); batch.codewords += blocks) {
        Hits* hits = &batch.hits[batch.codewords];
        if (framing_.plain()) {
            std::copy(message_.begin(), message_.end(), &batch.messages[batch.codewords * k]);
            *hits = hits_;
        } else {
            framing_.split_message(message_.data(), &batch.messages[batch.codewords * k]);
            for (unsigned block = 0; block < blocks; ++block) {
                hits[block].clear();
                for (const unsigned parity : framing_.punctured())
                    hits[block].push_back({k + parity, 0, true});
            }
            for (const Hit& hit : hits_) {
                const unsigned place = framing_.place_of(hit.index);
                hits[place / n].push_back({place % n, hit.value, hit.erased});
            }
        }
        for (const Hit& hit : hits_) batch.any_erased = batch.any_erased || hit.erased;
        if (batch.any_erased && !erasures_) refuse_erasure(join("word ", sent_ - 1));
    }
    batch.encoded.resize(batch.codewords * n);
    batch.decoded.resize(batch.codewords * n);
    batch.verdicts.resize(batch.codewords);
    batch.misframed.assign(batch.codewords, false);
    return batch.codewords > 0;
}

}  // namespace rssim
