#include "tb/support/table.h"

#include <algorithm>
#include <cstdlib>

namespace rssim {
namespace {

std::string escaped(const std::string& text, const std::string& special, char escape) {
    std::string result;
    for (const char c : text) {
        if (special.find(c) != std::string::npos) result += escape;
        result += c;
    }
    return result;
}

std::string csv_cell(std::string cell) {
    char* end = nullptr;
    std::strtod(cell.c_str(), &end);
    if (*end != '\0' && cell.find_first_of("=+-@\t\r") == 0) cell.insert(0, "'");
    if (cell.find_first_of(",\"\r\n") == std::string::npos) return cell;
    return '"' + escaped(cell, "\"", '"') + '"';
}

}  // namespace

void Table::add(Row row) {
    row.resize(rows_.front().size());
    rows_.push_back(std::move(row));
}

std::string Table::text(const std::string& indent) const {
    std::vector<std::size_t> widths(rows_.front().size());
    for (const Row& row : rows_) {
        for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
    }
    std::string result;
    for (const Row& row : rows_) {
        std::string line = indent;
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::string padding(widths[i] - width_of(row[i]), ' ');
            line += (left(i) ? row[i] + padding : padding + row[i]) + "  ";
        }
        result += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    return result;
}

std::string Table::markdown() const {
    std::string result;
    for (const Row& row : rows_) {
        for (const std::string& cell : row) result += "| " + escaped(cell, "\\|*_`<[", '\\') + " ";
        result += "|\n";
        if (&row != &rows_.front()) continue;
        for (std::size_t i = 0; i < row.size(); ++i) result += left(i) ? "|---" : "|--:";
        result += "|\n";
    }
    return result;
}

std::string Table::csv() const {
    std::string result;
    for (const Row& row : rows_) {
        for (std::size_t i = 0; i < row.size(); ++i) result += (i == 0 ? "" : ",") + csv_cell(row[i]);
        result += "\n";
    }
    return result;
}

std::size_t width_of(const std::string& text) {
    return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xc0) != 0x80; });
}

std::string counted(unsigned long long count, const std::string& noun) {
    return with_commas(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string with_commas(unsigned long long value) {
    std::string digits = std::to_string(value);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
    return digits;
}

}  // namespace rssim
