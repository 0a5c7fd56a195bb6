#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tb/support/process.h"

/// Each benchmark measures rssim and its peer in the same run, and compares them.
/// RSSIM_PROGRAM is the path of the program.
namespace rssim::bench {

/// Each benchmark's file defines one. `./run bench NAME...` runs those named.
struct Registered {
    Registered(const char* name, void (*run)());
};

/// The shortest of `repeats` runs, in seconds.
double seconds(const std::function<void()>& work, int repeats = 3);

/// Of a program, from the kernel's high-water mark while it runs. wait4's figure would include this
/// process's memory.
double peak_megabytes(std::vector<std::string> arguments);

/// Prints a row: rssim's rate, the peer's, their ratio, and whether that reaches `target`.
/// A target of 0 only informs. A missed target makes the exit status 1.
void compare(const std::string& what, double ours, const std::string& peer, double theirs,
             const std::string& unit, double target);

}  // namespace rssim::bench
