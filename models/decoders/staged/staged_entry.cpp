#include "models/blocks/solver/solvers.h"
#include "models/decoders/architectures.h"
#include "models/decoders/decoder_rtl.h"
#include "models/decoders/staged/staged.h"

namespace rssim {
namespace {

hdl::Part staged_rtl(const Plan& plan) {
    using namespace hdl;
    return buffered_decoder_rtl(plan, {{syndrome_rtl(plan), "syndromes"},
                                       {solver_rtl(plan), "solution"},
                                       {staged_chien_rtl(plan), "located"},
                                       {staged_forney_rtl(plan), "repair"},
                                       {staged_correction_rtl(plan), "decoded"}});
}

}  // namespace

ArchitectureKind staged_architecture() {
    return {StagedPipeline::layout(), "StagedPipeline", solver_kinds(), first_solver_unfolded, staged_rtl};
}

}  // namespace rssim
