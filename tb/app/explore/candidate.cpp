#include "tb/app/explore/candidate.h"

#include "models/base/error.h"

namespace rssim {

double fill_of(const Resources& resources, Target target) {
    const Device* device = target.device();
    if (device == nullptr) return 0;
    // A logic cell has one LUT and one flip-flop.
    return std::max(1.0 * std::max(resources.luts, resources.flip_flops) / device->luts,
                    1.0 * resources.block_rams / device->block_rams);
}

void Candidate::confirm(const Measurement& real, Target target) {
    confirmed = real;
    figures.area = target.is_asic() ? real.gates : real.resources.luts;
    if (target.assumed_delay() != nullptr)
        figures.fmax_mhz = fmax_by_levels(cost.whole.parts, real.lut_levels, target);
    figures.fmax_mhz = real.fmax_mhz.value_or(figures.fmax_mhz);
    // The placer's refusal says that it overflows, but not by how much.
    figures.fill =
        std::max(fill_of(real.resources, target), real.too_large ? 1 + 1.0 / target.device()->luts : 0);
}

std::string describe(const Plan& plan, Top top) {
    if (top != Top::encoder) return describe(plan.design);
    return join(plan.encoder_lag > 0 ? "pipelined, " : "", plan.lanes, plan.lanes == 1 ? " lane" : " lanes");
}

Figures figures_of(const Plan& plan, const Service& service) {
    Figures figures;
    figures.throughput_mbps = plan.throughput_mbps(service.timing.cycles_per_word);
    figures.latency = service.latency;
    figures.overload = service.overload;
    figures.stall_probability = service.stall_probability.value_or(0);
    return figures;
}

Candidate make_candidate(std::size_t code_index, Plan plan, Service service, Top top, Target target,
                         double ber) {
    if (const Node* node = plan.graph.without_rtl()) throw Error("its ", node->row, " has no RTL to price");
    require_price(plan);
    const auto rtl = top_rtl(top, plan);
    Cost cost = price(*rtl, plan, target);
    Figures figures = figures_of(plan, service);
    figures.area = cost.whole.area(target);
    figures.fmax_mhz = cost.whole.fmax_mhz;
    figures.ber = ber;
    figures.fill = fill_of(cost.whole.resources, target);
    return {code_index, std::move(plan), std::move(service), std::move(cost), figures};
}

}  // namespace rssim
