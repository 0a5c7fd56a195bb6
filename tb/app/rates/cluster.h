#pragma once

#include <cstdint>
#include <vector>

#include "tb/app/rates/counts.h"

namespace rssim {

struct MpiModule;

/// The processes that share a run: those that mpirun started, or else this one alone.
class Cluster {
public:
    /// Under mpirun it loads the MPI module, and throws Error if there is none.
    Cluster();
    /// If an exception ends one process, MPI is left running, so that mpirun ends the others.
    ~Cluster();
    Cluster(const Cluster&) = delete;
    Cluster& operator=(const Cluster&) = delete;

    unsigned rank() const { return rank_; }
    unsigned ranks() const { return ranks_; }
    /// Only the leader prints, and only it touches the checkpoint.
    bool leader() const { return rank_ == 0; }
    /// This process's share of the machine's cores.
    unsigned cores() const;

    /// Replaces each count with its sum over the processes. Each must make the same calls.
    void sum(std::vector<Counts>& tallies) const;
    std::uint64_t sum_of(std::uint64_t value) const;

private:
    const MpiModule* mpi_ = nullptr;
    int rank_ = 0;
    int ranks_ = 1;
};

}  // namespace rssim
