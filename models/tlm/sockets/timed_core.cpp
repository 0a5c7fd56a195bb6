#include <algorithm>

#include "models/codec/fast_codec.h"
#include "models/tlm/sockets/core.h"
#include "models/tlm/timed/timed_tops.h"

namespace rssim {
namespace {

class TimedEncoderCore : public CodecCore {
public:
    explicit TimedEncoderCore(const Plan& plan) : codec_(plan.code), stage_(encoder_stage(plan)) {}

    void take(WordJob& job) override {
        codec_.encode(job.input.data(), job.output.data(), 1);
        const Cycle first = std::max(job.offered, free_);
        free_ = first + stage_.gives;
        job.taken = first + stage_.takes - 1;
        job.left = free_ + stage_.lag;
    }
    void finish(WordJob& /*job*/) override {}

private:
    FastCodec codec_;
    Stage stage_;
    Cycle free_ = 0;
};

class TimedDecoderCore : public CodecCore {
public:
    explicit TimedDecoderCore(const Plan& plan)
        : code_(plan.code),
          codec_(plan.code),
          erasures_(plan.erasures),
          varies_(plan.graph.varies()),
          decoder_(plan) {}

    void take(WordJob& job) override {
        job.output = job.input;
        const std::uint8_t* erased = erasures_ && !job.erased.empty() ? job.erased.data() : nullptr;
        codec_.decode(job.output.data(), erased, &job.verdict, 1);
        const Damage damage = varies_ ? damage_in(job, erased) : Damage();
        const Cycle first = std::max(job.offered, taken_ + 1);
        job.taken = taken_ = decoder_.put({timeline_words, &damage}, {first, first}).last;
        job.left = decoder_.blocks.last_out().last;
    }
    void finish(WordJob& /*job*/) override {}

private:
    Damage damage_in(const WordJob& job, const std::uint8_t* erased) const {
        if (job.verdict.failed) return damage_of_failed(code_, job.input.data(), erased);
        return damage_of(job.verdict,
                         erased == nullptr ? 0 : code_.n() - std::count(erased, erased + code_.n(), 0));
    }

    Code code_;
    FastCodec codec_;
    bool erasures_;
    bool varies_;  // its time depends on the word
    TimedDecoder decoder_;
    Cycle taken_ = -1;
};

}  // namespace

std::unique_ptr<CodecCore> make_timed_core(CodecRole role, const Plan& plan) {
    if (role == CodecRole::encoder) return std::make_unique<TimedEncoderCore>(plan);
    return std::make_unique<TimedDecoderCore>(plan);
}

}  // namespace rssim
