#pragma once

#include <functional>

#include "tb/app/explore/design_space.h"
#include "tb/app/explore/limits.h"
#include "tb/harness/damage_law.h"

namespace rssim {

struct ExploredCode {
    CodeChoice choice;
    std::string label;            ///< "RS(255,223) ccsds": no two codes share one
    std::optional<double> ber{};  ///< on the link, if there is one
    bool ber_is_bound = false;
    std::string left_out{};  ///< why it has no design at all
    std::string untried{};   ///< the designs that might be better, if the search was cut short
    /// The link's. With none, each codeword has all the errors that it can correct.
    std::shared_ptr<ErrorModel> errors{};
    std::optional<DamageLaw> law{};
};

/// The question, and all that was found.
struct Exploration {
    Target target{};
    Top top = Top::decoder;
    Limits limits;
    std::string link;  ///< the channel and its point, if a bit error rate was asked for
    bool link_erases = false;
    bool lanes_given = false;
    std::vector<ExploredCode> codes;    ///< by Candidate::code_index
    std::vector<Candidate> candidates;  ///< by code, then by estimated area
    /// Each code or design that could not be priced or synthesized, and why.
    std::vector<std::string> failures;

    std::vector<Miss> misses(const Candidate& c) const { return rssim::misses(c, limits, target); }
    std::vector<Miss> doubts(const Candidate& c) const { return rssim::doubts(c, limits, target); }
    bool fits(const Candidate& c) const { return Standing(c.figures, limits).missed == 0; }
    /// Whether its figures rest on the link's errors, and so do not hold for every word.
    bool is_statistical(const Candidate& c) const {
        return c.plan.graph.varies() && codes[c.code_index].errors;
    }
    /// "RS(255,223), streaming, ribm, fold 4"
    std::string name_of(const Candidate& candidate) const;

    /// The smallest design that meets the limits; or if none does, the one that misses least. It is null only
    /// for a code that has no design.
    const Candidate* best(std::optional<std::size_t> code_index = {}) const;
    /// The same, but null unless it meets the limits.
    const Candidate* recommended() const;
    /// Whether the rival fits, and synthesis could show it to be the smaller.
    bool may_be_smaller(const Candidate& rival, const Candidate& than) const;
};

/// Runs jobs on several threads. No threads means one for each core.
struct Workers {
    unsigned threads = 0;
    /// Gets how many jobs are done, of how many. It is called by one thread at a time.
    std::function<void(std::size_t, std::size_t)> on_progress = [](std::size_t, std::size_t) {};

    /// A job that throws is named in the failures, and the others go on. Those with one cause share a line.
    void run(const std::vector<std::string>& names, std::vector<std::string>& failures,
             const std::function<void(std::size_t)>& job) const;
};

/// Surveys each of the exploration's codes, and searches it for its best design.
void explore(Exploration& exploration, const DesignSpace& space, const Workers& workers);

/// Synthesizes the front's designs that meet the limits, and a few others that could win within the error of
/// their estimates. It goes on until the one recommended has been synthesized.
void confirm(Exploration& exploration, const Workers& workers);

}  // namespace rssim
