#include "tb/channel/error_model.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/wording.h"

namespace rssim {

FixedWeight::FixedWeight(unsigned length, unsigned m, unsigned errors, unsigned erasures)
    : m_(m), errors_(errors), erasures_(erasures), taken_(length) {
    require_range(setting_name("errors") + " plus " + setting_name("erasures"),
                  std::uint64_t{errors} + erasures, 0, length);
}

void FixedWeight::draw(Random& random, Hits& hits) {
    hits.clear();
    while (hits.size() < errors_ + erasures_) {
        const unsigned index = random.below(static_cast<unsigned>(taken_.size()));
        if (taken_[index] != 0) continue;
        taken_[index] = 1;
        const bool erased = hits.size() >= errors_;
        hits.push_back({index, static_cast<Symbol>(erased ? 0 : 1 + random.below((1U << m_) - 1)), erased});
    }
    for (const Hit& hit : hits) taken_[hit.index] = 0;
}

bool FixedHits::erases() const {
    return std::any_of(hits_.begin(), hits_.end(), [](const Hit& hit) { return hit.erased; });
}

}  // namespace rssim
