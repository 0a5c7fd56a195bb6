#pragma once

#include <cstddef>
#include <functional>

namespace rssim {

/// How many cores this process may use.
unsigned usable_cores();

/// Calls work(0) on this thread, and work(1) to work(threads - 1) each on another. Where the system allows
/// no more threads the rest are left out, so each call must take jobs until none is left. Rethrows the
/// first exception.
void run_on_threads(std::size_t threads, const std::function<void(std::size_t)>& work);

/// Calls job(0) to job(count - 1) on this many threads; 0 is one for each core.
void for_each_in_parallel(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& job);

}  // namespace rssim
