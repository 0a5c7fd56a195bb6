#pragma once

#include "models/stream/ports.h"

namespace rssim {

using LaneSymbols = Array<Element, fixed::lanes>;
using LaneFlags = Array<bool, fixed::lanes>;
/// A locator's degree, or a number of erasures: up to r + 1, which stands for any more than r.
using Degree = Count<fixed::parity + 1>;

/// One cycle's symbols, the earliest in lane 0. Words are framed by count, so no block reads `last`.
/// Start from blank<Beat>(plan), which sizes the lanes.
struct Beat {
    LaneSymbols data;
    LaneFlags erased;
    bool last;

    void size_for(const Plan& plan) {
        resize(data, plan.lanes);
        resize(erased, plan.lanes);
    }
    bool operator==(const Beat& other) const {
        return data == other.data && erased == other.erased && last == other.last;
    }
    void show(Watch& watch, const std::string& prefix) const {
        watch.wire(prefix + "data", data);
        watch.lanes(prefix + "erased", erased);
        watch.flag(prefix + "last", last);
    }
};

/// One cycle's symbols with the word's status, which is zero until the last beat.
struct DecodedBeat {
    LaneSymbols data;
    bool last;
    bool failed;
    Degree corrections;

    void size_for(const Plan& plan) { resize(data, plan.lanes); }
    bool operator==(const DecodedBeat& other) const {
        return data == other.data && last == other.last && failed == other.failed &&
               corrections == other.corrections;
    }
    void show(Watch& watch, const std::string& prefix) const {
        watch.wire(prefix + "data", data);
        watch.flag(prefix + "last", last);
        watch.flag(prefix + "failed", failed);
        watch.count(prefix + "corrections", corrections);
    }
};

}  // namespace rssim
