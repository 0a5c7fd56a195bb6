#include "tb/app/rates/cluster.h"

#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <thread>

#include "models/base/error.h"
#include "tb/app/rates/mpi/module.h"
#include "tb/support/parallel.h"
#include "tb/support/process.h"

namespace rssim {
namespace {

/// A count that mpirun puts in the environment.
unsigned launched(const char* variable) {
    const char* text = std::getenv(variable);
    return text == nullptr ? 1 : std::max(1, std::atoi(text));
}

const MpiModule* load_module() {
    const std::filesystem::path folder = std::filesystem::canonical(own_path()).parent_path();
    for (const char* place : {"rssim_mpi.so", "../lib/rssim/rssim_mpi.so"}) {
        if (!std::filesystem::exists(folder / place)) continue;
        // Open MPI's own plug-ins need to see its symbols.
        void* library = dlopen((folder / place).c_str(), RTLD_NOW | RTLD_GLOBAL);
        const void* module = library == nullptr ? nullptr : dlsym(library, "rssim_mpi");
        if (module == nullptr) throw Error("cannot load the MPI module: ", dlerror());
        return static_cast<const MpiModule*>(module);
    }
    throw Error(
        "this rssim was built without MPI: install libopenmpi-dev and build it again, or run it without "
        "mpirun");
}

}  // namespace

Cluster::Cluster() {
    if (launched("OMPI_COMM_WORLD_SIZE") == 1) return;
    mpi_ = load_module();
    mpi_->start(&rank_, &ranks_);
}

Cluster::~Cluster() {
    if (mpi_ != nullptr && std::uncaught_exceptions() == 0) mpi_->stop();
}

unsigned Cluster::cores() const {
    return std::clamp(std::thread::hardware_concurrency() / launched("OMPI_COMM_WORLD_LOCAL_SIZE"), 1U,
                      usable_cores());
}

void Cluster::sum(std::vector<Counts>& tallies) const {
    if (mpi_ == nullptr) return;
    std::vector<std::uint64_t> values;
    for (const Counts& tally : tallies) {
        for (const auto count : each_count) values.push_back(tally.*count);
    }
    mpi_->sum(values.data(), static_cast<int>(values.size()));
    auto value = values.begin();
    for (Counts& tally : tallies) {
        for (const auto count : each_count) tally.*count = *value++;
    }
}

std::uint64_t Cluster::sum_of(std::uint64_t value) const {
    if (mpi_ != nullptr) mpi_->sum(&value, 1);
    return value;
}

}  // namespace rssim
