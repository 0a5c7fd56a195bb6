#include "tb/app/terminal/terminal.h"

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/app/terminal/board_bench.h"
#include "tb/app/terminal/byte_bench.h"

namespace rssim {
namespace {

using Time = std::chrono::steady_clock;

constexpr unsigned simulated_silence_bits = 40;

class PseudoTerminal {
public:
    PseudoTerminal() {
        termios raw{};
        cfmakeraw(&raw);
        raw.c_cflag |= CREAD | CLOCAL;
        cfsetspeed(&raw, B115200);  // any will do: a pseudo-terminal has no line
        // The host's end stays open here too, so that hosts can come and go.
        if (openpty(&ours_, &hosts_, nullptr, &raw, nullptr) != 0)
            throw Error("cannot open a pseudo-terminal: ", std::strerror(errno));
        fcntl(ours_, F_SETFL, O_NONBLOCK);
    }
    ~PseudoTerminal() {
        close(ours_);
        close(hosts_);
    }
    PseudoTerminal(const PseudoTerminal&) = delete;
    PseudoTerminal& operator=(const PseudoTerminal&) = delete;

    std::string path() const { return ptsname(ours_); }

    /// Writes what it can of `unread`, and waits for some bytes, the deadline, or Ctrl-C.
    std::string transfer(std::string& unread, std::optional<Time::time_point> deadline) const {
        const ssize_t written = unread.empty() ? 0 : write(ours_, unread.data(), unread.size());
        if (written > 0) unread.erase(0, written);
        pollfd wanted{ours_,
                      static_cast<short>((unread.size() < limits::max_unread_bytes ? POLLIN : 0) |
                                         (unread.empty() ? 0 : POLLOUT)),
                      0};
        const std::int64_t nanoseconds =
            deadline ? std::max<std::int64_t>((*deadline - Time::now()) / std::chrono::nanoseconds(1), 0) : 0;
        const timespec timeout{nanoseconds / 1'000'000'000, nanoseconds % 1'000'000'000};

        // With signals held off until the wait begins, none can slip in after the check.
        sigset_t all;
        sigset_t usual;
        sigfillset(&all);
        sigprocmask(SIG_BLOCK, &all, &usual);
        if (!interrupted()) ppoll(&wanted, 1, deadline ? &timeout : nullptr, &usual);
        sigprocmask(SIG_SETMASK, &usual, nullptr);

        std::array<char, 64> bytes{};
        const ssize_t got = (wanted.revents & POLLIN) != 0 ? read(ours_, bytes.data(), bytes.size()) : 0;
        return {bytes.data(), static_cast<std::size_t>(std::max<ssize_t>(got, 0))};
    }

private:
    int ours_ = -1;
    int hosts_ = -1;
};

template <class Bench>
void serve(Bench& bench, const TerminalSettings& settings,
           const std::function<void(const std::string&)>& announce) {
    bench.exchange({});
    const PseudoTerminal terminal;
    defer_interrupts();
    announce(terminal.path());

    const auto silence =
        std::chrono::duration_cast<Time::duration>(std::chrono::duration<double>(settings.silence_seconds));
    std::string unread;
    std::optional<Time::time_point> drop_at;
    while (!interrupted()) {
        const std::string bytes =
            terminal.transfer(unread, unread.size() < limits::max_unread_bytes ? drop_at : std::nullopt);
        if (!bytes.empty()) {
            unread += bench.exchange(bytes);
            drop_at = Time::now() + silence;
        } else if (drop_at && Time::now() >= *drop_at && unread.size() < limits::max_unread_bytes) {
            bench.stay_silent();
        }
        if (bench.ready()) drop_at.reset();
    }
}

}  // namespace

void serve_board(const Plan& plan, const TerminalSettings& settings,
                 const std::function<void(const std::string&)>& announce) {
    const BoardTiming timing =
        BoardTiming::of(plan.design.clock_hz, settings.baud, simulated_silence_bits / settings.baud);
    if (settings.vcd.empty()) {
        ByteBench bench("bench", plan, timing);
        return serve(bench, settings, announce);
    }
    BoardBench bench("bench", plan, timing, 1, settings.vcd, settings.inputs);
    serve(bench, settings, announce);
    bench.finish_trace()->commit();
}

}  // namespace rssim
