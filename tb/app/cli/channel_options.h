#pragma once

#include "tb/app/cli/options.h"
#include "tb/channel/channel_choice.h"

namespace rssim {

/// --channel, and each channel's own options.
class ChannelOptions {
public:
    /// `fallback` is the channel when --channel is not given.
    explicit ChannelOptions(std::optional<ChannelKind> fallback = {}) : kind_(fallback) {}

    void declare(Options& options);

    /// Whether there is a channel. Throws Error if an option was given that is not that channel's.
    bool chosen() const;
    /// The files that it reads, which no output may replace.
    std::vector<std::string> inputs() const;

    /// The point that was given, or 1 for a trace, which takes none.
    std::optional<double> point(std::optional<double> given) const;

    /// One for each erasure threshold.
    std::vector<ChannelChoice> choices(const Framing& framing) const;
    /// For a simulation. The profile has a default point. It draws from the board's own shift
    /// registers, started from `seed`; the others draw from the stream that they are handed.
    std::unique_ptr<ErrorModel> make(const Framing& framing, std::optional<double> point,
                                     std::uint64_t seed) const;

private:
    void declare_trace(Options& options);
    std::shared_ptr<const ErrorTrace> trace() const;
    template <class Target>
    void real(Options& options, ChannelKind owner, const std::string& name, Target& target, double low,
              double high, const std::string& help);

    std::optional<ChannelKind> kind_;
    ChannelChoice choice_;
    std::vector<double> thresholds_{0};
    std::optional<std::string> table_;
    std::optional<std::string> trace_path_;
    std::optional<bool> trace_in_bits_;
    std::optional<std::uint64_t> trace_length_;
    // Each is read once, as it may come through a pipe.
    mutable std::optional<std::string> table_text_;
    mutable std::shared_ptr<const ErrorTrace> trace_;
    std::vector<std::pair<std::string, ChannelKind>> given_;  ///< each option, and whose it is
};

}  // namespace rssim
