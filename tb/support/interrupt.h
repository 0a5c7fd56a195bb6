#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace rssim {

/// From now on Ctrl-C, SIGTERM, SIGHUP and a closed pipe first remove what is registered below, and
/// then end the process as that signal does.
void handle_interrupts();

/// For a command that must finish something first: the first Ctrl-C, SIGTERM or SIGHUP only makes
/// interrupted() true, and makes a blocking call return EINTR.
void defer_interrupts();
bool interrupted();
/// If there was one, ends the process by that signal, so that a shell's loop stops too.
void end_by_deferred_signal();

/// The status of a process that Ctrl-C ended.
constexpr int exit_interrupted = 130;

/// While it lives, an interrupt ends this process group, or removes these paths.
class InterruptCleanup {
public:
    /// In the order of the clean-up, so that no process writes into a folder as it is removed.
    enum Kind { processes, trees, empty_folders };

    InterruptCleanup(Kind kind, std::vector<std::string> paths);
    explicit InterruptCleanup(pid_t group);
    ~InterruptCleanup();
    InterruptCleanup(const InterruptCleanup&) = delete;
    InterruptCleanup& operator=(const InterruptCleanup&) = delete;

    /// Only for the signal handler.
    void run(Kind kind) const;

private:
    void enrol();

    Kind kind_;
    std::vector<std::string> paths_;
    pid_t group_ = 0;
};

}  // namespace rssim
