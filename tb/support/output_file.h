#pragma once

#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tb/support/scratch.h"

namespace rssim {

class OutputFile;
/// Moves finished files into place, for which all has been checked. Interrupts must be held.
using Moves = std::function<void()>;
/// For files that belong together: none appears unless all could be written.
void commit_together(const std::vector<OutputFile*>& files, const std::vector<Moves>& others = {});

/// A file that appears whole, at commit(), or not at all. "" and "-" are standard output, and a
/// device or a pipe is written directly. Any failure throws Error with the file's name.
class OutputFile {
public:
    /// Refuses a path that is one of `inputs`, of which "-" is standard input, or that another has open.
    explicit OutputFile(const std::string& path, const std::vector<std::string>& inputs = {});

    void write(std::string_view bytes);
    /// Hands what was written to the reader of a pipe.
    void flush();
    /// Ends the writing, after which a full disk can no longer stop commit().
    void close();
    void commit() { commit_together({this}); }
    /// Not standard output, a device or a pipe.
    bool is_regular() const { return !target_.empty(); }
    /// Of a regular file: its place, through every link, and where it lies until commit().
    const std::filesystem::path& target() const { return target_; }
    std::filesystem::path draft() const { return scratch_->path() / "draft.part"; }

private:
    std::string name_;
    std::filesystem::path target_;
    Cleanup claim_;
    std::optional<ScratchFolder> scratch_;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
};

/// "", "-", or any name of the file or the pipe that it goes to.
bool is_standard_output(const std::string& path);

/// Throws Error if two of these name one file, or standard output.
void require_distinct_outputs(const std::vector<std::string>& paths);

void write_file(const std::string& path, std::string_view contents,
                const std::vector<std::string>& inputs = {});

/// Writes a file in a scratch folder. An Error names the `output` that it will become.
void write_draft(const std::filesystem::path& draft, std::string_view contents, const std::string& output);

/// The whole of a file of at most `limit` bytes.
std::string read_file(const std::string& path, std::size_t limit);

/// Writes to standard output at once, and throws if that fails.
inline void print(std::string_view text) {
    write_file("-", text);
}

/// One line on standard error: "rssim: ...".
void notice(std::string_view text);

}  // namespace rssim
