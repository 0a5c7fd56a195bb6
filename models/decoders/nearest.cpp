#include "models/decoders/nearest.h"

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

Objection with_tested_advice(const Objection& objection, const Code& code, const Design& design) {
    const auto works = [&](const SettingValues& changes) { return exists(code, changed(design, changes)); };
    const auto widened = [&](const SettingValues& changes) -> SettingValues {
        for (const SettingValues& further : further_changes()) {
            if (!changes.empty() && works(merged(further, changes))) return merged(further, changes);
        }
        return {};
    };
    const SettingValues nearest = widened(objection.nearest);
    if (nearest.empty()) return {objection.problem, widened(objection.otherwise)};
    return {objection.problem, nearest, works(objection.otherwise) ? objection.otherwise : SettingValues()};
}

}  // namespace rssim
