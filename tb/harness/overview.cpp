#include "tb/harness/overview.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/design/settings.h"

namespace rssim {

const std::vector<std::string>& outcome_names() {
    static const std::vector<std::string> names{"clean", "corrected", "failed", "miscorrected"};
    return names;
}

Passage::Outcome Passage::outcome() const {
    if (verdict.failed) return failed;
    if (output != sent) return miscorrected;
    return verdict.corrections == 0 ? clean : corrected;
}

bool Passage::changes_filling() const {
    return std::any_of(output.begin() + length, output.end(), [](Symbol symbol) { return symbol != 0; });
}

Cycle Passage::key_edge() const {
    if (first_stall) return *first_stall;
    if (outcome() == clean) return entered.back();
    for (unsigned i = 0; i < output.size() && !verdict.failed; ++i) {
        if (changed(i)) return left[i];
    }
    return left.back();
}

namespace {

/// The scope that gives the architecture's blocks their words in a core with a packer, or that gives them on.
const Watch& inner_scope(const Watch& top, unsigned Graph::*link) {
    const Watch& decoder = *top.find_scope("decoder");
    return *decoder.find_scope(decoder.graph->sender(decoder.graph->*link)->name);
}

/// The scope that gives whole codewords: the encoder, or if that mixes them, the block behind its framer.
const Watch& codeword_scope(const Watch& top, const Plan& plan) {
    const Watch& encoder = *top.find_scope("encoder");
    if (!plan.design.convolves()) return encoder;
    const Graph& graph = *encoder.graph;
    return *encoder.find_scope(graph.receiver(graph.with_role(Stage::framer).outputs().at(0))->name);
}

/// Whether the packet that is leaving was misframed. The first block behind the architecture's to show that.
const Probe* note_at_packer(const Watch& decoder) {
    for (unsigned link = decoder.graph->decoded;;) {
        const Node& node = *decoder.graph->receiver(link);
        if (const Probe* flag = decoder.find_scope(node.name)->find("misframed")) return flag;
        link = node.outputs().at(0);
    }
}

}  // namespace

Overview::Port::Port(const Watch& its_scope, const std::string& its_prefix)
    : scope(its_scope),
      prefix(its_prefix),
      wires(scope.handshake(prefix)),
      misframed(scope.find(prefix + "misframed")) {}

void Overview::Port::latch() {
    offers = *wires.valid;
    moves = wires.moves();
    if (filling > 0) {
        filling -= moves ? 1 : 0;
        offers = moves = false;
    }
    if (!moves) return;
    data = scope.values(prefix + "data");
    erased = scope.values(prefix + "erased");
    last = *wires.last;
    flagged = misframed != nullptr && misframed->read() != 0;
    failed = scope.values(prefix + "failed");
    corrections = scope.values(prefix + "corrections");
}

bool Overview::can_follow(const Watch& top, const Plan& plan) {
    if (plan.design.convolves() && top.find_scope("encoder")->graph == nullptr) return false;
    return !plan.core.packs || top.find_scope("decoder")->graph != nullptr;
}

Overview::Overview(const Watch& top, const Plan& plan)
    : n_(plan.code.n()),
      lanes_(plan.lanes),
      codewords_(plan.codewords),
      channels_(plan.design.channels),
      mask_(plan.design.convolves() ? 0 : plan.design.parity_xor),
      filling_(plan.core.filling * n_),
      framing_(framing_of(plan.code, plan.design)),
      codec_(plan.code),
      ends_by_last_(!plan.core.packs && top.find_scope("decoder")->find("out_misframed") != nullptr),
      reset_(top.find("rst")),
      flush_(top.find_scope("encoder")->reset),
      encoded_(codeword_scope(top, plan), "out_"),
      decoder_in_(plan.core.packs ? inner_scope(top, &Graph::received) : *top.find_scope("decoder"),
                  plan.core.packs ? "out_" : "in_"),
      decoder_out_(plan.core.packs ? inner_scope(top, &Graph::decoded) : *top.find_scope("decoder"), "out_"),
      tracker_(top, plan) {
    if (plan.core.packs) decoder_out_.misframed = note_at_packer(*top.find_scope("decoder"));
    restart();
    add_lanes("sent", sent_);
    add_lanes("error", error_);
    add_lanes("received", received_);
    for (const WordTracker::Place& place : tracker_.places()) {
        if (place.node.listed)
            rows_.count("word_in_" + place.node.name, blocks_.emplace_back(Block{place.node}).word);
    }
    add_lanes("added", added_);
    add_lanes("output", output_);
    rows_.state("status", status_, outcome_names());
}

void Overview::add_lanes(const std::string& name, std::vector<unsigned>& values) {
    values.assign(lanes_, absent);
    for (unsigned lane = 0; lane < lanes_; ++lane) {
        rows_.add({lanes_ == 1 ? name : join(name, "_", lane), Probe::wire,
                   [&values, lane] { return values[lane]; }, name, lane});
    }
}

Passage& Overview::passage(std::uint64_t word) {
    while (word - done_ >= inside_.size()) inside_.emplace_back();
    return inside_[word - done_];
}

std::uint64_t Overview::number_of(std::uint64_t tracked) const {
    return tracked % channels_ == 0 ? tracked / channels_ : of_other_channel;
}

// A word is in a block from the edge that takes its first item until the next block has all of it.
void Overview::follow_blocks(Cycle edge) {
    auto block = blocks_.begin();
    for (const WordTracker::Place& place : tracker_.places()) {
        if (!place.node.listed) continue;
        const std::uint64_t newest = number_of(place.newest);
        const std::uint64_t first = newest - newest % std::min(place.node.codewords_in, codewords_);
        const bool is_word = WordTracker::is_word(place.newest);
        block->word =
            is_word && (place.begins || !place.inside.empty()) ? static_cast<unsigned>(first + 1) : absent;
        if (block->word != absent && newest == of_other_channel) block->word = unknown;
        if (is_word && place.begins && block->words.size() < 2 * timeline_words * channels_)
            block->words.push_back(newest);
        const WordTracker::Link& out = *place.out[0];
        if (out.moves() && number_of(out.word) < timeline_words)
            block->handed_on[number_of(out.word)].push_back(edge);
        ++block;
    }
}

void Overview::follow_sent(Cycle edge) {
    for (unsigned lane = 0; lane < lanes_ && encoded_.index < framing_.word_length(); ++lane) {
        const unsigned place = framing_.place_of(encoded_.index++);
        Passage& word = passage(encoded_.word + place / n_);
        word.sent.resize(n_);
        word.sent_at.resize(n_, -1);
        word.sent[place % n_] = encoded_.data[lane] ^ (place % n_ < framing_.code().k() ? 0 : mask_);
        word.sent_at[place % n_] = edge;
    }
    if (!encoded_.last) return;
    if (encoded_.flagged) {  // the channel drops it
        inside_.resize(encoded_.word - done_);
    } else {
        for (unsigned block = 0; block < framing_.blocks(); ++block)
            complete_sent(passage(encoded_.word++), edge);
    }
    encoded_.index = 0;
}

// Finds the symbols that were not sent.
void Overview::complete_sent(Passage& word, Cycle edge) {
    word.length = framing_.word_length() == n_ ? encoded_.index : n_;
    std::vector<std::uint8_t> unsent(n_);
    for (unsigned i = 0; i < n_; ++i) {
        unsent[i] = word.sent_at[i] < 0 ? 1 : 0;
        if (unsent[i] != 0) word.sent_at[i] = edge;
    }
    Verdict verdict;
    if (!framing_.punctured().empty()) codec_.decode(word.sent.data(), unsent.data(), &verdict, 1);
}

void Overview::follow_received(Cycle edge) {
    const unsigned length = codewords_ * n_;
    for (unsigned lane = 0; lane < lanes_ && decoder_in_.index < length; ++lane, ++decoder_in_.index) {
        Passage& word = passage(decoder_in_.word + decoder_in_.index % codewords_);
        const unsigned index = decoder_in_.index / codewords_;
        const bool erased = decoder_in_.erased[lane] != 0;
        word.sent.resize(n_);
        word.received.push_back(erased ? 0 : decoder_in_.data[lane]);
        word.erased.push_back(erased ? 1 : 0);
        word.entered.push_back(edge);
        sent_[lane] = word.sent[index];
        received_[lane] = erased ? unknown : word.received[index];
        if (word.hit(index)) error_[lane] = erased ? unknown : word.sent[index] ^ word.received[index];
    }
    if (ends_by_last_ ? !decoder_in_.last : decoder_in_.index < length) return;
    if (decoder_in_.index < length) {  // the framer fills a short packet with zeros
        Passage& word = passage(decoder_in_.word);
        word.received.resize(n_);
        word.erased.resize(n_);
        word.entered.resize(n_, edge);
    }
    decoder_in_.word += codewords_;
    decoder_in_.index = 0;
}

void Overview::follow_output(Cycle edge) {
    if (!decoder_out_.moves) {
        // On a board every symbol waits for the serial line.
        if (Passage& word = passage(done_); !word.first_stall && flush_ == nullptr) word.first_stall = edge;
        return;
    }
    const unsigned length = codewords_ * n_;
    for (unsigned lane = 0; lane < lanes_ && decoder_out_.index < length; ++lane, ++decoder_out_.index) {
        Passage& word = passage(done_ - done_ % codewords_ + decoder_out_.index % codewords_);
        const Symbol received = word.received.at(word.output.size());
        output_[lane] = word.output.emplace_back(decoder_out_.data[lane]);
        word.left.push_back(edge);
        if (output_[lane] != received) added_[lane] = output_[lane] ^ received;
        if (word.output.size() == n_) end_word(lane % decoder_out_.failed.size());
    }
    if (decoder_out_.index == length) decoder_out_.index = 0;
}

// The oldest, which is in this column.
void Overview::end_word(unsigned column) {
    Passage& word = inside_.front();
    word.verdict = decoder_out_.flagged || word.changes_filling()
                       ? Verdict{true, 0}
                       : Verdict{decoder_out_.failed[column] != 0, decoder_out_.corrections[column]};
    status_ = word.outcome();
    if (done_++ < timeline_words) first_words_.push_back(std::move(word));
    inside_.pop_front();
}

// The words in flight are sent again, under the same numbers.
void Overview::restart() {
    inside_.clear();
    done_ -= done_ % codewords_;
    first_words_.resize(std::min<std::size_t>(first_words_.size(), done_));
    encoded_.word = decoder_in_.word = done_;
    encoded_.index = decoder_in_.index = decoder_out_.index = 0;
    decoder_in_.filling = decoder_out_.filling = filling_;
}

void Overview::step(Cycle edge) {
    for (std::vector<unsigned>* row : {&sent_, &error_, &received_, &added_, &output_})
        std::fill(row->begin(), row->end(), absent);
    follow_blocks(edge);
    if (resetting_) {
        restart();
    } else {
        if (flushing_) encoded_.index = 0;
        if (encoded_.moves) follow_sent(edge);
        if (decoder_in_.moves) follow_received(edge);
        if (decoder_out_.offers) follow_output(edge);
    }

    resetting_ = reset_->read() != 0;
    flushing_ = flush_ != nullptr && *flush_;
    for (Port* port : {&encoded_, &decoder_in_, &decoder_out_}) port->latch();
    resetting_ ? tracker_.reset() : tracker_.step();
}

}  // namespace rssim
