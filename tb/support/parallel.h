#pragma once

#include <functional>

namespace rssim {

/// How many cores this process may use.
unsigned usable_cores();

/// Calls job(0) to job(count - 1) on this many threads, or on fewer if the system allows no more; 0 is one
/// for each core. After an exception it starts no more jobs, and rethrows it.
void for_each_in_parallel(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& job);

}  // namespace rssim
