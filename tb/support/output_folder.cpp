#include "tb/support/output_folder.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <boost/algorithm/string/replace.hpp>
#include <boost/crc.hpp>
#include <fstream>
#include <list>
#include <numeric>

#include "models/base/error.h"
#include "models/base/limits.h"

namespace rssim {
namespace {

namespace fs = std::filesystem;

/// By each file's path from the list's folder.
using Checksums = std::multimap<std::string, std::string>;
/// The file that will take a name, if any.
struct Draft {
    fs::path file;
    bool listed = true;
};

/// Version 1 has no checksums, for which "-" stands. Version 2 has FNV-1a, and 3 adds CRC-64/XZ as "crc:".
const char* const heading = " wrote these files, and may replace them; version ";
const char* const unknown = "is not known to be rssim's";

/// Of the same kind as `like`. Empty for anything but a regular file that can be read.
std::string checksum_of(const fs::path& path, std::string_view like = "crc:") {
    std::ifstream file;
    if (std::error_code problem; is_regular_file(symlink_status(path, problem))) file.open(path);
    if (!file.is_open()) return "";
    const std::istreambuf_iterator<char> bytes(file);
    const auto fnv = [](std::uint64_t sum, unsigned char byte) { return (sum ^ byte) * 0x100000001b3; };
    if (like.rfind("crc:", 0) != 0)
        return fmt::format("{:016x}", std::accumulate(bytes, {}, 0xcbf29ce484222325, fnv));
    using Crc = boost::crc_optimal<64, 0x42f0e1eba9ea3693, ~0ULL, ~0ULL, true, true>;
    return fmt::format("crc:{:016x}", std::for_each(bytes, {}, Crc()).checksum());
}

/// Nothing, unless that command wrote the list.
std::optional<Checksums> read_list(const fs::path& list, const std::string& command) {
    if (std::error_code problem; !is_regular_file(list, problem)) return std::nullopt;
    // Git on Windows changes the line ends.
    std::istringstream lines(
        boost::replace_all_copy(read_file(list, limits::max_settings_bytes), "\r\n", "\n"));
    std::string line;
    const std::string start = "rssim " + command + heading;
    if (!std::getline(lines, line) || line.rfind(start, 0) != 0) return std::nullopt;
    const std::string version = line.substr(start.size(), 20);
    if (version != "1" && version != "2" && version != "3")
        throw Error(list.string(), ":1: the version is ", version, ", but this rssim reads only 1 to 3");
    Checksums checksums;
    for (unsigned number = 2; std::getline(lines, line); ++number) {
        if (line.find('\0') != std::string::npos)
            throw Error(list.string(), ":", number,
                        ": the list is damaged, as a name holds a null byte: remove that line");
        if (version == "1") line.insert(0, "- ");
        if (const std::size_t space = line.find(' '); space != std::string::npos && space + 1 < line.size())
            checksums.emplace(line.substr(space + 1), line.substr(0, space));
    }
    return checksums;
}

/// Or may be, in a folder that cannot be read.
bool is_there(const fs::path& path) {
    std::error_code problem;
    return symlink_status(path, problem).type() != fs::file_type::not_found;
}

dev_t device_of(const fs::path& path) {
    struct stat facts {};
    return stat(path.c_str(), &facts) == 0 ? facts.st_dev : 0;
}

/// NAME.bak, else NAME.bak2 and so on.
fs::path backup_of(const fs::path& path) {
    fs::path backup = path.string() + ".bak";
    for (unsigned i = 2; is_there(backup); ++i) backup = join(path.string(), ".bak", i);
    return backup;
}

/// Empty if the file is as rssim wrote it, or as its draft is.
std::string why_keep(const fs::path& path, const std::string& name, const Checksums& old,
                     const Draft& draft) {
    const auto has = [&](const std::string& sum) { return !sum.empty() && checksum_of(path, sum) == sum; };
    std::string reason = unknown;
    for (auto [entry, end] = old.equal_range(name); entry != end; ++entry) {
        if (has(entry->second)) return "";
        reason = entry->second[0] == '-' ? "may have changed since rssim wrote it"
                                         : "has changed since rssim wrote it";
    }
    return has(checksum_of(draft.file)) ? "" : reason;
}

Error cannot_write(const fs::filesystem_error& error) {
    return Error(error.path1().string(), ": cannot write: ", error.code().message());
}

/// Its constructor does all that is likely to fail, and changes no file.
class Replacement {
public:
    Replacement(Cleanup turn, fs::path list, const std::string& command,
                std::map<std::string, Draft> drafts) try
        : turn_(std::move(turn)), list_(std::move(list)), drafts_(std::move(drafts)) {
        const std::optional<Checksums> old = read_list(list_, command);
        Checksums checksums = old.value_or(Checksums());
        if (!old && is_there(list_)) leaving_[list_] = unknown;
        for (const auto& [name, draft] : drafts_) {
            const fs::path path = list_.parent_path() / name;
            require_room(path.parent_path(), draft);
            if (is_there(path)) leaving_[path] = draft.listed ? why_keep(path, name, checksums, draft) : "";
            checksums.erase(name);
            if (draft.listed && !draft.file.empty() && name.find('\n') == std::string::npos)
                checksums.emplace(name, checksum_of(draft.file));
        }
        std::string text = join("rssim ", command, heading, "3\n");
        for (const auto& [name, checksum] : checksums) text += join(checksum, ' ', name, '\n');
        new_list_ = scratch_.emplace(list_.parent_path()).path() / "list";
        write_draft(new_list_, text, list_);
        announce_backups();
    } catch (const fs::filesystem_error& error) {
        throw cannot_write(error);
    }

    void move_files() const try {
        for (const auto& [path, why] : leaving_)
            why.empty() ? void(fs::remove(path)) : fs::rename(path, backup_of(path));
        fs::rename(new_list_, list_);
        for (const auto& [name, draft] : drafts_) {
            if (!draft.file.empty()) fs::rename(draft.file, list_.parent_path() / name);
        }
        for (const auto& [path, why] : leaving_) rmdir(path.parent_path().c_str());
    } catch (const fs::filesystem_error& error) {
        throw cannot_write(error);
    }

private:
    void require_room(const fs::path& folder, const Draft& draft) {
        if (!draft.file.empty()) subfolders_.push_front(make_folder(folder));
        if (access(folder.c_str(), W_OK | X_OK) != 0 && errno != ENOENT)
            throw Error(folder.string(), ": cannot write: ", std::strerror(errno));
        if (!draft.file.empty() && device_of(draft.file) != device_of(folder))
            throw Error(folder.string(), ": cannot write: it lies on another file system");
    }

    void announce_backups() const {
        constexpr unsigned named = 4;
        unsigned kept = 0;
        for (const auto& [path, why] : leaving_) {
            const std::string shown = path.lexically_normal();
            if (!why.empty() && ++kept <= named)
                notice(join(shown, " ", why, ", so it is kept as ", backup_of(shown).string()));
        }
        if (kept > named) notice(join(kept - named, " more are kept in the same way"));
    }

    Cleanup turn_;
    fs::path list_;
    std::map<std::string, Draft> drafts_;
    std::list<Cleanup> subfolders_;
    std::map<fs::path, std::string> leaving_;  ///< each with the reason to keep it
    std::optional<ScratchFolder> scratch_;
    fs::path new_list_;
};

/// A folder with two lists is locked once, or the run would wait for itself.
Cleanup take_turn(const fs::path& folder) {
    static std::map<fs::path, std::weak_ptr<void>> held;
    Cleanup turn = held[folder].lock();
    if (!turn) held[folder] = turn = lock_folder(folder);
    return turn;
}

}  // namespace

void write_folder(const std::string& folder, const std::string& command,
                  const std::function<std::map<std::string, std::function<std::string()>>()>& files) {
    const Cleanup made = make_folder(folder);
    const Cleanup turn = lock_folder(folder);
    const fs::path list = fs::path(folder) / ".rssim";
    const std::optional<Checksums> old = read_list(list, command);
    if (!old && !std::all_of(fs::directory_iterator(folder), {}, is_scratch))
        throw Error(folder, ": is not empty, and rssim ", command,
                    " did not write it, so it is left alone: name a new or an empty folder");
    const ScratchFolder scratch(folder);
    std::map<std::string, Draft> drafts;
    for (const auto& [name, checksum] : old.value_or(Checksums())) {
        if (name[0] != '/' && ("/" + name + "/").find("/../") == std::string::npos) drafts[name];
    }
    unsigned number = 0;
    for (const auto& [name, make] : files())
        write_draft(drafts[name].file = scratch.path() / join(number++), make(), fs::path(folder) / name);
    const Replacement replacement(turn, list, command, drafts);
    commit_together({}, {[&] { replacement.move_files(); }});
}

Moves moves_with_backups(const std::vector<OutputFile*>& listed, const fs::path& list,
                         const std::string& command, const std::vector<OutputFile*>& others) {
    const fs::path folder = weakly_canonical(absolute(list).parent_path());
    std::map<std::string, Draft> drafts;
    for (const std::vector<OutputFile*>* files : {&listed, &others}) {
        for (OutputFile* file : *files) {
            file->close();
            if (file->is_regular())
                drafts[file->target().lexically_relative(folder)] = {file->draft(), files == &listed};
        }
    }
    const auto replacement = std::make_shared<Replacement>(
        take_turn(folder), fs::proximate(folder) / list.filename(), command, drafts);
    return [replacement] { replacement->move_files(); };
}

}  // namespace rssim
