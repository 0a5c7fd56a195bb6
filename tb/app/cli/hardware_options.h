#pragma once

#include "models/generate/cost/resources.h"
#include "models/generate/rtl/tops.h"
#include "models/targets/kit.h"
#include "tb/app/cli/shared_options.h"

namespace rssim {

/// The plan for a command that builds hardware. It refuses, by name, a framing that is not built in.
Plan hardware_plan(const CodeChoice& choice, const Design& design);

void declare_top(Options& options, std::optional<Top>& top, const std::string& help);
void declare_target(Options& options, Target& target);
void declare_kit(Options& options, const Kit*& kit, const std::string& help);

/// --baud and --silence.
struct SerialOptions {
    void declare(Options& options);

    /// With no board the rate is not checked against the clock, as nothing uses it. If --baud is not
    /// given and the clock cannot make a usual rate, it is the nearest that the clock can.
    BoardTiming timing(const Plan& plan, bool has_board) const;

    double baud_at(double clock_hz) const;

    std::optional<double> baud;
    double silence = BoardTiming::default_silence;
};

/// Gives the kit's clock, and refuses a --clock that names another. The baud rate and the silence are built
/// in as numbers of cycles, so no other would do. Call it before SetupOptions::finish().
void take_clock(const Kit& kit, const Options& options, SetupOptions& setup);
/// The same for its clock and its target. It also gives its baud rate, unless --baud names another.
void take_kit(const Kit& kit, const Options& options, SetupOptions& setup, Target& target,
              SerialOptions& serial);

}  // namespace rssim
