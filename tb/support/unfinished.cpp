#include "tb/support/unfinished.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <mutex>
#include <random>
#include <set>

#include "models/base/error.h"
#include "models/base/read_whole.h"

namespace rssim {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view part_prefix = ".rssim-";
constexpr std::string_view part_suffix = ".part";

/// Only once for each folder, which may be large.
void remove_abandoned(const fs::path& folder) {
    static std::set<fs::path> cleared;
    static std::mutex clearing;
    const std::lock_guard lock(clearing);
    if (!cleared.insert(folder).second) return;
    std::error_code problem;
    for (fs::directory_iterator entry(folder, problem), end; entry != end; entry.increment(problem)) {
        if (!is_unfinished(entry->path())) continue;
        const int part = open(entry->path().c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
        if (part < 0) continue;
        struct stat status {};
        if (fstat(part, &status) == 0 && status.st_uid == geteuid() && flock(part, LOCK_SH | LOCK_NB) == 0)
            fs::remove_all(entry->path(), problem);
        close(part);
    }
}

}  // namespace

bool is_unfinished(const fs::path& path) {
    const std::string stem = path.stem().string();
    std::uint64_t number = 0;
    return path.extension() == part_suffix && stem.rfind(part_prefix, 0) == 0 &&
           read_whole(std::string_view(stem).substr(part_prefix.size()), number);
}

Unfinished::Unfinished(Kind kind, const fs::path& parent) {
    // Not by the process's number, which a killed run in a container may have had too.
    static std::atomic<std::uint64_t> serial = std::uint64_t{std::random_device()()} << 32;
    remove_abandoned(parent);
    // Another run may take it for abandoned before it is locked.
    for (std::error_code problem; descriptor_ < 0 || !fs::exists(path_, problem);) {
        if (descriptor_ >= 0) close(descriptor_);
        path_ = parent / join(part_prefix, serial++, part_suffix);
        cleanup_.emplace(InterruptCleanup::trees, std::vector{path_.string()});
        const bool made = kind == folder && mkdir(path_.c_str(), 0700) == 0;
        descriptor_ = made           ? open(path_.c_str(), O_RDONLY | O_CLOEXEC)
                      : kind == file ? open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)
                                     : -1;
        if (descriptor_ < 0 && errno != EEXIST && !(made && errno == ENOENT))
            throw std::system_error(errno, std::generic_category());
        // Where a file system has no locks, nothing is taken for abandoned either.
        while (flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) {
        }
    }
}

Unfinished::~Unfinished() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
    close(descriptor_);
}

}  // namespace rssim
