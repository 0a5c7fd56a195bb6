#pragma once

#include "tb/app/rates/cluster.h"
#include "tb/app/rates/transmission.h"

namespace rssim {

/// Words to count from one random stream, until either limit is reached.
struct Job {
    Sampler sampler;
    std::uint64_t stream = 0;
    std::uint64_t min_errors = 0;
    std::uint64_t max_words = 0;

    bool finished(const Counts& tally) const {
        return tally.word_errors() >= min_errors || tally.words >= max_words;
    }
};

/// Counts one code's jobs on every thread of every process.
///
/// A job is a sequence of *chunks*, each with its own random stream. They are worked on in rounds, in
/// any order, but added up in order, and those after the one that finishes the job are thrown away.
/// So the result depends on the seed alone, and a job can go on from the end of any round.
class Counter {
public:
    /// Called once on each thread.
    using CodecSource = std::function<std::shared_ptr<Codec>()>;

    Counter(Framing framing, CodecSource codecs, std::uint64_t seed, unsigned threads,
            const Cluster& cluster);

    /// Adds one round, of a fraction of a second, to an unfinished job's tally.
    void advance(const Job& job, Counts& tally);

private:
    std::uint64_t chunks_for(const Job& job, const Counts& tally) const;
    void work(const Job& job, std::uint64_t first, std::vector<Counts>& chunks);

    Framing framing_;
    CodecSource codecs_;
    std::uint64_t seed_;
    const Cluster& cluster_;
    std::uint64_t chunk_words_;
    std::vector<std::unique_ptr<Transmission>> transmissions_;  ///< one a thread
    std::uint64_t workers_;                                     ///< in all the processes
    std::uint64_t pace_;                                        ///< chunks that a round has time for
};

}  // namespace rssim
