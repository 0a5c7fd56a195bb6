#include "tb/app/explore/candidate.h"

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/harness/traffic.h"

namespace rssim {

void Candidate::confirm(const Measurement& real, Target target) {
    confirmed = real;
    figures.area = target == Target::asic ? real.gates : real.resources.luts;
    if (clock_is_by_levels(target)) figures.fmax_mhz = fmax_by_levels(real.lut_levels, target);
    figures.fmax_mhz = real.too_large ? 0 : real.fmax_mhz.value_or(figures.fmax_mhz);
}

std::string describe(const Plan& plan, Top top) {
    if (top != Top::encoder) return describe(plan.design);
    return join(plan.encoder.lag > 0 ? "pipelined, " : "", plan.lanes, plan.lanes == 1 ? " lane" : " lanes");
}

Timing time_top(const Plan& plan, Top top) {
    return top == Top::encoder ? time_encoder(plan) : time_decoder(plan, Traffic().words);
}

Candidate make_candidate(std::size_t code_index, Plan plan, Timing timing, Top top, Target target,
                         double ber) {
    if (!plan.solver_kind.has_rtl()) throw Error("its solver has no RTL to price");
    if (!can_price(plan))
        throw Error("it is too large to price: n - k times the lanes or the solvers may be at most ",
                    limits::max_rtl_multipliers);
    Cost cost = price(*top_rtl(top, plan), plan, target);
    const Figures figures{1.0 * cost.whole.area(target), plan.throughput_mbps(timing.cycles_per_word),
                          static_cast<double>(timing.latency), cost.whole.fmax_mhz, ber};
    return {code_index, std::move(plan), std::move(timing), std::move(cost), figures};
}

}  // namespace rssim
