#pragma once

#include <functional>

#include "models/stream/beat.h"
#include "models/stream/block.h"
#include "tb/channel/error_model.h"

namespace rssim {

/// Adds each word's errors and marks its erasures, whose symbols become 0. It takes one cycle.
class ChannelBlock : public Block<Beat, Beat, fixed::beat_depth> {
public:
    /// The hits of the word that is starting.
    std::function<const Hits&()> next_hits;
    /// Gets each word as it was sent.
    std::function<void(const Word&)> on_word;

    ChannelBlock(const sc_core::sc_module_name& name, const Plan& plan);
    static Stage stage(const Plan& plan) {
        return {"channel", Stage::pass, 0, plan.beat_depth(), 1, plan.beats, plan.beats};
    }

private:
    void clear() override { index_ = 0; }
    bool work() override;
    bool has_work() const override { return false; }
    void show_registers(Watch& watch) const override { watch.wire("error", error_); }

    unsigned index_ = 0;
    Hits hit_at_;
    Word sent_;
    LaneSymbols error_;
    Beat result_;
};

}  // namespace rssim
