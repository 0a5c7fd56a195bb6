#pragma once

#include "models/blocks/rtl.h"

namespace rssim::hdl {

Part direct_syndrome_rtl(const Plan& plan);
Part peterson_rtl(const Plan& plan);
Part direct_forney_rtl(const Plan& plan);
Part direct_chien_rtl(const Plan& plan);
Part direct_correction_rtl(const Plan& plan);

}  // namespace rssim::hdl
