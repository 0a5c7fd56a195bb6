#include "models/design/objection.h"

#include <algorithm>

namespace rssim {
namespace {

std::string advice_of(const Objection& objection) {
    std::string text;
    for (const SettingValues& changes : {objection.nearest, objection.otherwise}) {
        if (!changes.empty())
            text += (text.empty() ? ": the nearest design has " : "; or give ") + spelt(changes);
    }
    return text;
}

}  // namespace

SettingValues merged(SettingValues first, const SettingValues& second) {
    for (const auto& each : second) {
        const auto same = [&](const auto& other) { return other.first == each.first; };
        if (std::none_of(first.begin(), first.end(), same)) first.push_back(each);
    }
    return first;
}

NoSuchDesign::NoSuchDesign(Objection cause)
    : Error(cause.problem, advice_of(cause)), objection(std::move(cause)) {}

}  // namespace rssim
