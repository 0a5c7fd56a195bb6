#include "models/tlm/timed/timed_block.h"

#include <algorithm>

namespace rssim {

TimedBlock::TimedBlock(const Stage& stage, bool before_decoder)
    : TimedBlock(stage.name.c_str(), stage, before_decoder) {}

TimedBlock::TimedBlock(const sc_core::sc_module_name& name, const Stage& stage, bool before_decoder)
    : sc_module(name), timer_(stage), before_decoder_(before_decoder) {
    for (unsigned unit = 0; unit < stage.units; ++unit) units_.push_back({stage.unit_name(unit)});
}

Span TimedBlock::put(const Ticket& ticket, Span offered) {
    if (ticket.slot == 0 && transform) transform(*ticket.burst);
    const Stage::Kind kind = stage().kind;
    const Cycle lag = stage().lag;
    auto [taken, result] = timer_.pass(
        offered, kind == Stage::gather || stage().paces ? ticket.source_pauses : ticket.sink_pauses);
    const Span handed_on = next->put(ticket, result);
    timer_.released(handed_on);
    if (kind == Stage::pass) taken = {handed_on.first - lag - 1, handed_on.last - lag - 1};

    const Cycle busy = stage().cycles();
    Cycle occupied = (stage().holds_word() ? timer_.freed() : result.last - lag) - taken.first;
    if (kind == Stage::gather || kind == Stage::pass) {
        const Cycle waiting_since = before_decoder_ && words_ > 0 ? done_ + 1 : taken.first;
        occupied = taken.last - waiting_since + 1 - (before_decoder_ ? ticket.source_pauses : 0);
    }
    done_ = taken.last;

    const auto unit = static_cast<unsigned>(words_ % units_.size());
    BlockActivity& activity = units_[unit];
    activity.busy += busy;
    activity.stalled += std::max<Cycle>(occupied - busy, 0);
    held_up_ = held_up_ || (kind == Stage::pass && occupied > busy);
    const Stay stay{words_++, taken.first, handed_on.last - 1};
    if (stay.word < timeline_words) activity.stays.push_back(stay);
    if (on_stay) on_stay(unit, stay);
    return taken;
}

void TimedBlock::report(Timing& timing) const {
    for (BlockActivity activity : units_) {
        activity.starved = timing.cycles - activity.busy - activity.stalled;
        if (stage().depth > 0)
            timing.fifos.push_back({activity.name, stage().depth, held_up_ ? stage().depth : timer_.peak()});
        timing.blocks.push_back(std::move(activity));
    }
}

}  // namespace rssim
