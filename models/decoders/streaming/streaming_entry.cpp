#include "models/blocks/solver/solvers.h"
#include "models/decoders/architectures.h"
#include "models/decoders/decoder_rtl.h"
#include "models/decoders/streaming/streaming.h"

namespace rssim {
namespace {

hdl::Part streaming_rtl(const Plan& plan) {
    using namespace hdl;
    return buffered_decoder_rtl(plan, {{syndrome_rtl(plan), "syndromes"},
                                       {solver_rtl(plan), "solution"},
                                       {streaming_chien_rtl(plan), "trials"},
                                       {streaming_forney_rtl(plan), "errors"},
                                       {streaming_correction_rtl(plan), "decoded"}});
}

}  // namespace

ArchitectureKind streaming_architecture() {
    return {StreamingPipeline::layout(), "StreamingPipeline", solver_kinds(), first_solver_unfolded,
            streaming_rtl};
}

}  // namespace rssim
