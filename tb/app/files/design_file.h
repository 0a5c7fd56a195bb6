#pragma once

#include <string>

#include "models/design/settings.h"

namespace rssim {

/// TOML, with `version = 1`, a [code] table and a [design] table.
std::string design_text(const Setup& saved);

/// Throws an Error that starts with NAME:LINE. A key that is left out keeps its default. Each value is
/// checked alone; whether they make a code and a design together is for resolve() and the plan.
Setup parse_design(const std::string& contents, const std::string& name);

Setup load_design(const std::string& path);
/// Before a design is saved: throws Error if the file holds anything else.
void require_design_or_nothing(const std::string& path);

}  // namespace rssim
