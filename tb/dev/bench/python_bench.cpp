// The Python module on a large array, beside the same work in C++.
#include "models/base/error.h"
#include "models/codec/fast_codec.h"
#include "tb/dev/bench/bench.h"
#include "tb/dev/bench/damaged.h"
#include "tb/support/output_file.h"

namespace rssim::bench {
namespace {

using Bytes = std::vector<std::uint8_t>;

constexpr std::size_t array_words = 200'000;
constexpr int array_repeats = 12;

/// Prints the best time of one call into an array that is given, and then of one that makes a new array.
const char* const python_script = R"(
import sys, timeit
sys.path.insert(0, sys.argv[1])
import numpy, rssim
code = rssim.Code(255, 223)
given, due = (numpy.fromfile(name, "u1").reshape(int(sys.argv[3]), -1) for name in ("given", "due"))
call = code.encode if sys.argv[2] == "encode" else lambda words, out: code.decode(words, out=out)[0]
for out in numpy.empty_like(due), None:
    assert (call(given, out=out) == due).all()
    print(min(timeit.repeat(lambda: call(given, out=out), number=1, repeat=int(sys.argv[4]))))
)";

void python_contest(const std::string& what, const char* verb, const Bytes& given, const Bytes& due,
                    double theirs) {
    const ScratchFolder folder;
    write_file(folder.path() / "given", {reinterpret_cast<const char*>(given.data()), given.size()});
    write_file(folder.path() / "due", {reinterpret_cast<const char*>(due.data()), due.size()});
    std::istringstream times(run_program({RSSIM_PYTHON, "-B", "-c", python_script, RSSIM_PYTHON_PATH, verb,
                                          join(array_words), join(array_repeats)},
                                         folder.path())
                                 .out);
    for (const bool given_array : {true, false}) {
        double ours = 0;
        times >> ours;
        compare("RS(255,223) in Python, " + what + (given_array ? ", with out=" : ", to a new array"),
                array_words / ours, "C++", array_words / theirs, "words/s", 0.8);
    }
}

// Python leaves its input as it is, so C++ too decodes a copy. Its arrays are made once.
void python_rates() {
    const Code code(255, 223);
    FastCodec codec(code);
    Word symbols(array_words * code.k());
    Random(1, Random::messages).fill(symbols.data(), symbols.size(), code.m());
    const Bytes messages(symbols.begin(), symbols.end());
    Bytes sent(array_words * code.n());
    const double encoding =
        seconds([&] { codec.encode(messages.data(), sent.data(), array_words); }, array_repeats);
    python_contest("encode", "encode", messages, sent, encoding);
    for (const unsigned errors : {0, 16}) {
        const Bytes received = damaged(sent, code, errors);
        Bytes fixed = received;
        std::vector<Verdict> verdicts(array_words);
        const auto decode = [&] {
            fixed = received;
            codec.decode(fixed.data(), nullptr, verdicts.data(), array_words);
        };
        python_contest(join("decode ", errors, " errors"), "decode", received, sent,
                       seconds(decode, array_repeats));
    }
}

const Registered python_benchmark("python", python_rates);

}  // namespace
}  // namespace rssim::bench
