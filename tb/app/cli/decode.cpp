#include <fmt/format.h>
#include <unistd.h>

#include "models/base/limits.h"
#include "tb/app/cli/command.h"
#include "tb/app/cli/file_options.h"
#include "tb/app/files/conventions.h"
#include "tb/support/table.h"

namespace rssim {
namespace {

std::string summary(const DecodeTally& tally) {
    return fmt::format(
        "{}: {} clean, {} corrected{}, {} failed{}", counted(tally.words, "word"),
        with_commas(tally.words - tally.corrected - tally.failed), with_commas(tally.corrected),
        tally.corrected == 0 ? "" : " (" + counted(tally.symbols_corrected, "symbol") + ")",
        with_commas(tally.failed),
        tally.failed > limits::max_named_failures ? fmt::format(" (the first {} are named; --json marks all)",
                                                                with_commas(limits::max_named_failures))
                                                  : "");
}

std::string hint(const Convention& convention) {
    return fmt::format("the convention may be wrong: {} of the {} failed words tried decode with {}{}",
                       convention.decoded, convention.tried, convention.options,
                       convention.mirrored.empty()
                           ? ""
                           : "; they also decode with the less common " + convention.mirrored +
                                 ", but the two give different messages, so check one that you know");
}

class Decode : public Command {
public:
    void declare(Options& options) override {
        files_.declare(options, "received words, with * for an erasure");
        options.examples(
            "  echo 15 6 5 2 10 11 6 1 10 14 9 0 11 14 1 | rssim decode --json\n"
            "  rssim decode --code ccsds --interleave 5 frames.bin -o data.bin\n"
            "  rssim decode --code 255,223 --model cycle --solver ribm capture.mem\n");
    }

    int run(const Options& options) override {
        DecodeTally tally;
        files_.run(options, [&](const FileCoding& coding, Input input, OutputFile& output) {
            tally = decode_file(coding, std::move(input), output);
        });
        if (tally.failed > 0 || isatty(STDERR_FILENO) != 0) notice(summary(tally));
        if (2 * tally.failed > tally.words) {
            if (const auto convention = find_convention(files_.choice(), files_.low_first(), tally.sample))
                notice(hint(*convention));
        }
        return tally.failed > 0 ? exit_failed : exit_done;
    }

private:
    FileOptions files_;
};

const Registered<Decode> decode_command(30, "decode", "correct received words, and give their messages");

}  // namespace
}  // namespace rssim
