#include "models/design/design.h"

#include "models/base/error.h"
#include "models/base/wording.h"

namespace rssim {

const std::vector<std::string>& architecture_names() {
    static const std::vector<std::string> names{
#define RSSIM_ARCHITECTURE(name) #name,
#include "models/design/architectures.def"

#undef RSSIM_ARCHITECTURE
    };
    return names;
}

const char* name_of(Architecture architecture) {
    return architecture_names().at(static_cast<std::size_t>(architecture)).c_str();
}

std::string describe(const Design& design) {
    std::string text = join(name_of(design.architecture), ", ", design.solver);
    if (design.fold > 1) text += join(", fold ", design.fold);
    if (design.lanes > 1) text += join(", ", design.lanes, " lanes");
    if (design.solvers > 1) text += join(", ", design.solvers, " solvers");
    if (design.errors_only) text += ", errors only";
    return text;
}

void refuse_erasure(const std::string& source) {
    throw Error(source, ": an erasure needs the erasure hardware: leave out ", setting_name("errors-only"),
                ", and any architecture that implies it");
}

}  // namespace rssim
