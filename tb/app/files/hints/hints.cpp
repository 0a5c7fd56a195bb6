#include "models/codec/fast_codec.h"
#include "tb/app/files/hints/trial.h"

namespace rssim {

// The layout comes first, as reversing each symbol's bits is also a change of polynomial, but a rarer one.
std::optional<std::string> find_hint(const CodeChoice& choice, const FileFormat& format,
                                     const FileSample& sample) {
    using namespace hints;
    const Framing framing = resolve(choice);
    if (work_of(framing) > most_multiplications) return std::nullopt;
    FastCodec codec(framing.code());
    const std::vector<FileWord> first =
        cut(sample.start.symbols, 0, framing, may_end_short(format, sample.start));
    const bool starts_well = try_words(framing, codec, first, format.low_first).convinces(1);

    std::optional<std::string> found =
        starts_well ? std::nullopt : other_layout(framing, format, sample.start);
    if (!found)
        found = other_roots(choice, framing.code(), format.low_first, distinct(sample.first_failures));
    return found || starts_well ? found : no_parity(framing, format, sample.start);
}

std::optional<std::string> find_slip(const CodeChoice& choice, const FileFormat& format,
                                     const FileSample& sample) {
    const Framing framing = resolve(choice);
    if (hints::work_of(framing) > hints::most_multiplications) return std::nullopt;
    const std::optional<std::string> found = hints::slipped_start(framing, format, sample.start);
    return found ? std::optional(*found + ", and with fewer corrections") : found;
}

}  // namespace rssim
