#pragma once

#include "tb/app/explore/limits.h"
#include "tb/harness/stalls.h"

namespace rssim {

/// Times the designs of one code on the exploration's traffic. Threads may share one.
class DesignTimer {
public:
    /// With no `errors`, each codeword has all that it can correct. Throws Error if the percentile needs more
    /// words than it can keep.
    DesignTimer(Top top, const Limits& limits, const Framing& framing, ErrorModel* errors = nullptr,
                const std::optional<DamageLaw>& law = {});

    /// Its chance of a stall is only as exact as the limit needs.
    Service time(const Plan& plan) const;
    /// The design's plan, and its time. If a limit is on a statistic, a queue that it leaves open gets the
    /// least depth that meets the limits on time.
    std::pair<Plan, Service> size_and_time(const Code& code, const Design& design) const;
    std::optional<double> stall_probability(const Plan& plan, std::optional<double> limit = {}) const;

    bool has_random_words() const { return random_words_; }
    /// Of the codewords on which it times a design.
    const std::vector<Damage>& damage() const { return damage_; }

private:
    Timing run(const Plan& plan, std::uint64_t words, bool paced) const;
    Service time_but_for_stalls(const Plan& plan) const;
    bool meets_limits(const Plan& plan, const Service& service) const;

    Top top_;
    Limits limits_;
    bool random_words_;
    std::uint64_t words_;   // for a run in which they or their arrivals are random
    std::string too_long_;  // the refusal of a trace, for a design whose time follows the errors
    std::vector<Damage> damage_;
    StallEstimator of_fullest_;
    std::optional<StallEstimator> of_link_;
};

}  // namespace rssim
