#pragma once

#include "models/design/plan.h"
#include "models/generate/cost/calibration.h"
#include "models/generate/cost/inventory.h"

namespace rssim {

struct BlockCost {
    std::string name;
    Inventory parts;
    Resources resources;
    double fmax_mhz = 0;
    double fmax_alone_mhz = 0;  ///< with no other block to lengthen its wires
    unsigned lut_levels = 0;
    unsigned gates = 0;   ///< for an ASIC: NAND2 equivalents, with no memory
    bool stated = false;  ///< its parts are what the block states, not a count of its RTL
    /// For an ASIC on a workload, with no memory: for each bit of message.
    std::optional<double> energy_pj_per_bit{};
    /// Its area where another block has a longer path, so that synthesis copies no logic here.
    unsigned least_area = 0;

    unsigned area(Target target) const { return target.is_asic() ? gates : resources.luts; }
};

/// What a design is likely to take, with no synthesis tool.
struct Cost {
    std::vector<BlockCost> blocks;
    BlockCost whole;
};

/// Whether each block has RTL or states its cost, and the design is small enough to count.
bool can_price(const Plan& plan);
/// Throws Error, and says why, unless can_price().
void require_price(const Plan& plan);
/// Of one of the plan's tops.
Cost price(const hdl::Module& top, const Plan& plan, Target target, const Calibration& calibration);
inline Cost price(const hdl::Module& top, const Plan& plan, Target target) {
    return price(top, plan, target, calibration_of(target));
}
/// Its blocks may state their costs. It calls require_price().
Cost price_decoder(const Plan& plan, Target target);

/// For a target with an assumed delay: of these parts, if they take so many LUT levels.
double fmax_by_levels(const Inventory& parts, unsigned levels, Target target);

/// The least and the most that the true figure may be, by the errors that were measured. A clock rate that is
/// from the LUT levels is given one level either way, which Accuracy::levels_within_one shows to hold for
/// most designs.
std::pair<double, double> area_range(const BlockCost& cost, Target target);
std::pair<double, double> fmax_range(const BlockCost& cost, Target target);
/// Sentences on how the estimates are made, and how far they are out.
std::vector<std::string> accuracy_notes(Target target);
std::string energy_note();

}  // namespace rssim
