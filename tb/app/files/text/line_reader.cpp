#include "tb/app/files/text/line_reader.h"

#include <fmt/core.h>

#include <array>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/app/files/text/characters.h"

namespace rssim::text {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunk_bytes = 1U << 16;
constexpr std::size_t piece_bytes = limits::max_line_bytes;
constexpr std::size_t longest_character = 4;

struct Mark {
    std::string_view bytes;
    unsigned unit;
    bool big_endian;
};
constexpr std::array<Mark, 4> byte_order_marks{{{"\xff\xfe\0\0"sv, 4, false},
                                                {"\0\0\xfe\xff"sv, 4, true},
                                                {"\xff\xfe", 2, false},
                                                {"\xfe\xff", 2, true}}};

void append_utf8(std::string& text, std::uint32_t point) {
    if (point > 0xffff || (point >= 0xd800 && point <= 0xdfff))
        point = 0xfffd;  // no symbol is spelt with these
    if (point >= 0x800) text += static_cast<char>(0xe0 | point >> 12);
    if (point >= 0x80) text += static_cast<char>((point >= 0x800 ? 0x80 : 0xc0) | (point >> 6 & 0x3f));
    text += static_cast<char>(point >= 0x80 ? 0x80 | (point & 0x3f) : point);
}

/// The first character and its size. A byte that is not UTF-8 is taken for Latin-1.
std::pair<std::uint32_t, std::size_t> first_character(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t size = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc2 ? 2 : 1;
    if (size == 1 || text.size() < size) return {lead, 1};
    std::uint32_t point = lead & (0x7f >> size);
    for (std::size_t i = 1; i < size; ++i) {
        if ((text[i] & 0xc0) != 0x80) return {lead, 1};
        point = point << 6 | (text[i] & 0x3f);
    }
    return {point, size};
}

/// 0 for a character that shows nothing.
std::uint32_t plain_form(std::uint32_t point) {
    if (point == 0xfeff || point == 0x2060 || (point >= 0x200b && point <= 0x200f)) return 0;
    if (point == 0xa0 || point == 0x202f || point == 0x3000 || (point >= 0x2000 && point <= 0x200a))
        return ' ';
    if (point == 0x2018 || point == 0x2019) return '\'';
    if (point >= 0x201c && point <= 0x201e) return '"';
    if (point == 0x2212) return '-';
    if (point == 0x2217) return '*';
    if (point == 0x3001) return ',';
    return point >= 0xff01 && point <= 0xff5e ? point - 0xff01 + '!' : point;
}

}  // namespace

void LineReader::refuse(const std::string& why) const {
    throw Error(input_.name(), ":", std::max<std::uint64_t>(number_, 1), ": ", why);
}

void LineReader::detect_encoding(std::string& bytes) {
    unit_ = 1;
    if (bytes.rfind("PK\3\4", 0) == 0 || bytes.rfind("\xd0\xcf\x11\xe0", 0) == 0)
        refuse("this is a workbook or an archive: save it as CSV, or give --format raw for its bytes");
    for (const Mark& mark : byte_order_marks) {
        if (bytes.compare(0, mark.bytes.size(), mark.bytes) != 0) continue;
        unit_ = mark.unit;
        big_endian_ = mark.big_endian;
        return;
    }
    // UTF-16 with no mark: every other byte of its first characters is zero.
    const std::size_t sample = std::min<std::size_t>(bytes.size() / 2, 4);
    for (const std::size_t high : {0, 1}) {
        bool fits = sample > 1;
        for (std::size_t i = 0; i < sample; ++i)
            fits &= bytes[2 * i + high] == 0 && bytes[2 * i + 1 - high] != 0;
        if (!fits) continue;
        unit_ = 2;
        big_endian_ = high == 0;
    }
}

void LineReader::append_wide(const std::string& bytes) {
    if (bytes.size() % unit_ != 0) refuse(join("the file ends within a UTF-", 8 * unit_, " character"));
    for (std::size_t start = 0; start < bytes.size(); start += unit_) {
        std::uint32_t point = 0;
        for (unsigned i = 0; i < unit_; ++i)
            point = point << 8 | static_cast<unsigned char>(bytes[start + (big_endian_ ? i : unit_ - 1 - i)]);
        append_utf8(buffer_, point);
    }
}

/// Keeps a whole character ahead. False at the end.
bool LineReader::refill() {
    if (buffer_.size() - at_ >= longest_character) return true;
    if (unit_ != 0 && input_.ended()) return at_ < buffer_.size();
    buffer_.erase(0, at_);
    at_ = 0;
    std::string bytes(chunk_bytes, '\0');
    bytes.resize(input_.read(bytes.data(), bytes.size()));
    if (unit_ == 0) detect_encoding(bytes);
    if (unit_ == 1) {
        buffer_ += bytes;
    } else {
        append_wide(bytes);
    }
    return !buffer_.empty();
}

/// Any character but printable ASCII.
void LineReader::take_character(std::string& text) {
    const auto [point, size] = first_character(std::string_view(buffer_).substr(at_));
    at_ += size;
    if (point == '\r' && at_ < buffer_.size() && buffer_[at_] == '\n') ++at_;
    if (point == '\n' || point == '\r' || point == 0x2028 || point == 0x2029 ||
        (point == 0x85 && size == 2)) {
        mid_line_ = false;
    } else if (point == '\t' || point == '\f' || point == '\v' || point == 0x1a) {  // 0x1a ends a DOS file
        text += point == '\t' ? '\t' : ' ';
    } else if (point == 0x1b && buffer_.compare(at_, 1, "[") == 0) {  // a terminal's colour, up to its letter
        while (refill() && buffer_[at_] >= ' ' && !is_letter(buffer_[at_++])) {
        }
    } else if (point < ' ') {
        refuse(fmt::format("the byte 0x{:02x} is not text: give --format raw for a file of bytes", point));
    } else if (const std::uint32_t plain = plain_form(point); plain != 0) {
        append_utf8(text, plain);
    }
}

/// Whether the text ends in what may be a decimal comma, as in 74,0;121,0.
bool LineReader::within_number(std::string_view text) {
    if (text.back() != ',' || !refill() || !is_digit(buffer_[at_])) return false;
    const std::size_t before = text.find_last_of(" \t,;|\"", text.size() - 2);
    return before != std::string_view::npos && text[before] != ',' && before + 2 < text.size();
}

bool LineReader::next(Line& line) {
    if (!refill() && !mid_line_) return false;
    line.text.clear();
    line.starts = !mid_line_;
    line.number = line.starts ? ++number_ : number_;
    mid_line_ = true;
    while (mid_line_) {
        if (!refill()) {
            mid_line_ = false;
        } else if (const char c = buffer_[at_]; c < ' ' || c > '~') {
            take_character(line.text);
        } else {
            line.text += c;
            ++at_;
        }
        if (line.text.size() < piece_bytes) continue;
        if (is_one_of(line.text.back(), line.text.size() < 2 * piece_bytes ? ",;" : " \t,;|") &&
            !within_number(line.text))
            break;
        if (line.text.size() > piece_bytes + limits::max_token_bytes)
            refuse(join("a run of characters has no separator within ", limits::max_token_bytes, " bytes"));
    }
    line.ends = !mid_line_;
    return true;
}

}  // namespace rssim::text
