#pragma once

#include "tb/harness/traffic.h"

namespace rssim {

/// What a software codec makes of a batch: the work of a level with no clock, or the reference for any level.
/// Its words lie one after another, as the ports have them.
class Answers {
public:
    /// It uses the PlainCodec, or else the FastCodec. If it `trusts_the_bound`, it decodes only when a
    /// codeword has more damage than the code can correct.
    Answers(const Design& design, bool plain_codec, bool trusts_the_bound)
        : design_(design), plain_codec_(plain_codec), trusts_the_bound_(trusts_the_bound) {}

    void work_out(const TrafficBatch& batch);
    /// Its first step, which needs no messages. It gives the `verdicts` that follow from the hits, and
    /// returns whether those are right, as they are if every codeword is within the bound.
    bool weigh(const TrafficBatch& batch);
    /// Fills in what the hardware should give for one of the batch's packets.
    void give(const TrafficBatch& batch, std::size_t index, Packet& packet) const;
    /// The bits that have changed in each of a packet's codewords.
    std::vector<BitFlips> flips(const TrafficBatch& batch, std::size_t index) const;
    std::vector<Damage> damage(const TrafficBatch& batch) const;

    Word sent;
    Word received;
    std::vector<std::uint8_t> erased;  ///< empty if no symbol is
    Word decoded;                      ///< with each failed codeword as it came
    std::vector<Verdict> verdicts;     ///< of each codeword. To fill in a punctured symbol is no correction

private:
    void corrupt(const TrafficBatch& batch);
    void add_flips(const Framing& ports, std::size_t index, unsigned symbol, BitFlips& flips) const;
    void decode_frame(const Framing& ports, Codec& codec, std::size_t index);

    Design design_;
    bool plain_codec_;
    bool trusts_the_bound_;
    std::map<unsigned, std::unique_ptr<Codec>> codecs_;  // by their parity
    Word messages_;
    std::vector<unsigned> erasures_;  // of each codeword
};

}  // namespace rssim
