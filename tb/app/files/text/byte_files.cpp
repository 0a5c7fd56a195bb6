// Texts that spell out the bytes of a raw file: hex dumps and Intel HEX.
#include <fmt/core.h>

#include <numeric>

#include "models/base/limits.h"
#include "tb/app/files/text/characters.h"
#include "tb/app/files/text/dialect.h"

namespace rssim::text {
namespace {

using Bytes = std::vector<std::uint8_t>;

bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

/// False unless the text is whole bytes.
bool append_bytes(std::string_view digits, unsigned radix, Bytes& bytes) {
    const std::size_t width = radix == 2 ? 8 : 2;
    if (!made_of(digits, radix == 2 ? is_bit : is_hex) || digits.size() % width != 0) return false;
    for (; !digits.empty(); digits.remove_prefix(width))
        bytes.push_back(*whole_number(digits.substr(0, width), radix));
    return true;
}

Row row_of(const Bytes& bytes, const Context& context, std::uint64_t line) {
    const std::size_t width = context.field.m() > 8 ? 2 : 1;
    if (bytes.size() % width != 0)
        context.refuse(line, "the line has ", bytes.size(), " bytes, but with m = ", context.field.m(),
                       " a symbol has two");
    Row row{line};
    row.flows = true;
    for (std::size_t i = 0; i < bytes.size(); i += width)
        row.cells.push_back({fmt::format("0x{:x}", width == 1 ? bytes[i] : bytes[i] | bytes[i + 1] << 8)});
    return row;
}

/// xxd, hexdump -C, od -tx1, Format-Hex and Wireshark: an offset, the bytes, and perhaps their characters.
class HexDump : public Dialect {
public:
    explicit HexDump(Context& context) : context_(context) {}

    void read(const Line& line, Rows& rows) override {
        std::string_view rest = trim(line.text);
        if (rest.empty() || rest[0] == '#' || starts_with(rest, "//")) return;
        if (rest == "*") {
            starred_ = true;
            return;
        }
        const std::string_view offset = take_while(rest, is_hex);
        const bool xxd = consume(rest, ":");
        const auto at = whole_number(offset, !xxd && offset.size() == 7 && !hex_offsets(offset) ? 8 : 16);
        if (!at || !line.ends || (!rest.empty() && !is_blank(rest[0]))) refuse(line);
        catch_up(*at, line, rows);
        last_ = xxd ? xxd_bytes(trim(rest), line) : spaced_bytes(rest, line);
        next_ = *at + last_.size();
        if (!last_.empty()) rows.push_back(row_of(last_, context_, line.number));
    }

private:
    [[noreturn]] void refuse(const Line& line) const {
        context_.refuse(
            line.number, quote(trim(line.text)),
            " is not a line of single bytes in hexadecimal: use xxd or hexdump -C, or give the file "
            "itself with --format raw");
    }

    /// od counts in octal, in seven digits, and so does nothing else but plain hexdump.
    bool hex_offsets(std::string_view offset) const {
        return next_ && whole_number(offset, 16) == next_ && *next_ > 7;
    }

    /// A star stands for the line before it, as often as reaches this offset.
    void catch_up(std::uint64_t at, const Line& line, Rows& rows) {
        if (starred_ && !last_.empty() && at > *next_ && at - *next_ <= limits::max_dump_repeat &&
            (at - *next_) % last_.size() == 0) {
            rows.push_back(row_of(last_, context_, line.number));
            rows.back().repeats = (at - *next_) / last_.size();
        } else if (next_ && at != *next_) {
            context_.refuse(line.number, "the offset is ", at, ", but ", *next_,
                            " is due: a line is missing or damaged");
        }
        starred_ = false;
    }

    Bytes xxd_bytes(std::string_view rest, const Line& line) {
        const std::size_t end = std::min(rest.find("  "), rest.size());
        const std::string_view shown = trim(rest.substr(end));
        std::string_view groups = rest.substr(0, end);
        if (radix_ == 0)
            radix_ = groups.size() > 8 && groups[8] == ' ' && trim(groups, "01 ").empty() &&
                             shown.size() <= (groups.size() + 1) / 9 && !shown.empty()
                         ? 2
                         : 16;
        Bytes bytes;
        for (; !groups.empty(); groups = trim(groups)) {
            if (!append_bytes(take_while(groups, [](char c) { return !is_blank(c); }), radix_, bytes))
                refuse(line);
        }
        // The characters at the right give away the swapped bytes of xxd -e. A dump edited by hand differs
        // too, but not by order alone.
        std::string own;
        for (const std::uint8_t byte : bytes)
            own += byte >= ' ' && byte <= '~' ? static_cast<char>(byte) : '.';
        const std::string_view due = trim(own);
        if (shown != due && std::is_permutation(shown.begin(), shown.end(), due.begin(), due.end()))
            refuse(line);
        if (shown.size() > bytes.size()) refuse(line);
        return bytes;
    }

    Bytes spaced_bytes(std::string_view rest, const Line& line) const {
        Bytes bytes;
        take_while(rest, is_blank);
        while (!rest.empty() && !is_one_of(rest[0], "|>")) {
            const std::string_view group = take_while(rest, [](char c) { return !is_blank(c); });
            if (group.size() != 2 || !append_bytes(group, 16, bytes)) refuse(line);
            const std::size_t gap = take_while(rest, is_blank).size();
            if (gap < 2 || (gap == 2 && bytes.size() % 16 == 8)) continue;
            if (rest.size() > bytes.size() + 2) refuse(line);  // too much for the bytes' characters
            break;
        }
        return bytes;
    }

    Context& context_;
    Bytes last_;
    std::optional<std::uint64_t> next_;
    unsigned radix_ = 0;
    bool starred_ = false;
};

/// Records of a colon, a count, an address, a type, the data and a checksum.
class IntelHex : public Dialect {
public:
    explicit IntelHex(Context& context) : context_(context) {}

    void read(const Line& line, Rows& rows) override {
        enum Type { data, end, segment, linear = 4 };
        constexpr std::size_t head = 4;
        line_ = line.number;
        std::string_view rest = trim(line.text);
        if (rest.empty()) return;
        Bytes record;
        if (!consume(rest, ":") || !append_bytes(rest, 16, record) || record.size() != head + record[0] + 1U)
            context_.refuse(line_, quote(trim(line.text)), " is not an Intel HEX record");
        if (std::accumulate(record.begin(), record.end(), 0U) % 256 != 0)
            context_.refuse(line_, "the checksum of this Intel HEX record is wrong");
        if (context_.field.m() > 8)
            context_.refuse(line_, "Intel HEX does not fix a byte order, so m must be at most 8, not ",
                            context_.field.m());
        const Bytes payload(record.begin() + head, record.end() - 1);
        if (record[3] == data && !payload.empty()) {
            rows.push_back(row_of(payload, context_, line_));
            rows.back().address = base_ + (record[1] << 8 | record[2]);
        } else if ((record[3] == segment || record[3] == linear) && payload.size() == 2) {
            base_ = static_cast<std::uint64_t>(payload[0] << 8 | payload[1])
                    << (record[3] == segment ? 4 : 16);
        }
        ended_ = ended_ || record[3] == end;
    }

    void finish(Rows& /*rows*/) override {
        if (!ended_) context_.refuse(line_, "the file stops before :00000001FF, so it may be cut short");
    }

private:
    Context& context_;
    std::uint64_t base_ = 0;
    std::uint64_t line_ = 0;
    bool ended_ = false;
};

}  // namespace

std::unique_ptr<Dialect> intel_hex(Context& context, const Line& line) {
    std::string_view rest = trim(line.text);
    const bool found = consume(rest, ":") && rest.size() >= 10 && made_of(rest, is_hex);
    return found ? std::make_unique<IntelHex>(context) : nullptr;
}

std::unique_ptr<Dialect> hex_dump(Context& context, const Line& line) {
    std::string_view rest = trim(line.text);
    const std::string_view offset = take_while(rest, is_hex);
    const bool colon = consume(rest, ":");
    const std::size_t gap = take_while(rest, is_blank).size();
    const std::string_view group = take_while(rest, is_hex);
    if (gap == 0 || group.empty() || !(rest.empty() || is_blank(rest[0]))) return nullptr;
    const bool zero = made_of(offset, [](char c) { return c == '0'; });
    const bool found = colon ? offset.size() >= 7 && group.size() % 2 == 0 && context.radix != 10
                             : zero && group.size() < offset.size() &&
                                   (offset.size() >= 6 || (offset.size() == 4 && gap > 1 &&
                                                           group.size() == 2 && context.field.m() <= 8));
    return found ? std::make_unique<HexDump>(context) : nullptr;
}

}  // namespace rssim::text
