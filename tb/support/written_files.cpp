#include "tb/support/written_files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <fstream>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/support/fnv.h"

namespace rssim {
namespace {

namespace fs = std::filesystem;

/// Version 1 has no checksums.
constexpr char list_version = '2';
constexpr std::size_t checksum_digits = 16;
constexpr std::size_t most_told = 4;

std::string heading_of(const std::string& command) {
    return "rssim " + command + " wrote these files, and may replace them; version ";
}

/// Empty for anything but a regular file that can be read.
std::string checksum_of(const fs::path& path) {
    std::error_code problem;
    if (!fs::is_regular_file(fs::symlink_status(path, problem))) return "";
    std::ifstream file(path, std::ios::binary);
    std::uint64_t sum = fnv1a("");
    for (std::array<char, 1U << 16> chunk{}; file.read(chunk.data(), chunk.size()).gcount() > 0;)
        sum = fnv1a({chunk.data(), static_cast<std::size_t>(file.gcount())}, sum);
    return file.eof() ? fmt::format("{:016x}", sum) : "";
}

bool is_there(const fs::path& path) {
    std::error_code problem;
    return fs::exists(fs::symlink_status(path, problem));
}

/// NAME.bak, else NAME.bak2 and so on.
fs::path back_up(const fs::path& path) {
    fs::path backup = path.string() + ".bak";
    for (unsigned number = 2; is_there(backup); ++number) backup = join(path.string(), ".bak", number);
    std::error_code problem;
    fs::rename(path, backup, problem);
    if (problem)
        throw Error(path.string(), ": cannot keep it as ", backup.filename().string(), ": ",
                    problem.message());
    return backup;
}

/// From the current folder, if it lies below that.
std::string shown(const fs::path& path) {
    std::error_code problem;
    const fs::path plain = path.lexically_normal();
    const fs::path near = plain.lexically_relative(fs::current_path(problem));
    return (near.empty() || *near.begin() == ".." ? plain : near).string();
}

}  // namespace

// Where a file system has no locks, the work goes on without one.
FolderLock::FolderLock(const fs::path& folder)
    : descriptor_(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
    if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return;
    notice(shown(folder) + ": waiting for another run that is writing there");
    while (flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) {
    }
}

FolderLock::~FolderLock() {
    if (descriptor_ >= 0) close(descriptor_);
}

WrittenFiles::WrittenFiles(fs::path list, std::string command)
    : list_(std::move(list)), command_(std::move(command)) {
    std::error_code problem;
    std::istringstream lines(
        fs::is_regular_file(list_, problem) ? read_file(list_.string(), limits::max_settings_bytes) : "");
    std::string line;
    const auto next_line = [&] {
        if (!std::getline(lines, line)) return false;
        if (!line.empty() && line.back() == '\r') line.pop_back();  // as Git on Windows leaves it
        return true;
    };
    found_ = next_line() && line.rfind(heading_of(command_), 0) == 0;
    if (!found_) return;
    const std::string version = line.substr(heading_of(command_).size());
    if (version != "1" && version != std::string(1, list_version))
        throw Error(list_.string(), ":1: the version is ", version.substr(0, 20),
                    ", but this rssim reads only 1 and ", list_version);
    const std::size_t start = version == "1" ? 0 : checksum_digits + 1;
    for (unsigned number = 2; next_line(); ++number) {
        if (line.find('\0') != std::string::npos)
            throw Error(list_.string(), ":", number,
                        ": the list is damaged, as a name holds a null byte: remove that line");
        if (line.size() <= start) continue;
        std::set<std::string>& checksums = old_[line.substr(start)];
        if (start > 0) checksums.insert(line.substr(0, checksum_digits));
    }
}

std::set<std::string> WrittenFiles::names() const {
    std::set<std::string> names;
    for (const auto& entry : old_) names.insert(entry.first);
    return names;
}

void WrittenFiles::save(const Checksums& checksums) const {
    std::string text = heading_of(command_) + list_version + '\n';
    for (const auto& [name, sums] : checksums) {
        if (name.find('\n') != std::string::npos) continue;  // it then counts as a user's
        // No file has the checksum that stands in for those of version 1.
        for (const std::string& sum : sums.empty() ? std::set{std::string(checksum_digits, '-')} : sums)
            text += join(sum, ' ', name, '\n');
    }
    write_file(list_.string(), text);
}

void WrittenFiles::prepare(const std::map<std::string, fs::path>& fresh) {
    std::vector<std::pair<fs::path, const char*>> at_risk;
    if (!found_ && is_there(list_)) back_up(list_);
    Checksums both = new_ = old_;
    for (const auto& [name, source] : fresh) {
        const fs::path path = list_.parent_path() / name;
        const bool listed = old_.count(name) != 0;
        new_.erase(name);
        if (!source.empty()) new_[name].insert(*both[name].insert(checksum_of(source)).first);
        const std::string sum = checksum_of(path);
        if (!is_there(path) || (!sum.empty() && both.count(name) != 0 && both[name].count(sum) != 0))
            continue;
        at_risk.emplace_back(path, !listed              ? "is not known to be rssim's"
                                   : old_[name].empty() ? "may have changed since an earlier rssim wrote it"
                                                        : "has changed since rssim wrote it");
    }
    save(both);
    for (std::size_t i = 0; i < at_risk.size(); ++i) {
        const auto& [path, why] = at_risk[i];
        const fs::path backup = back_up(path);
        if (i < most_told || at_risk.size() == most_told + 1)
            notice(join(shown(path), " ", why, ", so it is kept as ", shown(backup)));
    }
    if (at_risk.size() > most_told + 1)
        notice(join(at_risk.size() - most_told,
                    " more files are kept in the same way, each with .bak after its name"));
}

void WrittenFiles::finish() {
    save(new_);
}

void commit_with_backups(const std::vector<OutputFile*>& listed, const fs::path& list,
                         const std::string& command, const std::vector<OutputFile*>& others) {
    std::vector<OutputFile*> all = others;
    all.insert(all.end(), listed.begin(), listed.end());
    for (OutputFile* file : all) file->close();
    std::error_code problem;
    const fs::path folder = fs::weakly_canonical(fs::absolute(list, problem).parent_path(), problem);
    std::map<std::string, fs::path> fresh;
    for (const OutputFile* file : listed) {
        if (file->is_regular()) fresh[file->target().lexically_relative(folder).string()] = file->temporary();
    }
    const FolderLock lock(folder);
    WrittenFiles written(folder / list.filename(), command);
    written.prepare(fresh);
    commit_together(all);
    written.finish();
}

}  // namespace rssim
