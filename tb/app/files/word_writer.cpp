#include "tb/app/files/word_writer.h"

#include <array>
#include <charconv>

#include "tb/app/files/raw_symbols.h"
#include "tb/app/files/text/numeral.h"

namespace rssim {
namespace {

unsigned radix_of(const FileFormat& format) {
    if (format.form == Form::memh) return format.radix == 2 ? 2 : 16;
    return format.radix == 0 ? 10 : format.radix;
}

}  // namespace

WordSpeller::WordSpeller(const Field& field, const FileFormat& format)
    : field_(field),
      form_(format.form.value_or(Form::text)),
      radix_(radix_of(format)),
      width_(radix_ == 10 ? 1 : text::digits_of(field, radix_)),
      low_first_(format.low_first) {}

void WordSpeller::append(const Symbol* symbols, const std::uint8_t* erased, std::size_t length,
                         std::string& text) const {
    if (form_ == Form::raw) {
        if (!low_first_) return append_raw(field_, symbols, length, text);
        const Word reversed(std::make_reverse_iterator(symbols + length),
                            std::make_reverse_iterator(symbols));
        return append_raw(field_, reversed.data(), length, text);
    }
    std::array<char, 16> digits{};
    for (std::size_t place = 0; place < length; ++place) {
        const std::size_t i = low_first_ ? length - 1 - place : place;
        if (erased != nullptr && erased[i] != 0) {
            text += form_ == Form::memh ? std::string(width_, 'x') : "*";
        } else {
            const std::size_t size = std::to_chars(digits.data(), digits.data() + digits.size(), symbols[i],
                                                   static_cast<int>(radix_))
                                         .ptr -
                                     digits.data();
            if (size < width_) text.append(width_ - size, '0');
            text.append(digits.data(), size);
        }
        text += form_ == Form::memh || place + 1 == length ? '\n' : ' ';
    }
}

void WordWriter::write(const Symbol* symbols, const std::uint8_t* erased, std::size_t length) {
    text_.clear();
    speller_.append(symbols, erased, length, text_);
    file_.write(text_);
}

}  // namespace rssim
