#include "tb/support/output_folder.h"

#include <unistd.h>

#include <algorithm>

#include "models/base/error.h"
#include "tb/support/output_file.h"
#include "tb/support/process.h"
#include "tb/support/written_files.h"

namespace rssim {
namespace {

namespace fs = std::filesystem;

using Makers = std::map<std::string, std::function<std::string()>>;

const char* const list_name = ".rssim";

/// Throws Error unless the folder is free for this kind of output.
WrittenFiles files_written(const fs::path& folder, const std::string& kind) {
    std::error_code problem;
    const bool exists = fs::exists(folder, problem);
    if (exists && !fs::is_directory(folder))
        throw Error(folder.string(), ": is a file, but the output must be a folder");
    const bool empty =
        !exists || std::all_of(fs::directory_iterator(folder), fs::directory_iterator(), is_unfinished);
    WrittenFiles written(folder / list_name, kind);
    if (!empty && !written.found()) {
        throw Error(folder.string(), ": is not empty, and rssim ", kind,
                    " did not write it, so it is left alone: name a new or an empty folder");
    }
    return written;
}

std::uint64_t replace_files(const fs::path& folder, const Makers& files, WrittenFiles& written) {
    const ScratchFolder scratch(folder);
    std::map<std::string, fs::path> fresh;
    for (const std::string& name : written.names()) {
        const fs::path path(name);
        if (path.is_relative() && std::find(path.begin(), path.end(), "..") == path.end()) fresh[name];
    }
    std::uint64_t size = 0;
    for (const auto& [name, make] : files) {
        const std::string text = make();
        size += text.size();
        const fs::path& path = fresh[name] = scratch.path() / name;
        fs::create_directories(path.parent_path());
        write_file(path.string(), text);
    }
    written.prepare(fresh);
    for (const auto& [name, source] : fresh) {
        const fs::path path = folder / name;
        std::error_code not_empty;
        if (source.empty()) {
            fs::remove(path, not_empty);
            if (fs::path(name).has_parent_path()) rmdir(path.parent_path().c_str());
        } else {
            fs::create_directories(path.parent_path());
            fs::rename(source, path);
        }
    }
    written.finish();
    return size;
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

std::uint64_t write_folder(const std::string& folder, const std::string& kind, const Makers& files) {
    check_folder(folder, kind);
    const MadeFolder made(folder);
    const FolderLock lock(folder);
    WrittenFiles written = files_written(folder, kind);
    try {
        return replace_files(folder, files, written);
    } catch (const std::exception& error) {
        const std::string said = error.what();
        throw Error(folder, ": cannot write", said.substr(std::min(said.rfind(": "), said.size())));
    }
}

}  // namespace rssim
