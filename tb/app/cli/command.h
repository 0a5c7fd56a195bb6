#pragma once

#include <memory>

#include "tb/app/cli/options.h"

namespace rssim {

constexpr int exit_done = 0;
constexpr int exit_failed = 1;  ///< a word failed, a check found a mismatch, or no design fits
constexpr int exit_usage = 2;   ///< any Error

/// Options in, a library call, a report out.
class Command {
public:
    virtual ~Command() = default;
    virtual void declare(Options& options) = 0;
    virtual int run(const Options& options) = 0;
};

struct CommandEntry {
    int rank;  ///< its place in --help
    const char* name;
    const char* summary;
    std::unique_ptr<Command> (*make)();
};

std::vector<CommandEntry>& commands();

/// Each command's file defines one of these.
template <class Type>
struct Registered {
    Registered(int rank, const char* name, const char* summary) {
        commands().push_back(
            {rank, name, summary, []() -> std::unique_ptr<Command> { return std::make_unique<Type>(); }});
    }
};

/// Parses the arguments, and runs the command that they name.
int run_command_line(std::vector<std::string> arguments);

/// An option as --help tells of it.
struct OptionHelp {
    std::string name;
    std::string value;  ///< what stands for it, such as "N" or "a|b"; empty for a flag
    std::string group;
    std::string help;
};

std::vector<OptionHelp> options_of_command(const std::string& name);

/// "rssim ...", quoted for a shell and safe inside a comment.
const std::string& command_line();

}  // namespace rssim
