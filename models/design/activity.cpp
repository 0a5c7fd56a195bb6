#include "models/design/activity.h"

#include <algorithm>

#include "models/design/core_timing.h"

namespace rssim {

PortStatistics::PortStatistics(const Plan& plan)
    : round_(plan.design.solvers),
      codewords_(plan.design.interleave),
      slowest_(plan.period_of(plan.slowest_stage())) {}

void PortStatistics::left(Cycle edge) {
    if (inside_.empty()) return;  // a word from nowhere: the scoreboard reports it
    latency_ = std::max(latency_, edge - inside_.front());
    inside_.pop_front();
    if (words_ == 0) first_ = edge;
    latest_ = edge;
    if (words_ % round_ == 0) {
        last_ = edge;
        intervals_ = words_;
    }
    ++words_;
}

double PortStatistics::cycles_per_word() const {
    const auto mean = [&](Cycle last, std::uint64_t intervals) {
        return static_cast<double>(last - first_) / static_cast<double>(intervals * codewords_);
    };
    if (intervals_ != 0) return mean(last_, intervals_);
    return words_ < 2 ? slowest_ : std::max(slowest_, mean(latest_, words_ - 1));
}

Timing time_encoder(const Plan& plan) {
    Timing timing{0, plan.encoder.lag + 1, 1.0 * plan.beats, {{plan.encoder.name}}, {}};
    const Cycle frame = Cycle{plan.beats} * plan.design.interleave;
    for (std::uint64_t word = 0; word < timeline_words; word += plan.design.interleave) {
        timing.blocks[0].stays.push_back({word, timing.cycles, timing.cycles + frame - 1 + plan.encoder.lag});
        timing.cycles += frame;
    }
    return timing;
}

Timing time_decoder(const Plan& plan, unsigned words) {
    const std::vector<Stage> stages = plan.stages();
    Timing timing;
    for (const Stage& stage : stages) {
        for (unsigned unit = 0; unit < stage.units; ++unit) timing.blocks.push_back({stage.unit_name(unit)});
    }
    DecoderTimer timer(plan);
    unsigned codeword = 0;
    const CoreTimer::Decode decode = [&](Cycle offered) -> CoreTimer::Passage {
        const DecoderTimer::Passage& passage = timer.pass(offered);
        for (std::size_t i = 0, row = 0; codeword < timeline_words && i < stages.size();
             row += stages[i++].units) {
            const Cycle handed_on =
                i + 1 < stages.size() ? passage.stages[i + 1].taken.last : passage.out.last;
            timing.blocks[row + codeword % stages[i].units].stays.push_back(
                {codeword, passage.stages[i].taken.first, handed_on - 1});
        }
        ++codeword;
        return {passage.in, passage.out};
    };
    CoreTimer core(plan);
    PortStatistics ports(plan);
    for (unsigned word = 0; word < words; ++word) {
        const CoreTimer::Passage passage = core.pass(0, 0, plan.core.final_beat, decode);
        ports.entered(passage.in.first);
        ports.left(passage.out.first);
        timing.cycles = passage.out.last + 1;
    }
    timing.latency = ports.latency();
    timing.cycles_per_word = ports.cycles_per_word();
    return timing;
}

}  // namespace rssim
