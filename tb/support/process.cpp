#include "tb/support/process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>

#include "models/base/error.h"

namespace rssim {
namespace {

double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

/// An unnamed file, which unlike a pipe never blocks its writer.
int memory_file(const std::string& contents) {
    const int file = memfd_create("rssim", MFD_CLOEXEC);
    if (file < 0 || pwrite(file, contents.data(), contents.size(), 0) < 0) {
        throw Error("cannot start a program: ", std::strerror(errno));
    }
    return file;
}

std::filesystem::path make_scratch(std::filesystem::path parent) {
    std::error_code problem;
    if (parent.empty()) parent = std::filesystem::temp_directory_path(problem);
    if (problem) throw Error("TMPDIR must name a folder for scratch files: ", problem.message());
    std::string pattern = (std::filesystem::absolute(parent) / ".rssim-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr)
        throw Error(parent.string(), ": cannot write: ", std::strerror(errno));
    return pattern;
}

}  // namespace

Process::Process(const std::vector<std::string>& arguments, const std::string& input,
                 const std::filesystem::path& folder) {
    std::array<int, 2> output{};
    if (pipe2(output.data(), O_CLOEXEC) != 0)
        throw Error("cannot start ", arguments.at(0), ": ", std::strerror(errno));
    out_ = output[0];
    err_ = memory_file("");
    const int in = memory_file(input);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, in, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, err_, STDERR_FILENO);
    posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
    if (!folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

    std::vector<char*> pointers;
    pointers.reserve(arguments.size() + 1);
    for (const std::string& argument : arguments) pointers.push_back(const_cast<char*>(argument.c_str()));
    pointers.push_back(nullptr);
    const int problem =
        posix_spawnp(&pid_, arguments.at(0).c_str(), &actions, &attributes, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    close(in);
    close(output[1]);
    if (problem != 0) {
        close(out_);
        close(err_);
        throw Error("cannot start ", arguments[0], ": ", std::strerror(problem));
    }
    cleanup_.emplace(pid_);
}

Process::~Process() {
    if (pid_ != 0) {
        kill(-pid_, SIGKILL);
        cleanup_.reset();
        waitpid(pid_, nullptr, 0);
    }
    close(out_);
    close(err_);
}

bool Process::read_more(double deadline) {
    pollfd waiting{out_, POLLIN, 0};
    std::array<char, 65536> chunk{};
    while (deadline == 0 || now() < deadline) {
        if (poll(&waiting, 1, 100) <= 0) continue;
        const ssize_t got = read(out_, chunk.data(), chunk.size());
        if (got > 0) buffered_.append(chunk.data(), got);
        return got > 0;
    }
    return false;
}

std::optional<std::string> Process::read_line(double seconds) {
    const double deadline = now() + seconds;
    while (buffered_.find('\n') == std::string::npos) {
        if (!read_more(deadline)) return std::nullopt;
    }
    std::string line = buffered_.substr(0, buffered_.find('\n'));
    buffered_.erase(0, line.size() + 1);
    return line;
}

Process::Result Process::finish(double seconds) {
    const double deadline = seconds == 0 ? 0 : now() + seconds;
    while (read_more(deadline)) {
    }
    if (deadline != 0 && now() >= deadline) kill(-pid_, SIGKILL);
    int status = 0;
    while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
    }
    cleanup_.reset();
    pid_ = 0;
    std::string err(std::max<off_t>(lseek(err_, 0, SEEK_END), 0), '\0');
    if (pread(err_, err.data(), err.size(), 0) < 0) err.clear();
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), std::move(buffered_),
            std::move(err)};
}

std::string own_path() {
    return std::filesystem::read_symlink("/proc/self/exe").string();
}

void require_tool(const std::string& program, const std::string& package) {
    const char* path = std::getenv("PATH");
    std::istringstream folders(path == nullptr ? "" : path);
    for (std::string folder; std::getline(folders, folder, ':');) {
        if (access((std::filesystem::path(folder) / program).c_str(), X_OK) == 0) return;
    }
    throw Error(program, " is not installed; on Debian: sudo apt-get install ", package);
}

ScratchFolder::ScratchFolder(const std::filesystem::path& parent)
    : path_(make_scratch(parent)), cleanup_(InterruptCleanup::trees, {path_.string()}) {}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

}  // namespace rssim
