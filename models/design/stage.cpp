#include "models/design/stage.h"

#include <algorithm>

#include "models/base/error.h"

namespace rssim {

unsigned Stage::cycles() const {
    if (holds_word()) return takes + lag + gives - 1;
    return kind == emit ? takes + gives - 1 : std::max(takes, gives);
}

std::string Stage::unit_name(unsigned unit) const {
    return units == 1 ? name : join(name, "_", unit);
}

}  // namespace rssim
