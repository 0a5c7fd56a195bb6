#pragma once

#include <cstdint>

namespace rssim {

/// All that rssim asks of MPI. rssim_mpi.so exports one of these, named `rssim_mpi`. MPI itself ends
/// the job if a call fails.
struct MpiModule {
    void (*start)(int* rank, int* ranks);
    /// Replaces each value with its sum over the ranks.
    void (*sum)(std::uint64_t* values, int count);
    void (*stop)();
};

}  // namespace rssim
