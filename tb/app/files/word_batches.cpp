#include "tb/app/files/word_batches.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "models/base/error.h"
#include "tb/app/files/raw_symbols.h"

namespace rssim {

BatchReader::BatchReader(Input input, const Field& field, unsigned length, const FileFormat& format,
                         const Notify& notify)
    : field_(field), length_(length), low_first_(format.low_first) {
    if (is_raw(input, format, notify)) {
        raw_ = std::move(input);
    } else {
        text_.emplace(std::move(input), field, length, format, notify);
    }
}

std::string BatchReader::place(std::uint64_t line) const {
    return text_ ? text_->place(line) : join(raw_->name(), ": word ", line);
}

bool BatchReader::next(Batch& batch, std::size_t most) {
    batch.erased.clear();
    batch.lines.clear();
    batch.length = length_;
    if (text_) {
        next_text(batch, most);
    } else {
        next_raw(batch, most);
    }
    words_ += batch.count();
    return batch.count() > 0;
}

void BatchReader::next_text(Batch& batch, std::size_t most) {
    batch.symbols.clear();
    bool any_erased = false;
    while (batch.count() < most && text_->next(word_)) {
        batch.symbols.insert(batch.symbols.end(), word_.symbols.begin(), word_.symbols.end());
        batch.erased.insert(batch.erased.end(), word_.erased.begin(), word_.erased.end());
        batch.lines.push_back(word_.line);
        any_erased = any_erased || word_.any_erased();
    }
    if (!any_erased) batch.erased.clear();
}

void BatchReader::next_raw(Batch& batch, std::size_t most) {
    batch.symbols.resize(most * length_);
    const std::size_t got = read_raw(*raw_, field_, batch.symbols.data(), batch.symbols.size());
    const std::size_t whole = got - got % length_;
    rest_.insert(rest_.end(), batch.symbols.begin() + whole, batch.symbols.begin() + got);
    batch.symbols.resize(whole);
    if (whole == 0 && !rest_.empty()) {
        batch.symbols = std::exchange(rest_, {});
        batch.length = batch.symbols.size();
    }
    batch.lines.resize(batch.symbols.size() / batch.length);
    std::iota(batch.lines.begin(), batch.lines.end(), words_ + 1);
    for (auto word = batch.symbols.begin(); low_first_ && word != batch.symbols.end(); word += batch.length)
        std::reverse(word, word + batch.length);
}

std::size_t BatchReader::next_bytes(std::uint8_t* symbols, std::size_t most) {
    const std::size_t got = read_raw(*raw_, field_, symbols, most * length_);
    rest_.insert(rest_.end(), symbols + got - got % length_, symbols + got);
    words_ += got / length_;
    return got / length_;
}

}  // namespace rssim
