#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace rssim {

/// A user's own Verilog: the .v and .sv files in a folder, or in its `verilog` folder if it has one.
class VerilogFolder {
public:
    /// Throws Error unless it defines one of these modules.
    VerilogFolder(const std::string& path, const std::vector<std::string>& tops);

    const std::filesystem::path& path() const { return path_; }
    /// Those of the tops that it defines.
    const std::vector<std::string>& tops() const { return tops_; }
    /// And the others.
    const std::vector<std::string>& missing_tops() const { return missing_tops_; }
    bool defines(const std::string& module) const { return definers_.count(module) != 0; }

    /// Links the folder into a tool's own, and returns the files that a module needs, by their paths from
    /// there and in the order to read them. So a bench or another top beside it is never read.
    std::vector<std::string> sources_in(const std::filesystem::path& folder, const std::string& module) const;
    /// That link's name.
    static constexpr const char* link = "your_rtl";
    /// A tool's message, with the files' paths as the user knows them.
    std::string with_own_paths(std::string message) const;

private:
    void scan(const std::string& file);
    void gather(const std::string& name, std::set<std::string>& taken, std::vector<std::string>& order) const;

    std::filesystem::path path_;
    std::vector<std::string> tops_;
    std::vector<std::string> missing_tops_;
    std::vector<std::string> macro_files_;                   // that define no module
    std::map<std::string, std::set<std::string>> definers_;  // the files of each module and package
    std::map<std::string, std::set<std::string>> names_;     // all that each file mentions
};

}  // namespace rssim
