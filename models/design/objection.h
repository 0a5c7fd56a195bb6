#pragma once

#include "models/base/error.h"
#include "models/base/wording.h"

namespace rssim {

/// Why a design cannot be built.
struct Objection {
    std::string problem;
    SettingValues nearest{};    ///< the changes that keep what was asked for
    SettingValues otherwise{};  ///< and those that give it up
};

/// `first`, and then the settings of `second` that it lacks.
SettingValues merged(SettingValues first, const SettingValues& second);

/// Internal. make_plan() tries its advice out before a user sees it.
class NoSuchDesign : public Error {
public:
    explicit NoSuchDesign(Objection cause);

    Objection objection;
};

}  // namespace rssim
