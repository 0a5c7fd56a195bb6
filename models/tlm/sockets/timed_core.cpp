#include <algorithm>

#include "models/tlm/sockets/core.h"
#include "models/tlm/timed/timed_codec.h"

namespace rssim {
namespace {

template <class Chain>
class TimedCore : public CodecCore {
public:
    /// The chain is busy with a word for `idle_beats` after its last beat in: the encoder's parity.
    template <class... Arguments>
    TimedCore(unsigned beats, unsigned idle_beats, const Arguments&... arguments)
        : chain_(arguments...), beats_(beats), idle_beats_(idle_beats) {
        chain_.next(end_);
    }

    void take(WordJob& job) override {
        std::copy(job.input.begin(), job.input.end(), job.output.begin());
        Burst burst{1, job.input.data(), job.output.data(), job.erased.empty() ? nullptr : job.erased.data(),
                    &job.verdict};
        const Cycle first = std::max(job.offered, free_);
        const Span taken = chain_.put({&burst, 0}, {first, first + beats_ - 1});
        free_ = taken.last + 1;
        job.taken = taken.last - idle_beats_;
        job.left = end_.span.last;
    }

    void finish(WordJob& /*job*/) override {}

private:
    Chain chain_;
    OpenEnd end_;
    Cycle beats_;
    Cycle idle_beats_;
    Cycle free_ = 0;
};

}  // namespace

std::unique_ptr<CodecCore> make_timed_core(CodecRole role, const Plan& plan) {
    if (role == CodecRole::encoder)
        return std::make_unique<TimedCore<TimedEncoder>>(plan.beats, plan.beats - plan.message_beats, plan);
    return std::make_unique<TimedCore<TimedDecoder>>(plan.beats, 0, "decoder", plan);
}

}  // namespace rssim
