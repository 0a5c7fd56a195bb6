#include "tb/app/explore/design_timer.h"

#include <cmath>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/decoders/architectures.h"
#include "models/tlm/timed/timed_tops.h"
#include "tb/harness/settling.h"
#include "tb/harness/traffic.h"

namespace rssim {
namespace {

/// Where the words or their arrivals are random, a design is timed on at least so many, and on enough for so
/// many to lie beyond the percentile.
constexpr std::uint64_t fewest_random_words = 20'000;
constexpr double words_beyond = 30;
constexpr std::uint64_t most_kept_codewords = 1U << 23;

}  // namespace

// The words and their arrivals are those of `sim` with its default seed.
DesignTimer::DesignTimer(Top top, const Limits& limits, const Framing& framing, ErrorModel* errors,
                         const std::optional<DamageLaw>& law)
    : top_(top),
      limits_(limits),
      random_words_(errors != nullptr),
      damage_(fullest_damage(framing)),
      of_fullest_(certain_law(damage_)) {
    const auto for_percentile =
        static_cast<std::uint64_t>(std::llround(words_beyond / (1 - limits.percentile.value_or(0) / 100)));
    const std::uint64_t most = most_kept_codewords / framing.blocks();
    words_ = std::max(for_percentile, std::min(fewest_random_words, most));
    if (errors == nullptr) return;
    if (words_ > most)
        throw Error("--percentile needs ", words_, " frames, but at most ", most, " of this depth are timed");
    if (law) of_link_.emplace(*law);
    // The words of a trace are not alike, so no part of it can stand for the rest.
    const std::uint64_t trace_words = errors->words().value_or(0);
    if (const auto longest = std::min<std::uint64_t>(most, limits::max_explored_trace);
        trace_words > longest) {
        too_long_ =
            join("the trace has ", trace_words, " words, but this decoder is explored on at most ", longest,
                 ": cut out its worst part, give another --arch, or time one design with `sim --model tlm`");
        return;
    }
    if (trace_words != 0) words_ = trace_words;
    damage_.clear();
    Hits hits;
    for (std::uint64_t word = 0; word < words_; ++word) {
        Random random(Traffic().seed, Random::errors, word);
        errors->draw(random, hits);
        for (const Damage& codeword : damage_by_hits(hits, framing)) damage_.push_back(codeword);
    }
}

Timing DesignTimer::run(const Plan& plan, std::uint64_t words, bool paced) const {
    TimedDecoder decoder(plan);
    ArrivalTimes arrivals(plan, limits_.load, Traffic().seed);
    for (std::uint64_t word = 0; word < words + plan.core.filling; ++word) {
        if (paced) decoder.arrival = arrivals.next();
        const Cycle edge = decoder.arrival.value_or(0);
        const std::uint64_t codeword = word * plan.design.interleave;
        decoder.put({codeword, &damage_[codeword % damage_.size()]}, {edge, edge});
    }
    Timing timing;
    timing.cycles = decoder.blocks.last_out().last + 1;
    decoder.report(timing);
    return timing;
}

Service DesignTimer::time_but_for_stalls(const Plan& plan) const {
    const unsigned settling = top_ == Top::encoder ? 0 : words_to_settle(plan);
    Service service{top_ == Top::encoder ? time_encoder(plan) : time_decoder(plan, settling)};
    Timing& timing = service.timing;
    service.latency = static_cast<double>(service.worst_latency = timing.latency);
    service.worst_cycles_per_word = timing.cycles_per_word;
    if (top_ == Top::encoder) {
        timing.latencies.add(timing.latency);
        return service;
    }

    const Load& load = limits_.load;
    const double depth = plan.design.interleave;
    const bool random_words = plan.graph.varies() && random_words_;
    if (random_words && !too_long_.empty()) throw Error(too_long_);
    const std::uint64_t words = random_words || load.arrivals != Arrivals::steady ? words_ : settling;
    if (plan.graph.varies()) {
        service.worst_cycles_per_word = steady_period(plan) / depth;
        timing = run(plan, random_words ? words : settling, false);
        // A delay that creeps up spreads the words at the output, but costs no rate.
        if (random_words && timing.stalled_words == 0) timing.cycles_per_word = plan.frame_beats() / depth;
    }
    const double gap = plan.frame_beats() / load.share / depth;
    // Random arrivals need some time to spare.
    service.overload = timing.cycles_per_word / gap * (load.arrivals == Arrivals::steady ? 1 : 1 + 1e-6);
    if (load.paced() && service.keeps_up()) {
        const Timing at_load = run(plan, words, true);
        timing.latency = at_load.latency;
        timing.latencies = at_load.latencies;
        timing.cycles_per_word = gap;
    }
    if (limits_.percentile)
        service.latency = static_cast<double>(timing.latencies.percentile(*limits_.percentile));
    return service;
}

Service DesignTimer::time(const Plan& plan) const {
    Service service = time_but_for_stalls(plan);
    service.stall_probability = stall_probability(plan, limits_.max_stall.value_or(1));
    return service;
}

std::optional<double> DesignTimer::stall_probability(const Plan& plan, std::optional<double> limit) const {
    if (top_ == Top::encoder) return std::nullopt;
    if (!random_words_ || !plan.graph.varies()) return of_fullest_.chance(plan, limits_.load.share);
    if (of_link_) return of_link_->chance(plan, limits_.load.share, limit);
    if (limits_.max_stall)
        throw Error(
            "--max-stall needs the law of a word's errors, which is not known for a trace, nor for bursts "
            "over so deep a frame");
    return std::nullopt;
}

// The worst latency only grows with the queue, so it has no say.
bool DesignTimer::meets_limits(const Plan& plan, const Service& service) const {
    Limits on_time = limits_;
    on_time.clock_mhz = 0;
    if (!on_time.percentile) on_time.max_latency_cycles.reset();
    return Standing(figures_of(plan, service), on_time).missed == 0;
}

std::pair<Plan, Service> DesignTimer::size_and_time(const Code& code, const Design& design) const {
    const Plan usual = make_plan(code, design);
    const auto with_depth = [&](unsigned depth) {
        Design deeper = design;
        deeper.queue_depth = depth;
        return make_plan(code, deeper);
    };
    const bool by_statistics = limits_.max_stall || (limits_.percentile && limits_.max_latency_cycles);
    if (!usual.layout.queues || design.queue_depth != 0 || !by_statistics) return {usual, time(usual)};
    const Plan deepest = with_depth(limits::max_queue_depth);
    if (!meets_limits(deepest, time_but_for_stalls(deepest))) return {usual, time(usual)};

    // It doubles the usual depth until that is enough, and then halves the range.
    std::optional<std::pair<Plan, Service>> least;
    unsigned low = 2;
    unsigned high = limits::max_queue_depth + 1;
    for (unsigned depth = usual.design.queue_depth; low < high;
         depth = least ? (low + high) / 2 : std::min(2 * depth, limits::max_queue_depth)) {
        Plan plan = with_depth(depth);
        Service service = time_but_for_stalls(plan);
        if (limits_.max_stall && meets_limits(plan, service))
            service.stall_probability = stall_probability(plan, limits_.max_stall);
        if (meets_limits(plan, service)) {
            high = depth;
            least.emplace(std::move(plan), std::move(service));
        } else {
            low = depth + 1;
        }
    }
    if (!least) return {usual, time(usual)};
    if (!limits_.max_stall) least->second = time(least->first);
    return *least;
}

}  // namespace rssim
