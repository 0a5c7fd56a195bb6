#include "tb/app/files/text/csv.h"

#include <csv.h>

namespace rssim::text {

Csv::Csv(char separator)
    : parser_(new csv_parser(),
              [](csv_parser* parser) {
                  csv_free(parser);
                  delete parser;
              }),
      separator_(separator) {
    csv_init(parser_.get(), CSV_REPALL_NL | CSV_EMPTY_IS_NULL);
    csv_set_delim(parser_.get(), separator);
}

bool Csv::take(std::string_view line) {
    const auto on_cell = [](void* text, std::size_t size, void* own) {
        Csv& csv = *static_cast<Csv*>(own);
        if (text != nullptr) csv.cells_.emplace_back(trim({static_cast<const char*>(text), size}));
        if (text == nullptr && csv.separator_ != ' ') csv.cells_.emplace_back();
    };
    const auto on_end = [](int /*mark*/, void* own) { static_cast<Csv*>(own)->open_ = false; };
    if (!open_) cells_.clear();
    open_ = true;
    if (separator_ == '|' && starts_with(trim(line), "|")) line = trim(line).substr(1);  // Markdown
    // By itself libcsv grows a cell by 128 bytes at a time, and may copy it each time.
    csv_set_blk_size(parser_.get(), csv_get_buffer_size(parser_.get()) + line.size() + 1);
    csv_parse(parser_.get(), line.data(), line.size(), on_cell, on_end, this);
    csv_parse(parser_.get(), "\n", 1, on_cell, on_end, this);
    return !open_;
}

Cells cells_of(std::string_view line, char separator) {
    Csv csv(separator);
    if (!csv.take(line)) csv.take("\"");
    return std::move(csv.cells());
}

std::string separators_of(std::string_view line) {
    if (starts_with(trim(line), "|")) return "|";
    std::string found;
    for (const char mark : {'\t', ';', ',', '|'}) {
        if (line.find(mark) != std::string_view::npos && cells_of(line, mark).size() > 1) found += mark;
    }
    return found.empty() ? " " : found;
}

Cells values_in(std::string_view text) {
    Cells values;
    while (!(text = trim(text, " \t\n,")).empty())
        values.emplace_back(
            take_while(text, [](char c) { return c != ' ' && c != ',' && c != '\t' && c != '\n'; }));
    return values;
}

}  // namespace rssim::text
