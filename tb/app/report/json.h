#pragma once

#include <cmath>

#include "tb/support/json.h"

namespace rssim {

/// A whole number prints with no ".0".
inline Json json_number(double value) {
    return value == std::floor(value) && std::abs(value) < 0x1p53 ? Json(static_cast<std::int64_t>(value))
                                                                  : Json(value);
}

}  // namespace rssim
