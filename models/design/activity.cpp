#include "models/design/activity.h"

#include <algorithm>

namespace rssim {

PortStatistics::PortStatistics(const Plan& plan)
    : round_(plan.design.solvers), slowest_(plan.period_of(plan.slowest_stage())) {}

void PortStatistics::left(Cycle edge) {
    if (inside_.empty()) return;  // a word from nowhere: the scoreboard reports it
    latency_ = std::max(latency_, edge - inside_.front());
    inside_.pop_front();
    if (words_ == 0) first_ = edge;
    if (words_ % round_ == 0) {
        last_ = edge;
        intervals_ = words_;
    }
    ++words_;
}

double PortStatistics::cycles_per_word() const {
    return intervals_ == 0 ? slowest_ : static_cast<double>(last_ - first_) / static_cast<double>(intervals_);
}

Timing time_decoder(const Plan& plan, unsigned words) {
    const std::vector<Stage> stages = plan.stages();
    Timing timing;
    for (const Stage& stage : stages) {
        for (unsigned unit = 0; unit < stage.units; ++unit) timing.blocks.push_back({stage.unit_name(unit)});
    }
    DecoderTimer timer(plan);
    PortStatistics ports(plan);
    for (unsigned word = 0; word < words; ++word) {
        const DecoderTimer::Passage& passage = timer.pass(0);
        ports.entered(passage.in.first);
        ports.left(passage.out.first);
        timing.cycles = passage.out.last + 1;
        for (std::size_t i = 0, row = 0; word < timeline_words && i < stages.size();
             row += stages[i++].units) {
            const Cycle handed_on =
                i + 1 < stages.size() ? passage.stages[i + 1].taken.last : passage.out.last;
            timing.blocks[row + word % stages[i].units].stays.push_back(
                {word, passage.stages[i].taken.first, handed_on - 1});
        }
    }
    timing.latency = ports.latency();
    timing.cycles_per_word = ports.cycles_per_word();
    return timing;
}

}  // namespace rssim
