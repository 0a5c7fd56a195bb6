#include "models/board/settings.h"

#include <cmath>
#include <iomanip>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/base/wording.h"

namespace rssim {

BoardTiming BoardTiming::of(double clock_hz, double baud, double silence_seconds) {
    const double exact = clock_hz / baud;
    const double clocks = std::fmin(std::fmax(std::round(exact), oversampling), limits::max_clocks_per_bit);
    if (!(std::abs(exact - clocks) <= 0.01 * clocks)) {
        throw Error(setting_name("baud"), " is ", std::setprecision(9), baud, ", but a bit must last from ",
                    oversampling, " to ", limits::max_clocks_per_bit,
                    " whole clocks, within 1%: the nearest rate is ", clock_hz / clocks);
    }
    const double silence = std::round(silence_seconds * clock_hz);
    const double shortest = 20 * clocks;
    if (!(silence >= shortest && silence <= limits::max_silence_cycles)) {
        throw Error(setting_name("silence"), " is ", silence_seconds, " s, but must be from ",
                    shortest / clock_hz, " s (two bytes) to ", limits::max_silence_cycles / clock_hz, " s");
    }
    return {static_cast<unsigned>(clocks), static_cast<unsigned>(silence)};
}

}  // namespace rssim
