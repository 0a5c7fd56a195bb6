#pragma once

#include "models/design/plan.h"

namespace rssim {

/// The objection, with advice that leads only to designs that exist. Each check knows only its own rule, so
/// its advice may break another's. Internal.
Objection with_tested_advice(const Objection& objection, const Code& code, const Design& design);

}  // namespace rssim
