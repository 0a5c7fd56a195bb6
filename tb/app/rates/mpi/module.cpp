#include "tb/app/rates/mpi/module.h"

#include <mpi.h>

namespace {

void start(int* rank, int* ranks) {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, rank);
    MPI_Comm_size(MPI_COMM_WORLD, ranks);
}

void sum(std::uint64_t* values, int count) {
    MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
}

void stop() {
    MPI_Finalize();
}

}  // namespace

extern "C" const rssim::MpiModule rssim_mpi{start, sum, stop};
