#pragma once

#include <map>

#include "tb/support/output_file.h"

/// Files whose names rssim chooses may meet a user's files, or the user's edits. A list of checksums tells
/// them apart, and what would be lost gets a backup name. All old files leave before a new one comes, so a
/// killed run leaves no mix. An interrupt waits for the change, and a read-only folder is refused before it.
namespace rssim {

/// Replaces all that the folder's list names. The folder must be missing, empty, or one that this command,
/// such as "rtl", has written: only then is `files` called. Each file comes from its own function, one at a
/// time.
void write_folder(const std::string& folder, const std::string& command,
                  const std::function<std::map<std::string, std::function<std::string()>>()>& files);

/// For commit_together(), where the `listed` files must not replace anything but what `command` wrote. The
/// list's folder is held against other runs while the result lives.
[[nodiscard]] Moves moves_with_backups(const std::vector<OutputFile*>& listed,
                                       const std::filesystem::path& list, const std::string& command,
                                       const std::vector<OutputFile*>& others = {});

}  // namespace rssim
