#pragma once

#include "models/base/bits.h"
#include "models/stream/ports.h"

namespace rssim {

using LaneSymbols = Array<Element, fixed::lanes>;
using LaneFlags = Array<bool, fixed::lanes>;
/// A locator's degree, or a number of erasures: up to r + 1, which stands for any more than r.
using Degree = Count<fixed::parity + 1>;

/// The width of a number of corrections, or of the degree of a locator that can succeed.
inline unsigned count_bits(const Plan& plan) {
    return bits_for(plan.max_degree);
}

/// One cycle's symbols, the earliest in lane 0. Words are framed by count, so no block reads `last`.
/// Start from blank<Beat>(plan), which sizes the lanes.
struct Beat {
    LaneSymbols data;
    LaneFlags erased;
    bool last;

    void size_for(const Plan& plan) { size_fields(*this, plan); }
    void show(Watch& watch, const std::string& prefix) const { show_fields(*this, watch, prefix); }
    template <class Visit>
    static void fields(Visit visit) {
        visit(&Beat::data, ItemField{"data", ItemField::wire}.times(lane_count));
        visit(&Beat::erased, ItemField{"erased", ItemField::flag}.times(lane_count));
        visit(&Beat::last, ItemField{"last", ItemField::flag});
    }
};

/// One cycle's symbols with the word's status, which is zero until the last beat.
struct DecodedBeat {
    LaneSymbols data;
    bool last;
    bool failed;
    Degree corrections;

    void size_for(const Plan& plan) { size_fields(*this, plan); }
    void show(Watch& watch, const std::string& prefix) const { show_fields(*this, watch, prefix); }
    template <class Visit>
    static void fields(Visit visit) {
        visit(&DecodedBeat::data, ItemField{"data", ItemField::wire}.times(lane_count));
        visit(&DecodedBeat::last, ItemField{"last", ItemField::flag});
        visit(&DecodedBeat::failed, ItemField{"failed", ItemField::flag});
        visit(&DecodedBeat::corrections, ItemField{"corrections", ItemField::count, count_bits});
    }
};

}  // namespace rssim
