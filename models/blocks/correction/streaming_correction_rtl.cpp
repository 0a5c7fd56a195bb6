#include "models/base/error.h"
#include "models/blocks/rtl.h"

namespace rssim::hdl {

Part streaming_correction_rtl(const Plan& plan) {
    Block b(plan, "rs_correction", "Adds each beat of error values to the delayed word.",
            item_type<DecodedBeat>(plan), plan.stage("correction").depth);
    Exprs data = delayed_beat(b, b.in_moves);
    for (unsigned lane = 0; lane < plan.lanes; ++lane) data[lane] = data[lane] ^ b.in_row("data")[lane];
    return b.finish(b.not_full, b.in_moves,
                    {{"data", data},
                     {"last", b.in_row("last")},
                     {"failed", b.in_row("failed")},
                     {"corrections", b.in_row("corrections")}});
}

}  // namespace rssim::hdl
