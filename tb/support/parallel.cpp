#include "tb/support/parallel.h"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <system_error>
#include <thread>
#include <vector>

#include "models/base/limits.h"

namespace rssim {

unsigned usable_cores() {
    cpu_set_t allowed;
    const unsigned cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                               ? CPU_COUNT(&allowed)
                               : std::thread::hardware_concurrency();
    return std::clamp(cores, 1U, limits::max_threads);
}

void run_on_threads(std::size_t threads, const std::function<void(std::size_t)>& work) {
    std::vector<std::future<void>> others;
    try {
        for (std::size_t i = 1; i < threads; ++i)
            others.push_back(std::async(std::launch::async, std::cref(work), i));
    } catch (const std::system_error&) {
        // Those that started do the work.
    }
    work(0);
    for (std::future<void>& other : others) other.get();
}

void for_each_in_parallel(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& job) {
    std::atomic<std::size_t> next{0};
    run_on_threads(std::min<std::size_t>(threads != 0 ? threads : usable_cores(), count),
                   [&](std::size_t /*thread*/) {
                       for (std::size_t i = next++; i < count; i = next++) job(i);
                   });
}

}  // namespace rssim
