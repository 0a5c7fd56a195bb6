#pragma once

#include "models/generate/cost/inventory.h"

namespace rssim {

/// Follows paths from block to block, where one's result comes from logic and not from a register.
class PathsAcross {
public:
    explicit PathsAcross(const hdl::Technology& technology) : technology_(technology) {}

    /// Call it for each block in turn. It gives `parts` the length of any paths that start in earlier ones.
    void add(const hdl::Module& block, bool ends_in_logic, Inventory& parts);

private:
    hdl::Technology technology_;
    std::optional<hdl::Module> ahead_;  // the last block, if paths go on from it, with the logic before it
};

}  // namespace rssim
