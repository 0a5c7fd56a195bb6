#include "tb/app/cli/hardware_options.h"

#include <cmath>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/decoders/architectures.h"
#include "tb/support/output_file.h"

namespace rssim {

Plan hardware_plan(const CodeChoice& choice, const Design& design) {
    const Framing framing = resolve(choice);
    return make_plan(framing.code(), with_framing(design, framing));
}

void declare_top(Options& options, std::optional<Top>& top, const std::string& help) {
    options.choice<Top>("--top", top,
                        {{"decoder", Top::decoder}, {"encoder", Top::encoder}, {"board", Top::board}}, help);
}

void declare_target(Options& options, Target& target) {
    std::vector<std::pair<std::string, Target>> targets;
    for (const Target each : Target::all()) targets.emplace_back(each.name(), each);
    options.choice<Target>("--target", target, targets, "the FPGA family, or standard cells (xc7)");
}

void declare_kit(Options& options, const Kit*& kit, const std::string& help) {
    std::vector<std::pair<std::string, const Kit*>> choices;
    for (const Kit& each : kits()) choices.emplace_back(each.name, &each);
    options.choice<const Kit*>("--kit", kit, choices, help);
}

void take_clock(const Kit& kit, const Options& options, SetupOptions& setup) {
    const double typed = setup.typed_design().clock_hz;
    if (options.given("--clock") && typed != kit.clock_hz)
        throw Error("--clock is ", typed / 1e6, " MHz, but ", kit.title, " runs at ", kit.clock_hz / 1e6,
                    " MHz: leave it out");
    setup.fix_clock(kit.clock_hz);
}

void take_kit(const Kit& kit, const Options& options, SetupOptions& setup, Target& target,
              SerialOptions& serial) {
    if (options.given("--target") && target.name() != std::string(kit.target))
        throw Error("--target is ", target.name(), ", but --kit ", kit.name, " sets ", kit.target,
                    ": leave it out");
    target = Target(kit.target);
    take_clock(kit, options, setup);
    if (!serial.baud) serial.baud = Kit::baud;
}

double SerialOptions::baud_at(double clock_hz) const {
    if (baud) return *baud;
    const auto nearest_to = [&](double rate) {
        return clock_hz / std::fmax(std::round(clock_hz / rate), BoardTiming::oversampling);
    };
    for (const double usual : BoardTiming::usual_bauds) {
        if (std::abs(nearest_to(usual) / usual - 1) <= 0.01) return usual;
    }
    const double nearest = nearest_to(BoardTiming::default_baud);
    notice(
        join("at this clock the board talks at ", std::llround(nearest), " baud; --baud sets another rate"));
    return nearest;
}

BoardTiming SerialOptions::timing(const Plan& plan, bool has_board) const {
    if (!has_board && (baud || silence != BoardTiming::default_silence))
        notice("--baud and --silence change only the board, which is left out");
    return has_board ? BoardTiming::of(plan.design.clock_hz, baud_at(plan.design.clock_hz), silence)
                     : BoardTiming::of(Design().clock_hz);
}

void SerialOptions::declare(Options& options) {
    options.group("Board");
    options.real("--baud", baud, limits::min_baud, limits::max_baud,
                 "the serial rate (781250; 115200 on a kit, or if the clock cannot make that)");
    options.real("--silence", silence, 1e-9, limits::max_silence_seconds,
                 "seconds after which an unfinished command is dropped (1)");
}

}  // namespace rssim
