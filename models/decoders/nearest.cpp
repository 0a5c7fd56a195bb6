#include "models/decoders/nearest.h"

#include <utility>
#include "models/decoders/architectures.h"
#include "models/design/settings.h"

namespace rssim {
namespace {

Design changed(const Design& design, const SettingValues& changes) {
    Setup setup{{}, design};
    for (const auto& [word, text] : changes) {
        for (const Setting& setting : design_settings()) {
            if (!setting.is(word) || setting.choose(setup, text)) continue;
            const Setting::Value value = setting.in(setup);
            if (auto* const* number = std::get_if<unsigned*>(&value)) **number = std::stoul(text);
            if (auto* const* name = std::get_if<std::string*>(&value)) **name = text;
        }
    }
    return setup.design;
}

/// No change at first, then each architecture, and then each of those with each of its solvers.
std::vector<SettingValues> further_changes() {
    std::vector<SettingValues> all{{}};
    for (const Architecture each : architectures()) all.push_back({{"arch", name_of(each)}});
    for (const Architecture each : architectures()) {
        for (const SolverKind& solver : kind_of(each).solvers)
            all.push_back({{"arch", name_of(each)}, {"solver", solver.name}});
    }
    return all;
}

}  // namespace

Objection with_tested_advice(Objection objection, const Code& code, const Design& design) {
    const auto works = [&](const SettingValues& changes) { return exists(code, changed(design, changes)); };
    if (!objection.otherwise.empty() && !works(objection.otherwise)) objection.otherwise.clear();
    if (objection.nearest.empty()) return objection;
    const SettingValues first_thought = std::exchange(objection.nearest, {});
    for (const SettingValues& further : further_changes()) {
        if (!works(merged(further, first_thought))) continue;
        objection.nearest = merged(further, first_thought);
        break;
    }
    return objection;
}

}  // namespace rssim
