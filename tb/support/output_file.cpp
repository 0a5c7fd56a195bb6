#include "tb/support/output_file.h"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <fstream>
#include <set>

#include "models/base/error.h"

namespace rssim {
namespace {

namespace fs = std::filesystem;

/// Whether the stream is open on this file or pipe. To replace the file behind a name such as /dev/stdout
/// would lose what `>>` should keep.
bool names(const std::string& path, std::FILE* stream) {
    struct stat file {};
    struct stat open {};
    return stat(path.c_str(), &file) == 0 && fstat(fileno(stream), &open) == 0 && !S_ISCHR(file.st_mode) &&
           file.st_dev == open.st_dev && file.st_ino == open.st_ino;
}

/// Through every link, even one whose target is yet to be made.
fs::path place_of(fs::path path) {
    constexpr int most_links = 40;
    std::error_code problem;
    for (int links = 0; links < most_links && fs::is_symlink(path, problem); ++links)
        path = path.parent_path() / fs::read_symlink(path, problem);
    const fs::path place = fs::weakly_canonical(fs::absolute(path, problem), problem);
    return problem ? path : place;
}

Error named_twice(const std::string& name) {
    return Error(name, ": is named for two outputs; give each its own file");
}

Error cannot_write(const std::string& name) {
    return Error(name, ": cannot write: ", std::strerror(errno));
}

/// The targets of the OutputFiles that are open.
std::set<fs::path> claimed;

}  // namespace

bool is_standard_output(const std::string& path) {
    return path.empty() || path == "-" || names(path, stdout);
}

OutputFile::OutputFile(const std::string& path, const std::vector<std::string>& inputs) {
    const bool standard = is_standard_output(path);
    name_ = standard ? "standard output" : path;
    std::error_code problem;
    const fs::path file = standard ? "/dev/stdout" : path;
    const fs::file_status old = fs::status(file, problem);
    for (const std::string& input : inputs) {
        if (is_regular_file(old) && fs::equivalent(input == "-" ? "/dev/stdin" : input, file, problem))
            throw Error(name_, ": the output may not be the input; name another file");
    }
    if (standard || names(path, stderr)) {
        file_ = {standard ? stdout : stderr, std::fflush};
    } else if (exists(old) && !is_regular_file(old)) {
        file_.reset(std::fopen(path.c_str(), "wb"));
    } else if (access(path.c_str(), W_OK) == 0 || errno == ENOENT) {
        target_ = place_of(path);
        if (const auto hold = hold_interrupts(); !claimed.insert(target_).second) throw named_twice(name_);
        claim_ = clean_up([target = target_] { claimed.erase(target); });
        scratch_.emplace(target_.parent_path(), name_);
        const auto hold = hold_interrupts();
        file_.reset(std::fopen(draft().c_str(), "wb"));
        if (file_ && exists(old)) fs::permissions(draft(), old.permissions() & fs::perms::all, problem);
    }
    if (!file_) throw cannot_write(name_);
}

void OutputFile::write(std::string_view bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, file_.get()) != 1)
        throw cannot_write(name_);
}

void OutputFile::flush() {
    if (std::fflush(file_.get()) != 0) throw cannot_write(name_);
}

void OutputFile::close() {
    if (file_ && file_.get_deleter()(file_.release()) != 0) throw cannot_write(name_);
}

void commit_together(const std::vector<OutputFile*>& files, const std::vector<Moves>& others) {
    for (OutputFile* file : files) file->close();
    const auto hold = hold_interrupts();
    for (const Moves& moves : others) moves();
    for (const OutputFile* file : files) {
        if (file->is_regular() && std::rename(file->draft().c_str(), file->target().c_str()) != 0)
            throw cannot_write(file->target());
    }
}

void require_distinct_outputs(const std::vector<std::string>& paths) {
    std::set<fs::path> seen;
    for (const std::string& path : paths) {
        const bool standard = is_standard_output(path);
        if (!seen.insert(standard ? "-" : place_of(path)).second)
            throw named_twice(standard ? "standard output" : path);
    }
}

void write_file(const std::string& path, std::string_view contents, const std::vector<std::string>& inputs) {
    OutputFile file(path, inputs);
    file.write(contents);
    file.commit();
}

void write_draft(const fs::path& draft, std::string_view contents, const std::string& output) {
    const auto hold = hold_interrupts();
    if (!(std::ofstream(draft, std::ios::binary) << contents << std::flush)) throw cannot_write(output);
}

std::string read_file(const std::string& path, std::size_t limit) {
    std::ifstream file(path);
    std::string contents;
    for (std::array<char, 65536> chunk{}; contents.size() <= limit && file;)
        contents.append(chunk.data(), file.read(chunk.data(), chunk.size()).gcount());
    if (!file.is_open() || file.bad()) throw Error(path, ": cannot read: ", std::strerror(errno));
    if (contents.size() > limit) throw Error(path, ": is too large: the limit is ", limit, " bytes");
    return contents;
}

void notice(std::string_view text) {
    // What a user typed stays one line of plain text.
    std::string line = "rssim: ";
    for (const char c : text) line += static_cast<unsigned char>(c) < ' ' || c == '\x7f' ? '?' : c;
    line += '\n';
    hold_interrupts();  // an error that an interrupt has caused is not reported
    std::fputs(line.c_str(), stderr);
}

}  // namespace rssim
