#include "tb/app/files/raw_symbols.h"

#include <algorithm>
#include <vector>

#include "models/base/error.h"
#include "tb/app/files/text/characters.h"

namespace rssim {
namespace {

std::size_t bytes_a_symbol(const Field& field) {
    return field.m() > 8 ? 2 : 1;
}

/// The symbols are the last that were read.
template <class Value>
void check_range(const Input& input, const Field& field, const Value* symbols, std::size_t count) {
    if (field.m() % 8 == 0) return;
    const Value* bad =
        std::find_if(symbols, symbols + count, [order = field.order()](Value a) { return a > order; });
    if (bad == symbols + count) return;
    throw Error(input.name(), ": byte ", input.position() - (symbols + count - bad) * bytes_a_symbol(field),
                ": ", unsigned{*bad}, " is not a symbol: with m = ", field.m(), " a symbol is from 0 to ",
                field.order());
}

}  // namespace

bool is_raw(Input& input, const FileFormat& format, const Notify& notify) {
    if (format.form_of(input.name()) != Form::raw) return false;
    if (format.form || !notify) return true;
    const std::string_view start = input.peek(4096);
    const auto numeric = [](char c) { return text::is_hex(c) || text::is_one_of(c, " ,x\t\r\n"); };
    if (start.size() > 8 && text::made_of(start, numeric) && start.find('\n') != std::string_view::npos)
        notify(
            input.name() +
            ": reading raw bytes, as its name says, though it looks like text; --format text says otherwise");
    return true;
}

std::size_t read_raw(Input& input, const Field& field, std::uint8_t* symbols, std::size_t count) {
    count = input.read(symbols, count);
    check_range(input, field, symbols, count);
    return count;
}

std::size_t read_raw(Input& input, const Field& field, Symbol* symbols, std::size_t count) {
    const std::size_t width = bytes_a_symbol(field);
    std::vector<std::uint8_t> bytes(count * width);
    const std::size_t got = input.read(bytes.data(), bytes.size());
    if (got % width != 0)
        throw Error(input.name(), ": byte ", input.position() - 1,
                    ": the file ends in half a symbol: with m = ", field.m(), " each is two bytes");
    count = got / width;
    if (width == 1) std::copy_n(bytes.begin(), count, symbols);
    for (std::size_t i = 0; width == 2 && i < count; ++i) symbols[i] = bytes[2 * i] | bytes[2 * i + 1] << 8;
    check_range(input, field, symbols, count);
    return count;
}

void append_raw(const Field& field, const Symbol* symbols, std::size_t count, std::string& bytes) {
    const std::size_t width = bytes_a_symbol(field);
    const std::size_t start = bytes.size();
    bytes.resize(start + count * width);
    char* out = &bytes[start];
    if (width == 1) std::copy_n(symbols, count, out);
    for (std::size_t i = 0; width == 2 && i < count; ++i) {
        out[2 * i] = static_cast<char>(symbols[i]);
        out[2 * i + 1] = static_cast<char>(symbols[i] >> 8);
    }
}

}  // namespace rssim
