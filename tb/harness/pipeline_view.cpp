#include "tb/harness/pipeline_view.h"

#include <algorithm>

#include "tb/harness/clock.h"

namespace rssim {
namespace {

constexpr std::size_t most_marked_corrections = 8;
constexpr Cycle legible_cycles = 34;

/// Marks where the first word enters each block, named for what that block receives.
View marked_view(const Plan& plan, const Timing& timing, const std::vector<Cycle>& corrected) {
    View view;
    view.window = {Clock::first_edge - 1, timing.cycles + 2};
    const auto mark = [&](const std::string& block_name, Cycle later, const std::string& event) {
        for (const BlockActivity& block : timing.blocks) {
            if (block.name == block_name && !block.stays.empty() && !event.empty())
                view.markers.push_back({block.stays[0].from + later, event});
        }
    };
    mark("decoder", 0, "in");  // the RTL is one block
    const std::vector<Stage> stages = plan.stages();
    for (const Stage& stage : stages) mark(stage.unit_name(0), 0, stage.arrival);
    mark(stages.back().unit_name(0), stages.back().lag + 1, "out");
    if (timing.blocks.back().stays.empty()) return view;
    const Cycle end = timing.blocks.back().stays[0].to + 1;
    if (!view.markers.empty() && view.markers.back().edge == end) {  // a word of one beat
        view.markers.back().name += "+status";
    } else {
        view.markers.push_back({end, "status"});
    }
    view.window.last = end + std::max<Cycle>(end / 25, 3);
    for (std::size_t i = 0; i < std::min(corrected.size(), most_marked_corrections); ++i) {
        const auto same = std::find_if(view.markers.begin(), view.markers.end(),
                                       [&](const auto& marker) { return marker.edge == corrected[i]; });
        if (same == view.markers.end()) {
            view.markers.push_back({corrected[i], "fix"});
        } else if (same->name != "fix") {
            same->name += "+fix";
        }
    }
    return view;
}

}  // namespace

View pipeline_view(const Plan& plan, const Timing& timing, const std::vector<Cycle>& corrected) {
    View view = marked_view(plan, timing, corrected);
    // A short word opens close enough to read each symbol, and a long one whole.
    if (plan.beats <= legible_cycles) view.window = {0, legible_cycles};
    view.groups = {{"encoder", "encoder", {}, false},
                   {"channel", "channel", {"error"}},
                   {"decoder in", "decoder", {"in_valid", "in_ready", "in_data", "in_erased"}}};
    for (const Stage& stage : plan.stages()) {
        for (unsigned unit = 0; unit < stage.units; ++unit)
            view.groups.push_back({stage.unit_name(unit), stage.unit_name(unit), {}, unit == 0});
    }
    if (plan.delay_depth > 0) view.groups.push_back({"delay", "delay", {}, false});
    view.groups.push_back(
        {"decoder out", "decoder", {"out_valid", "out_ready", "out_data", "out_failed", "out_corrections"}});
    return view;
}

View transaction_view(const Plan& plan, const Timing& timing) {
    View view = marked_view(plan, timing, {});
    view.clocked = false;
    for (const BlockActivity& block : timing.blocks) view.groups.push_back({block.name, block.name});
    if (!timing.blocks.back().stays.empty()) view.window.last = timing.blocks.back().stays.back().to + 3;
    return view;
}

}  // namespace rssim
