#pragma once

#include <functional>
#include <memory>

namespace rssim {

/// One thread's share of a stream: it reads a batch, works on it, and writes it.
class BatchWorker {
public:
    virtual ~BatchWorker() = default;
    /// False at the end. One worker reads at a time.
    virtual bool read() = 0;
    /// Beside the other workers.
    virtual void work() = 0;
    /// One worker writes at a time, in the order of reading.
    virtual void write() = 0;
};

/// Runs a stream to its end on up to `threads` workers, the first of them on this thread. A short stream
/// starts no other. The earliest exception in the stream's order is rethrown, and nothing after it is
/// written.
void run_in_order(unsigned threads, const std::function<std::unique_ptr<BatchWorker>()>& make_worker);

}  // namespace rssim
