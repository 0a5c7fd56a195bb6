#include "tb/app/rates/checkpoint.h"

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/app/rates/study.h"
#include "tb/support/output_file.h"

namespace rssim {
namespace {

constexpr const char* checkpoint_heading = "rssim ber checkpoint ";
/// It goes up whenever the same settings would give other counts, as well as with the format.
constexpr const char* version = "1";
constexpr const char* advice = "; the file is kept, so name another or remove it";

bool take_prefix(std::string& line, std::string_view prefix) {
    if (line.rfind(prefix, 0) != 0) return false;
    line.erase(0, prefix.size());
    return true;
}

std::string excerpt(const std::string& text, std::size_t from = 0) {
    constexpr std::size_t most = 160;
    std::string shown =
        (from > 0 ? "..." : "") + text.substr(from, most) + (text.size() > from + most ? "..." : "");
    std::replace_if(
        shown.begin(), shown.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    return shown;
}

bool read_tally(const std::string& line, Counts& tally) {
    std::istringstream numbers(line);
    for (const auto count : each_count) numbers >> tally.*count;
    return numbers && numbers.eof() && tally.words <= limits::max_counted_words &&
           tally.failed <= tally.words && tally.miscorrected <= tally.words - tally.failed;
}

}  // namespace

std::string format_checkpoint(const Checkpoint& checkpoint) {
    std::string text = join(checkpoint_heading, version, "\n");
    for (const std::string& setting : checkpoint.settings) text += "run " + setting + "\n";
    for (const Counts& tally : checkpoint.tallies) {
        text += "tally";
        for (const auto count : each_count) text += " " + std::to_string(tally.*count);
        text += "\n";
    }
    return join(text, "end ", digest(text), "\n");
}

Checkpoint parse_checkpoint(const std::string& text, const std::string& path) {
    std::istringstream lines(text);
    std::string line;
    std::getline(lines, line);
    if (!take_prefix(line, checkpoint_heading))
        throw Error(path, ":1: is not a checkpoint, which starts '", checkpoint_heading, version, "'",
                    advice);
    if (line != version) {
        throw Error(path, ":1: is a checkpoint of version ", excerpt(line), ", but this rssim reads version ",
                    version, advice);
    }
    Checkpoint checkpoint;
    for (unsigned number = 2; std::getline(lines, line) && !take_prefix(line, "end "); ++number) {
        const std::string found = line;
        if (take_prefix(line, "run ")) {
            checkpoint.settings.push_back(line);
        } else if (!take_prefix(line, "tally ") || !read_tally(line, checkpoint.tallies.emplace_back())) {
            throw Error(path, ":", number, ": found '", excerpt(found),
                        "', but expected a setting or a job's counts", advice);
        }
    }
    if (format_checkpoint(checkpoint) != text)
        throw Error(path, ": the checkpoint is cut short or altered", advice);
    return checkpoint;
}

std::vector<Counts> resume(const std::string& path, const std::vector<std::string>& settings) {
    if (std::error_code unreadable; !std::filesystem::exists(path, unreadable)) return {};
    if (!std::filesystem::is_regular_file(path)) throw Error(path, ": a checkpoint must be a regular file");
    const std::string text = read_file(path, limits::max_settings_bytes);
    if (text.empty()) return {};
    Checkpoint saved = parse_checkpoint(text, path);
    if (saved.settings == settings) return std::move(saved.tallies);

    saved.settings.resize(settings.size());
    const auto [theirs, ours] =
        std::mismatch(saved.settings.begin(), saved.settings.end() - 1, settings.begin());
    const std::size_t same =
        std::mismatch(theirs->begin(), theirs->end(), ours->begin(), ours->end()).first - theirs->begin();
    const std::size_t from = same > 140 ? same - 20 : 0;
    throw Error(path, ": the checkpoint is from another run: it has '", excerpt(*theirs, from),
                "', but this run has '", excerpt(*ours, from), "'", advice);
}

}  // namespace rssim
