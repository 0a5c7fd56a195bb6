#include "tb/support/interrupt.h"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>

#include "models/base/limits.h"

namespace rssim {
namespace {

std::array<std::atomic<const InterruptCleanup*>, 4 * limits::max_threads> cleanups{};
std::atomic<bool> deferring{false};
std::atomic<int> deferred_signal{0};
std::atomic<bool> ending{false};

/// While the handler cleans up, other threads must start nothing new, and free nothing that it reads.
void stop_if_ending() {
    while (ending) pause();
}

void on_signal(int number) {
    if (int none = 0; deferring && number != SIGPIPE && deferred_signal.compare_exchange_strong(none, number))
        return;
    ending = true;
    for (const auto kind :
         {InterruptCleanup::processes, InterruptCleanup::trees, InterruptCleanup::empty_folders}) {
        for (const auto& slot : cleanups) {
            if (const InterruptCleanup* cleanup = slot.load()) cleanup->run(kind);
        }
    }
    std::signal(number, SIG_DFL);
    std::raise(number);
}

void remove_tree(const char* path) {
    if (unlink(path) == 0 || errno == ENOENT) return;
    // A signal handler may not walk a folder, but it may start a program that does.
    const pid_t child = _Fork();
    if (child == 0) {
        execl("/bin/rm", "rm", "-rf", "--", path, nullptr);
        _exit(1);
    }
    waitpid(child, nullptr, 0);
}

}  // namespace

void handle_interrupts() {
    struct sigaction action {};
    action.sa_handler = on_signal;
    sigfillset(&action.sa_mask);
    // A shell ignores SIGINT in `rssim board &`, but a script must still be able to end it so.
    for (const int number : {SIGINT, SIGTERM, SIGPIPE}) sigaction(number, &action, nullptr);
    if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) sigaction(SIGHUP, &action, nullptr);  // nohup stays in force
    std::signal(SIGXFSZ, SIG_IGN);  // a file size limit becomes a write error, like a full disk
}

void defer_interrupts() {
    deferring = true;
}

bool interrupted() {
    return deferred_signal != 0;
}

void end_by_deferred_signal() {
    if (interrupted()) on_signal(deferred_signal);
}

InterruptCleanup::InterruptCleanup(Kind kind, std::vector<std::string> paths)
    : kind_(kind), paths_(std::move(paths)) {
    enrol();
}

InterruptCleanup::InterruptCleanup(pid_t group) : kind_(processes), group_(group) {
    enrol();
}

void InterruptCleanup::enrol() {
    for (auto& slot : cleanups) {
        const InterruptCleanup* vacant = nullptr;
        if (slot.compare_exchange_strong(vacant, this)) break;
    }
    if (ending) run(kind_);
    stop_if_ending();
}

InterruptCleanup::~InterruptCleanup() {
    stop_if_ending();
    for (auto& slot : cleanups) {
        const InterruptCleanup* self = this;
        if (slot.compare_exchange_strong(self, nullptr)) return;
    }
}

void InterruptCleanup::run(Kind kind) const {
    if (kind != kind_) return;
    if (group_ > 0) kill(-group_, SIGKILL);
    for (const std::string& path : paths_) {
        if (kind == trees) remove_tree(path.c_str());
        if (kind == empty_folders) rmdir(path.c_str());
    }
}

}  // namespace rssim
