#include "tb/support/output_folder.h"

#include <unistd.h>

#include <algorithm>
#include <set>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/support/output_file.h"
#include "tb/support/process.h"

namespace rssim {
namespace {

namespace fs = std::filesystem;

const char* const list_name = ".rssim";

std::string list_heading(const std::string& kind) {
    return "rssim " + kind + " wrote these files, and may replace them; version 1";
}

std::set<std::string> files_written(const fs::path& folder, const std::string& kind) {
    std::error_code problem;
    if (!fs::exists(folder, problem)) return {};
    if (!fs::is_directory(folder))
        throw Error(folder.string(), ": is a file, but the output must be a folder");
    const auto unfinished = [](const fs::directory_entry& entry) {
        return entry.path().filename().string().rfind(".rssim-", 0) == 0;
    };
    if (std::all_of(fs::directory_iterator(folder), fs::directory_iterator(), unfinished)) return {};
    const fs::path list = folder / list_name;
    std::istringstream lines(fs::is_regular_file(list) ? read_file(list.string(), limits::max_settings_bytes)
                                                       : "");
    std::string line;
    if (!std::getline(lines, line) || line != list_heading(kind)) {
        throw Error(folder.string(), ": is not empty, and rssim ", kind,
                    " did not write it, so it is left alone: name a new or an empty folder");
    }
    std::set<std::string> names;
    while (std::getline(lines, line)) {
        const fs::path name(line);
        if (!line.empty() && name.is_relative() && std::find(name.begin(), name.end(), "..") == name.end())
            names.insert(line);
    }
    return names;
}

void replace_files(const fs::path& folder, const std::string& kind,
                   const std::map<std::string, std::string>& files, const std::set<std::string>& old) {
    const ScratchFolder scratch(folder);
    std::string list = list_heading(kind) + "\n";
    for (const auto& [name, text] : files) {
        fs::create_directories((scratch.path() / name).parent_path());
        write_file((scratch.path() / name).string(), text);
        list += name + "\n";
    }
    write_file((folder / list_name).string(), list);
    for (const std::string& name : old) {
        if (files.count(name) != 0) continue;
        std::error_code not_empty;
        fs::remove(folder / name, not_empty);
        if (fs::path(name).has_parent_path()) fs::remove((folder / name).parent_path(), not_empty);
    }
    for (const auto& [name, text] : files) {
        fs::create_directories((folder / name).parent_path());
        fs::rename(scratch.path() / name, folder / name);
    }
}

std::vector<std::string> missing_folders(fs::path path) {
    std::vector<std::string> missing;
    for (std::error_code problem; path.has_relative_path() && !fs::exists(fs::symlink_status(path, problem));
         path = path.parent_path())
        missing.push_back(path.string());
    return missing;
}

}  // namespace

MadeFolder::MadeFolder(const std::string& path)
    : made_(missing_folders(path)), cleanup_(InterruptCleanup::empty_folders, made_) {
    std::error_code problem;
    fs::create_directories(path, problem);
    if (!problem) return;
    remove();
    throw Error(path, ": cannot make the folder: ", problem.message());
}

MadeFolder::~MadeFolder() {
    remove();
}

void MadeFolder::remove() const {
    for (const std::string& folder : made_) rmdir(folder.c_str());
}

void check_folder(const std::string& folder, const std::string& kind) {
    files_written(folder, kind);
}

void write_folder(const std::string& folder, const std::string& kind,
                  const std::map<std::string, std::string>& files) {
    const std::set<std::string> old = files_written(folder, kind);
    for (const auto& [name, text] : files) {
        const fs::path path = fs::path(folder) / name;
        if (old.count(name) == 0 && fs::exists(path))
            throw Error(
                path.string(),
                ": rssim did not write this file, so it is left alone: move it, or name another folder");
    }
    const MadeFolder made(folder);
    try {
        replace_files(folder, kind, files, old);
    } catch (const std::exception& error) {
        const std::string said = error.what();
        throw Error(folder, ": cannot write", said.substr(std::min(said.rfind(": "), said.size())));
    }
}

}  // namespace rssim
