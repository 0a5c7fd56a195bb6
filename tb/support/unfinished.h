#pragma once

#include <filesystem>
#include <optional>

#include "tb/support/interrupt.h"

namespace rssim {

/// A new file or folder under a temporary name, .rssim-NUMBER.part. It is removed with this object, or on an
/// interrupt. It is locked while it is in use, so the next one that is made beside it can tell what a killed
/// run left, and removes that.
class Unfinished {
public:
    enum Kind { file, folder };

    /// Throws std::system_error if it cannot be made.
    Unfinished(Kind kind, const std::filesystem::path& parent);
    ~Unfinished();
    Unfinished(const Unfinished&) = delete;
    Unfinished& operator=(const Unfinished&) = delete;

    const std::filesystem::path& path() const { return path_; }
    /// Open for writing, if it is a file.
    int descriptor() const { return descriptor_; }

private:
    std::filesystem::path path_;
    std::optional<InterruptCleanup> cleanup_;
    int descriptor_ = -1;
};

/// Whether it has such a name.
bool is_unfinished(const std::filesystem::path& path);

}  // namespace rssim
