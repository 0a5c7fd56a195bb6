#pragma once

#include <string>
#include <utility>
#include <vector>

/// An error names a setting in the words of whoever asked. Code refers to a setting by its flag with no
/// dashes in front, such as "delay-depth", and these functions spell it.
namespace rssim {

enum class Wording {
    fields,  ///< delay_depth: the library's, and the default
    flags,   ///< --delay-depth
    labels   ///< delay depth, as on the panel's page
};

/// For the whole process. Call it before any thread starts.
void set_wording(Wording wording);

/// For one thread, while this lives.
class WordingScope {
public:
    explicit WordingScope(Wording wording);
    ~WordingScope();
    WordingScope(const WordingScope&) = delete;
    WordingScope& operator=(const WordingScope&) = delete;

private:
    Wording own_;
    const Wording* outer_;
};

std::string setting_name(const std::string& word, Wording wording);
std::string setting_name(const std::string& word);

/// Settings, each with its value.
using SettingValues = std::vector<std::pair<std::string, std::string>>;
/// "--arch streaming --lanes 2", or "architecture = streaming and lanes = 2".
std::string spelt(const SettingValues& values);

}  // namespace rssim
