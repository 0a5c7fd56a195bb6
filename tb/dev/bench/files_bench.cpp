// The program from file to file: its speed beside libfec's, its memory, and its time as text grows.
#include <array>
#include <fstream>
#include <iterator>
#include <memory>

#include "models/base/error.h"
#include "models/codec/code_choice.h"
#include "models/codec/fast_codec.h"
#include "tb/app/files/bit_packing.h"
#include "tb/dev/bench/bench.h"
#include "tb/dev/bench/damaged.h"
#include "tb/support/output_file.h"

extern "C" {
#include <fec.h>
}

namespace rssim::bench {
namespace {

namespace fs = std::filesystem;
using Arguments = std::vector<std::string>;

constexpr std::size_t word_bytes = 255;
constexpr std::size_t message_bytes = 223;
constexpr std::size_t block_words = 4096;  ///< libfec's file; rssim's repeats it
constexpr std::size_t our_blocks = 96;

std::string random_bytes(std::size_t size, std::uint64_t index) {
    Word symbols(size);
    Random(1, Random::messages, index).fill(symbols.data(), size, 8);
    return {symbols.begin(), symbols.end()};
}

void write_blocks(const fs::path& path, std::size_t count,
                  const std::function<std::string(std::size_t)>& block) {
    OutputFile file(path);
    for (std::size_t i = 0; i < count; ++i) file.write(block(i));
    file.commit();
}

void require_blocks(const fs::path& path, std::size_t count,
                    const std::function<std::string(std::size_t)>& block) {
    std::ifstream file(path, std::ios::binary);
    for (std::size_t i = 0; i < count; ++i) {
        const std::string expected = block(i);
        std::string found(expected.size(), '\0');
        file.read(found.data(), static_cast<std::streamsize>(found.size()));
        if (!file || found != expected) throw Error(path.string(), " is wrong in block ", i);
    }
    if (file.peek() != EOF) throw Error(path.string(), " is too long");
}

Arguments command(const std::string& verb, const fs::path& in, const fs::path& out,
                  const std::string& code = "255,223") {
    return {RSSIM_PROGRAM, verb, "--code", code, in, "-o", out};
}

/// The best time on one core, with the program's start.
double time_rssim(Arguments arguments, const fs::path& out) {
    arguments.insert(arguments.end(), {"--threads", "1"});
    double best = std::numeric_limits<double>::infinity();
    for (int repeat = 0; repeat < 3; ++repeat) {
        fs::remove(out);
        best = std::min(best, seconds([&] { run_program(arguments); }, 1));
    }
    return best;
}

void libfec_file(bool decoding, const fs::path& in, const fs::path& out) {
    const std::unique_ptr<void, void (*)(void*)> codec(
        init_rs_char(8, 0x11d, 1, 1, word_bytes - message_bytes, 0), free_rs_char);
    std::ifstream source(in, std::ios::binary);
    std::ofstream sink(out, std::ios::binary);
    std::array<unsigned char, word_bytes> word{};
    char* const bytes = reinterpret_cast<char*>(word.data());
    while (source.read(bytes, decoding ? word_bytes : message_bytes)) {
        if (decoding) decode_rs_char(codec.get(), word.data(), nullptr, 0);
        if (!decoding) encode_rs_char(codec.get(), word.data(), &word[message_bytes]);
        sink.write(bytes, decoding ? message_bytes : word_bytes);
    }
}

void raw_contest(const std::string& what, const std::string& verb, const std::string& before,
                 const std::string& after) {
    const ScratchFolder folder;
    const fs::path in = folder.path() / "in.bin";
    const fs::path out = folder.path() / "out.bin";
    write_file(in, before);
    const double theirs = block_words / seconds([&] { libfec_file(verb == "decode", in, out); });
    require_blocks(out, 1, [&](std::size_t) { return after; });
    fs::remove(in);
    write_blocks(in, our_blocks, [&](std::size_t) { return before; });
    const double ours = our_blocks * block_words / time_rssim(command(verb, in, out), out);
    require_blocks(out, our_blocks, [&](std::size_t) { return after; });
    compare("RS(255,223), raw file to raw file, " + what, ours, "libfec", theirs, "words/s", 25);
}

void raw_speed() {
    const std::string messages = random_bytes(block_words * message_bytes, 0);
    std::string sent(block_words * word_bytes, '\0');
    FastCodec(Code(word_bytes, message_bytes))
        .encode(reinterpret_cast<const std::uint8_t*>(messages.data()),
                reinterpret_cast<std::uint8_t*>(sent.data()), block_words);
    raw_contest("encode", "encode", messages, sent);
    for (const unsigned errors : {0, 8, 16}) {
        const std::string received = damaged(sent, Code(word_bytes, message_bytes), errors);
        raw_contest(join("decode ", errors, " errors"), "decode", received, messages);
    }
}

void gigabyte() {
    constexpr std::size_t megabytes = 1000;
    const ScratchFolder folder;
    const fs::path data = folder.path() / "data.bin";
    const fs::path sent = folder.path() / "sent.bin";
    const auto block = [](std::size_t index) { return random_bytes(1'000'000, index); };
    write_blocks(data, megabytes, block);
    const double encoding = peak_megabytes(command("encode", data, sent));
    fs::remove(data);
    const double decoding = peak_megabytes(command("decode", sent, data));
    require_blocks(data, megabytes, block);
    compare("a raw file through encode and decode, back exactly", megabytes, "peak memory",
            std::max(encoding, decoding), "MB", 10);
}

void text_speed() {
    constexpr std::size_t blocks = 20;
    const ScratchFolder folder;
    const fs::path in = folder.path() / "in.txt";
    const fs::path out = folder.path() / "out.bin";
    const std::string messages = random_bytes(block_words * message_bytes, 0);
    const Word symbols(reinterpret_cast<const std::uint8_t*>(messages.data()),
                       reinterpret_cast<const std::uint8_t*>(messages.data()) + messages.size());
    Word sent(block_words * word_bytes);
    FastCodec(Code(word_bytes, message_bytes)).encode(symbols.data(), sent.data(), block_words);
    std::string text;
    for (std::size_t i = 0; i < sent.size(); ++i)
        text += std::to_string(sent[i]) + (i % word_bytes == word_bytes - 1 ? '\n' : ' ');
    const double megabytes = static_cast<double>(text.size()) / 1e6;

    write_file(in, text);
    Word read;
    const double theirs = megabytes / seconds([&] {
                              std::ifstream file(in);
                              read.assign(std::istream_iterator<Symbol>(file), {});
                          });
    if (read != sent) throw Error("the stream read other symbols");
    write_blocks(in, blocks, [&](std::size_t) { return text; });
    const double ours = blocks * megabytes / time_rssim(command("decode", in, out), out);
    require_blocks(out, blocks, [&](std::size_t) { return std::string(messages); });
    compare("decode decimal text", ours, "an istream, which only reads it", theirs, "MB/s", 1);
}

void packed_speed() {
    constexpr std::size_t blocks = 40;
    const ScratchFolder folder;
    const fs::path in = folder.path() / "in";
    const fs::path out = folder.path() / "out";
    const Code code = resolve({"kp4"}).code();
    FastCodec codec(code);
    const auto file_rate = [&](const char* verb, const Word& before, const Word& after) {
        const auto packed = [&](const Word& symbols) {
            std::string bytes;
            Packer({code.m(), BitOrder::msb}).append(symbols.data(), symbols.size(), bytes);
            return [bytes](std::size_t) { return bytes; };
        };
        write_blocks(in, blocks, packed(before));
        Arguments arguments = command(verb, in, out, "kp4");
        arguments.insert(arguments.end(), {"--format", "packed"});
        const double time = time_rssim(arguments, out);
        require_blocks(out, blocks, packed(after));
        return blocks * block_words / time;
    };
    Word messages(block_words * code.k());
    Random(1, Random::messages).fill(messages.data(), messages.size(), code.m());
    Word sent(block_words * code.n());
    const double encoding =
        block_words / seconds([&] { codec.encode(messages.data(), sent.data(), block_words); }, 10);
    compare("kp4, packed file to packed file, encode", file_rate("encode", messages, sent), "in memory",
            encoding, "words/s", 0.5);
    for (const unsigned errors : {0, 15}) {
        const Word received = damaged(sent, code, errors);
        std::vector<Verdict> verdicts(block_words);
        double decoding = 0;
        for (int repeat = 0; repeat < 10; ++repeat) {
            Word words = received;
            const auto decode = [&] { codec.decode(words.data(), nullptr, verdicts.data(), block_words); };
            decoding = std::max(decoding, block_words / seconds(decode, 1));
        }
        compare(join("kp4, packed file to packed file, decode ", errors, " errors"),
                file_rate("decode", received, messages), "in memory", decoding, "words/s", 0.5);
    }
}

void text_growth() {
    const ScratchFolder folder;
    const fs::path in = folder.path() / "in.txt";
    const fs::path out = folder.path() / "out.txt";
    for (const char* separator : {"\n", ", "}) {
        std::string block;
        std::size_t count = 0;
        for (const unsigned char symbol : random_bytes(block_words * message_bytes, 0))
            block += std::to_string(symbol) + (++count % message_bytes == 0 ? separator : ", ");
        const auto rate = [&](std::size_t blocks) {
            write_blocks(in, blocks, [&](std::size_t) { return block; });
            return static_cast<double>(blocks * block.size()) / 1e6 /
                   time_rssim(command("encode", in, out), out);
        };
        compare(join("encode ten times the text, ", *separator == '\n' ? "a word a line" : "on one line"),
                rate(10), "a tenth of it", rate(1), "MB/s", 0.7);
    }
}

void longest_rtl() {
    const ScratchFolder folder;
    compare("rtl for RS(65535,65503), the memory allowed", 200, "peak memory",
            peak_megabytes({RSSIM_PROGRAM, "rtl", "--code", "65535,65503", "-o", folder.path() / "rtl"}),
            "MB", 1);
}

const Registered files_benchmark("files", [] {
    raw_speed();
    gigabyte();
    longest_rtl();
    packed_speed();
    text_speed();
    text_growth();
});

}  // namespace
}  // namespace rssim::bench
