// The one file that sees Boost.Math, which is slow to compile.
#include "tb/app/rates/statistics.h"

#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <cmath>

namespace rssim {

Interval binomial_interval(std::uint64_t events, std::uint64_t trials, double risk) {
    const auto seen = static_cast<double>(events);
    const auto unseen = static_cast<double>(trials - events);
    Interval interval;
    if (events > 0) interval.low = boost::math::ibeta_inv(seen, unseen + 1, risk / 2);
    if (events < trials) interval.high = boost::math::ibetac_inv(seen + 1, unseen, risk / 2);
    return interval;
}

double uncoded_error_rate(double decibels) {
    return std::erfc(std::pow(10, decibels / 20)) / 2;
}

double uncoded_decibels(double error_rate) {
    return 20 * std::log10(boost::math::erfc_inv(2 * error_rate));
}

}  // namespace rssim
