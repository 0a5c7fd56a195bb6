#pragma once

#include <deque>
#include <map>
#include <optional>

#include "models/codec/fast_codec.h"
#include "models/codec/framing.h"
#include "tb/harness/word_tracker.h"

namespace rssim {

/// One codeword as it crossed the ports of the encoder and the decoder. In a core with a packer, that is the
/// decoder between the core's stages, which sees a punctured symbol as erased, and a short word filled with
/// zeros.
struct Passage {
    enum Outcome { clean, corrected, failed, miscorrected };

    Word sent;
    Word received;
    std::vector<std::uint8_t> erased;
    Word output;
    /// For each symbol, the edge on which the channel took it, the decoder took it, and it left the decoder.
    std::vector<Cycle> sent_at;
    std::vector<Cycle> entered;
    std::vector<Cycle> left;
    Verdict verdict;
    unsigned length = 0;               ///< without those zeros
    std::optional<Cycle> first_stall;  ///< the first edge on which the sink refused one of its symbols

    Outcome outcome() const;
    /// Whether the decoder "corrected" one of those zeros, for which the core fails the word.
    bool changes_filling() const;
    bool hit(unsigned index) const { return erased[index] != 0 || received[index] != sent[index]; }
    /// Whether the decoder changed that symbol, or filled it in.
    bool changed(unsigned index) const {
        return output[index] != received[index] || (erased[index] != 0 && !verdict.failed);
    }
    /// The edge that shows best what became of it.
    Cycle key_edge() const;
};

const std::vector<std::string>& outcome_names();

/// Follows the words through a bench or a board, on the handshakes alone. Its rows tell what each edge did:
/// the symbol that entered the decoder, with what was sent and the error; the word in each block, from 1; and
/// the symbol that left, with what the decoder added and the word's status.
class Overview {
public:
    /// Values of a row that stand for no symbol or word, and for an erased symbol.
    static constexpr unsigned absent = ~0U;
    static constexpr unsigned unknown = ~0U - 1;

    /// Stands for the number of a word that a shared block has from another channel than the first.
    static constexpr std::uint64_t of_other_channel = ~0U;

    struct Block {
        Node node;  ///< its row here is word_in_NAME
        /// Of the first words: those that it took, in order, and the edges on which each one's items left it.
        std::vector<std::uint64_t> words{};
        std::map<std::uint64_t, std::vector<Cycle>> handed_on{};
        unsigned word = absent;
    };

    /// Not through RTL with a packer or a convolutional interleaver, of which only the ports show.
    static bool can_follow(const Watch& top, const Plan& plan);
    Overview(const Watch& top, const Plan& plan);
    Overview(const Overview&) = delete;
    Overview& operator=(const Overview&) = delete;

    /// After each edge, once the signals have settled.
    void step(Cycle edge);

    const Watch& rows() const { return rows_; }
    /// In the order the data flows.
    const std::deque<Block>& blocks() const { return blocks_; }
    /// Those that have left, up to `timeline_words`.
    const std::vector<Passage>& first_words() const { return first_words_; }
    /// Whether more words than those have begun.
    bool has_more() const { return done_ + inside_.size() > first_words_.size(); }

private:
    /// A port, as the coming edge will find it.
    struct Port {
        Port(const Watch& its_scope, const std::string& its_prefix);
        void latch();

        const Watch& scope;
        std::string prefix;
        Handshake wires;
        bool offers = false;
        bool moves = false;
        std::vector<unsigned> data;
        std::vector<unsigned> erased;
        std::vector<unsigned> failed;  ///< of each column
        std::vector<unsigned> corrections;
        const Probe* misframed;  ///< null, unless this is a core's output
        bool last = false;
        bool flagged = false;
        std::uint64_t word = 0;  ///< of the next beat
        unsigned index = 0;      ///< of its first symbol, within its packet
        unsigned filling = 0;    ///< symbols still to pass over
    };

    void add_lanes(const std::string& name, std::vector<unsigned>& values);
    Passage& passage(std::uint64_t word);
    /// It follows only the first channel, and numbers that one's words from 0.
    std::uint64_t number_of(std::uint64_t tracked) const;
    void follow_blocks(Cycle edge);
    void follow_sent(Cycle edge);
    void complete_sent(Passage& word, Cycle edge);
    void follow_received(Cycle edge);
    void follow_output(Cycle edge);
    void end_word(unsigned column);
    void restart();

    unsigned n_;
    unsigned lanes_;
    unsigned codewords_;  // that are interleaved in each of the decoder's words
    unsigned channels_;
    Symbol mask_;       // on each parity symbol of `encoded_`
    unsigned filling_;  // symbols that cross the decoder ahead of the first word
    Framing framing_;
    FastCodec codec_;
    bool ends_by_last_;  // the decoder's input is a core's, where a packet may be too short or too long
    const Probe* reset_;
    const bool* flush_;  // a board's, which empties its encoder; or null
    bool resetting_ = false;
    bool flushing_ = false;
    Port encoded_;
    Port decoder_in_;
    Port decoder_out_;
    WordTracker tracker_;
    std::deque<Block> blocks_;

    std::deque<Passage> inside_;
    std::uint64_t done_ = 0;
    std::vector<Passage> first_words_;

    Watch rows_{"overview"};
    std::vector<unsigned> sent_;
    std::vector<unsigned> error_;
    std::vector<unsigned> received_;
    std::vector<unsigned> added_;
    std::vector<unsigned> output_;
    unsigned status_ = absent;
};

}  // namespace rssim
