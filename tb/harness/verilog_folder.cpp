#include "tb/harness/verilog_folder.h"

#include <algorithm>
#include <cctype>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/support/output_file.h"

namespace rssim {
namespace {

/// The keywords, names and directives of some Verilog, without its comments and strings.
std::vector<std::string_view> verilog_words(std::string_view text) {
    const auto in_word = [](unsigned char c) {
        return std::isalnum(c) != 0 || c == '_' || c == '$' || c == '`';
    };
    std::vector<std::string_view> words;
    while (!text.empty()) {
        std::size_t end = std::find_if_not(text.begin(), text.end(), in_word) - text.begin();
        if (end > 0) {
            words.push_back(text.substr(0, end));
        } else if (text.substr(0, 2) == "//") {
            end = text.find('\n');
        } else if (text.substr(0, 2) == "/*") {
            end = std::min(text.find("*/", 2), text.size()) + 2;
        } else {
            end = text[0] == '"' ? std::min(text.find_first_of("\"\n", 1), text.size()) + 1 : 1;
        }
        text.remove_prefix(std::min(end, text.size()));
    }
    return words;
}

}  // namespace

VerilogFolder::VerilogFolder(const std::string& path, const std::vector<std::string>& tops) : path_(path) {
    std::error_code problem;
    if (std::filesystem::is_directory(path_ / "verilog", problem)) path_ /= "verilog";
    const std::filesystem::directory_iterator entries(path_, problem);
    if (problem) throw Error(path, ": cannot read it as a folder of Verilog: ", problem.message());
    std::set<std::string> files;
    for (const std::filesystem::path& file : entries) {
        const bool hidden = file.filename().string()[0] == '.';
        if (!hidden && (file.extension() == ".v" || file.extension() == ".sv")) files.insert(file.filename());
    }
    for (const std::string& file : files) scan(file);
    for (const std::string& top : tops) {
        (defines(top) ? tops_ : missing_tops_).push_back(top);
        for (const std::string& file : {top + ".v", top + ".sv"}) {
            if (files.count(file) != 0 && !defines(top))
                throw Error((path_ / file).string(), ": it does not define the module ", top,
                            ", so it would not be used");
        }
    }
    if (tops_.empty())
        throw Error(path_.string(), ": no .v or .sv file there defines the module ", alternatives(tops),
                    "; --name sets the start of that name");
}

void VerilogFolder::scan(const std::string& file) {
    const std::string path = (path_ / file).string();
    if (file.find_first_of("\"$\\\n") != std::string::npos)
        throw Error(path,
                    ": the tools cannot take a quote, a $, a backslash or a line break in a file's name");
    const std::string text = read_file(path, limits::max_verilog_bytes);
    const std::vector<std::string_view> words = verilog_words(text);
    bool any = false;
    for (std::size_t i = 0; i + 1 < words.size(); ++i) {
        if (words[i] != "module" && words[i] != "package" && words[i] != "interface") continue;
        definers_[std::string(words[i + 1])].insert(file);
        any = true;
    }
    if (!any && !words.empty() && words[0][0] == '`') macro_files_.push_back(file);
    for (const std::string_view word : words) names_[file].emplace(word);
}

void VerilogFolder::gather(const std::string& name, std::set<std::string>& taken,
                           std::vector<std::string>& order) const {
    const std::set<std::string>& files = definers_.at(name);
    if (std::any_of(files.begin(), files.end(), [&](auto& file) { return taken.count(file) != 0; })) return;
    const std::string& file = *files.begin();
    if (files.size() > 1)
        throw Error(path_.string(), ": both ", file, " and ", *files.rbegin(), " define ", name);
    taken.insert(file);
    for (const std::string& mentioned : names_.at(file)) {
        if (defines(mentioned)) gather(mentioned, taken, order);
    }
    order.push_back(file);
}

std::vector<std::string> VerilogFolder::sources_in(const std::filesystem::path& folder,
                                                   const std::string& module) const {
    std::filesystem::create_directory_symlink(std::filesystem::absolute(path_), folder / link);
    std::set<std::string> taken;
    std::vector<std::string> order = macro_files_;
    gather(module, taken, order);
    for (std::string& file : order) file = join(link, "/", file);
    return order;
}

std::string VerilogFolder::with_own_paths(std::string message) const {
    const std::string linked = join(link, "/");
    const std::size_t at = message.find(linked);
    return at == std::string::npos ? message : message.replace(at, linked.size(), (path_ / "").string());
}

}  // namespace rssim
