#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/base/error.h"
#include "tb/support/scratch.h"

namespace rssim {

/// A program started from a list of arguments, never through a shell, in a process group of its
/// own. The group is killed when this object dies, and however rssim ends.
class Process {
public:
    struct Result {
        int status = 0;  ///< 128 + the signal, if one ended it
        std::string out;
        std::string err;
    };

    /// `input` is its whole standard input. An empty `folder` is the current one.
    explicit Process(const std::vector<std::string>& arguments, const std::string& input = "",
                     const std::filesystem::path& folder = {});

    /// Its next line of output, or nothing if it ends, or `seconds` pass, first.
    std::optional<std::string> read_line(double seconds);
    /// Waits for its end. It is killed after `seconds`, unless that is 0.
    Result finish(double seconds = 0);

private:
    struct Running;
    std::shared_ptr<Running> running_;
};

inline std::string first_line(const std::string& text) {
    return text.substr(0, text.find('\n'));
}

/// Runs it to its end. Throws Error, with its first complaint, if it fails.
inline Process::Result run_program(const std::vector<std::string>& arguments,
                                   const std::filesystem::path& folder = {}) {
    Process::Result result = Process(arguments, "", folder).finish();
    if (result.status != 0) throw Error(arguments[0], " failed: ", first_line(result.err));
    return result;
}

/// The running program, for starting it again: a process can simulate only one design.
inline std::string own_path() {
    return std::filesystem::read_symlink("/proc/self/exe");
}

/// Throws an Error that gives the command to install `package`, unless `program` is on PATH.
void require_tool(const std::string& program, const std::string& package,
                  const std::string& system = "Debian");

}  // namespace rssim
