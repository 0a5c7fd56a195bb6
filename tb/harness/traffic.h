#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>

#include "models/codec/framing.h"
#include "models/design/register_file.h"
#include "tb/channel/error_model.h"
#include "tb/harness/arrivals.h"

namespace rssim {

/// What a simulation sends, and how its ends behave.
struct Traffic {
    /// Fills in the next message, and its hits if it has its own; false at the end. If there is no
    /// such function, the messages are random.
    std::function<bool(Word& message, std::optional<Hits>& hits)> stimulus;
    /// Where the parity varies: that of the message which `stimulus` has just given (r).
    std::function<unsigned()> stimulus_parity;
    std::uint64_t words = 100;           ///< at most
    std::shared_ptr<ErrorModel> errors;  ///< for words with no hits of their own; null is a clean channel
    double slips = 0;     ///< the chance that a packet reaches the encoder misframed, and the decoder
    double stall = 0;     ///< the chance in each cycle that the source pauses, and that the sink does
    bool jams = false;    ///< long back-pressure: now and then the sink stops until the decoder's input does
    unsigned resets = 0;  ///< at random moments; the words in flight are sent again
    std::uint64_t seed = 1;
    Load load{};
};

/// The traffic's words, one by one: each a message, and what the channel does to it.
class WordDraws {
public:
    WordDraws(Framing framing, Traffic traffic, const Design& design);
    /// False when the traffic has ended. A random message of full size is left to draw_message().
    bool next();
    /// Whether that is so of every message.
    bool defers_messages() const { return !traffic_.stimulus && !design_.variable; }
    void draw_message(std::uint64_t word);

    Word message;
    Hits hits;
    unsigned parity;  ///< of each of its codewords
    std::uint64_t count = 0;

private:
    void draw_sizes();
    void check_message() const;
    void check_hits(unsigned length) const;

    Framing framing_;
    Traffic traffic_;
    Design design_;
    bool ended_ = false;
};

/// What a bench gives an input, from one `last` to the next.
struct SentPacket {
    Word symbols;
    std::vector<std::uint8_t> erased{};  ///< one flag a symbol, or none
    unsigned parity = 0;
    std::optional<std::size_t> hole{};  ///< a symbol whose `tkeep` is low
    Cycle due = 0;                      ///< it is not on offer before this edge
};

/// What an output gives.
struct TakenPacket {
    Word symbols;
    Verdict verdict;
    bool misframed = false;
    BitFlips flips;
    std::vector<bool> failed_codewords{};  ///< with --codeword-status
    const char* breach = nullptr;          ///< the first rule of the port that it broke
};

/// One word as the hardware's ports see it. That is a codeword, unless a core builds the framing in.
struct Packet {
    std::uint64_t number = 0;
    Word message;
    unsigned parity = 0;
    Hits hits;
    bool slips_before_encoder = false;  ///< a misframed message goes ahead of its own
    bool slips_before_decoder = false;  ///< the word itself is misframed, or a packet that holds some of it

    /// A level fills these in, and the scoreboard judges them.
    Word encoded;
    TakenPacket decoded;

    Cycle arrival = 0;  ///< at the decoder

    /// The encoded word as it reaches the decoder.
    SentPacket received() const;
};

/// Packets of one size. The codec is quickest on many at once.
struct TrafficBatch {
    std::shared_ptr<const Framing> words;  ///< how its codewords make the user's words
    std::shared_ptr<const Framing> ports;  ///< and its packets
    std::vector<Packet> packets;
    std::vector<Damage> damage;  ///< of each codeword, if the design's time depends on it
};

/// Whether a bench's channel takes each packet whole before it sends it on, as it must if a packet can be
/// anything but one whole codeword.
inline bool has_odd_packets(const Plan& plan, const Traffic& traffic) {
    return plan.core.packs || traffic.slips > 0;
}

/// Where the parity varies, each value of it gets its own code and codec, whose tables grow with the field.
/// Call this before adding one. It keeps all of a small field's, and only a few of a large one's.
template <class Value>
void forget_if_large(std::map<unsigned, Value>& by_parity, const Code& code) {
    if (by_parity.size() * code.field().size() > 1U << 19) by_parity.clear();
}

/// Cuts the traffic into batches, so that memory does not grow with the number of words.
class Batches {
public:
    Batches(const Framing& framing, const Traffic& traffic, const Plan& plan);
    /// False when the traffic has ended.
    bool fill(TrafficBatch& batch);
    /// The same in two steps, for a level that may need only the hits. The first may leave out the messages.
    bool fill_hits(TrafficBatch& batch);
    void fill_messages(TrafficBatch& batch);
    /// For a packet that follows the traffic's last.
    Cycle next_arrival() { return arrivals_[0].next(); }
    /// Whether a packet slips on its way to the encoder, and to the decoder.
    std::pair<bool, bool> slips_of(std::uint64_t packet) const;
    /// A packet's message or word, made into one that the encoder or the decoder must flag.
    SentPacket misframed(SentPacket sent, const Packet& packet, bool decodes) const;

private:
    /// These give the word that was drawn to its packet, or to one for each of its codewords.
    void place_message(Packet* packets);
    void place_hits(Packet* packets) const;
    unsigned packets_a_word() const { return words_->blocks() / ports_->blocks(); }
    std::shared_ptr<const Framing> framing_of_word();

    std::shared_ptr<const Framing> words_;
    std::shared_ptr<const Framing> ports_;
    Design design_;
    unsigned shared_;  // the later packets of a convolutional line that hold some of a word
    std::uint64_t seed_;
    double slips_;
    std::vector<ArrivalTimes> arrivals_;  // of each channel, which take the packets in turn
    WordDraws draws_;
    std::uint64_t packets_ = 0;
    std::map<unsigned, Code> codes_;  // by their parity
    Word messages_;
};

}  // namespace rssim
