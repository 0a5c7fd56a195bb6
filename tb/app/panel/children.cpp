#include "tb/app/panel/children.h"

#include <fmt/format.h>

#include <atomic>
#include <csignal>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/decoders/architectures.h"
#include "tb/harness/settling.h"
#include "tb/support/output_file.h"

namespace rssim {
namespace {

using Arguments = std::vector<std::string>;

/// The arguments of a command that reads its code and design from a file, which lasts as long as this does.
class Call {
public:
    Call(const std::string& command, const Setup& setup, const Arguments& more = {}) {
        const std::string path = (folder_.path() / "design.toml").string();
        write_file(path, design_text(setup));
        arguments = {own_path(), command, "--design", path};
        arguments.insert(arguments.end(), more.begin(), more.end());
    }

    Arguments arguments;

private:
    ScratchFolder folder_;
};

/// Its last line is the reason, after any progress.
[[noreturn]] void fail(const std::string& command, const Process::Result& result) {
    if (result.status == 128 + SIGKILL)
        throw Error("rssim ", command, " took too long, and was stopped; run it in a terminal");
    const std::size_t start = result.err.rfind("rssim: ");
    if (start == std::string::npos) throw Error("rssim ", command, " ended with status ", result.status);
    const std::string reason = result.err.substr(start + std::string_view("rssim: ").size());
    throw Error(first_line(reason));
}

/// Counts the commands that are running, as each connection has a thread that could start one.
struct Running {
    static constexpr unsigned most = 8;
    static inline std::atomic<unsigned> count;
    const bool allowed = ++count <= most;
    ~Running() { --count; }
};

std::string output_of(const Call& call, const std::string& input = "") {
    const Running running;
    if (!running.allowed)
        throw Error("the panel is running ", Running::most, " commands already: try again when one ends");
    Process::Result result = Process(call.arguments, input).finish(limits::max_panel_seconds);
    if (result.status > 1 || result.out.empty()) fail(call.arguments[1], result);
    return std::move(result.out);
}

}  // namespace

SimulatedBoard::SimulatedBoard(Setup setup) {
    // The usual clock, since the board's baud rate must suit it, and a host cannot tell the difference.
    setup.design.clock_hz = Design{}.clock_hz;
    const Call call("board", setup);
    const std::optional<std::string> line =
        process_.emplace(call.arguments).read_line(limits::max_panel_seconds);
    if (!line) fail("board", process_->finish(1));
    terminal_ = *line;
}

std::string lesson_page(const Setup& setup, const Word& sent, const Word& received) {
    return output_of(
        {"explain", setup, {fmt::format("--sent={}", fmt::join(sent, " ")), "--radix=10", "--lesson"}},
        fmt::format("{}\n", fmt::join(received, " ")));
}

std::string simulate_overlap(const Setup& setup) {
    const Plan plan = make_plan(resolve(setup.code).code(), setup.design);
    return output_of({"sim", setup, {"--model=tlm", join("--words=", words_to_settle(plan)), "--json"}});
}

std::string explore_designs(const Setup& setup) {
    Setup need{setup.code};
    need.design.clock_hz = setup.design.clock_hz;
    need.design.errors_only = setup.design.errors_only;
    return output_of({"explore", need, {"--html", "-"}});
}

}  // namespace rssim
