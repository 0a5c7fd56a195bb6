#include "tb/app/explore/link.h"

#include "tb/app/rates/run.h"
#include "tb/app/rates/weights.h"
#include "tb/support/parallel.h"

namespace rssim {

LinkRate link_error_rate(const Framing& framing, const ChannelChoice& channel, double point,
                         unsigned threads) {
    constexpr std::uint64_t most_counted_symbols = 1'000'000'000;
    Study study{{{framing.code().name(), framing, channel}}, {point}};
    study.rare = WeightLaw::known(*make_channel(channel, framing, point), framing);
    if (!study.rare) study.max_words = most_counted_symbols / framing.word_length();
    check(study);
    LinkRate rate{1, true};
    RunSettings settings{threads == 0 ? usable_cores() : threads};
    settings.on_progress = [](double /*point*/, const Counts& /*so_far*/) {};
    settings.on_result = [&](const PointResult& result) {
        const bool rough = !study.rare && result.tally.word_errors() < study.min_errors;
        const double widening = rough && result.fer ? result.fer_interval.high / *result.fer : 1;
        rate = {result.ber ? widening * *result.ber : result.fer_interval.high, rough || !result.ber};
    };
    run_study(study, settings, Cluster());
    return rate;
}

}  // namespace rssim
