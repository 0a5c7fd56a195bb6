#pragma once

#include <string>

#include "models/codec/code_choice.h"
#include "models/design/design.h"

namespace rssim {

/// What a design file holds.
struct SavedDesign {
    CodeChoice code;
    Design design;
};

/// TOML, with `version = 1`, a [code] table and a [design] table.
std::string design_text(const SavedDesign& saved);

/// Throws an Error that starts with NAME:LINE. A key that is left out keeps its default. Each value is
/// checked alone; whether they make a code and a design together is for resolve() and the plan.
SavedDesign parse_design(const std::string& contents, const std::string& name);

SavedDesign load_design(const std::string& path);
/// Before a design is saved: throws Error if the file holds anything else.
void require_design_or_nothing(const std::string& path);

}  // namespace rssim
