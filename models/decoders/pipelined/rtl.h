#pragma once

#include "models/blocks/solver/solver_rtl.h"

namespace rssim::hdl {

Part pipelined_syndrome_rtl(const Plan& plan);
Part pipelined_chien_rtl(const Plan& plan);
Part pipelined_forney_rtl(const Plan& plan);
void epibma_rtl(SolverRtl& s);

}  // namespace rssim::hdl
