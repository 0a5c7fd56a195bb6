#pragma once

#include "tb/files/design_file.h"
#include "tb/support/process.h"

/// SystemC elaborates once a process, so whatever the panel simulates runs in another rssim.
namespace rssim {

/// `rssim board`, for as long as this object lives.
class SimulatedBoard {
public:
    /// Throws Error with the child's own message if it does not start.
    explicit SimulatedBoard(SavedDesign setup);
    const std::string& terminal() const { return terminal_; }

private:
    std::optional<Process> process_;
    std::string terminal_;
};

/// The output of `rssim explain --json`, of `rssim sim --json` on a few words, and of `rssim explore --html`.
std::string explain_word(const SavedDesign& setup, const Word& sent, const Word& received);
std::string simulate_overlap(const SavedDesign& setup);
std::string explore_designs(const SavedDesign& setup);

}  // namespace rssim
