#include "models/design/design.h"

#include "models/base/error.h"

namespace rssim {

const char* name_of(Architecture architecture) {
    return architecture == Architecture::staged ? "staged" : "streaming";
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
    throw Error(source, ": an erasure needs the erasure hardware: leave out --errors-only");
}

}  // namespace rssim
