#include "models/base/wording.h"

#include <algorithm>
#include <array>

#include "models/base/error.h"

namespace rssim {
namespace {

Wording process_wording = Wording::fields;
thread_local const Wording* thread_wording = nullptr;

Wording current_wording() {
    return thread_wording == nullptr ? process_wording : *thread_wording;
}

/// The names that are not just the flag with its dashes replaced.
struct IrregularName {
    const char* word;
    const char* field;
    const char* label;
};
constexpr std::array<IrregularName, 6> irregular_names{
    {{"code", "name", "n,k or name"},
     {"alpha", "alpha", "α"},
     {"non-systematic", "non_systematic", "non-systematic"},
     {"arch", "architecture", "architecture"},
     {"clock", "clock_hz", "clock"},
     {"model", "level", "level"}}};

}  // namespace

void set_wording(Wording wording) {
    process_wording = wording;
}

WordingScope::WordingScope(Wording wording) : own_(wording), outer_(std::exchange(thread_wording, &own_)) {}

WordingScope::~WordingScope() {
    thread_wording = outer_;
}

std::string setting_name(const std::string& word, Wording wording) {
    if (wording == Wording::flags) return "--" + word;
    for (const IrregularName& name : irregular_names) {
        if (word == name.word) return wording == Wording::fields ? name.field : name.label;
    }
    std::string name = word;
    std::replace(name.begin(), name.end(), '-', wording == Wording::fields ? '_' : ' ');
    return name;
}

std::string setting_name(const std::string& word) {
    return setting_name(word, current_wording());
}

std::string spelt(const SettingValues& values) {
    const Wording wording = current_wording();
    std::vector<std::string> parts;
    for (const auto& [word, value] : values)
        parts.push_back(join(setting_name(word), wording == Wording::fields ? " = " : " ", value));
    return joined(parts, wording == Wording::flags ? " " : " and ");
}

}  // namespace rssim
