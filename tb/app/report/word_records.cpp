#include "tb/app/report/word_records.h"

#include <algorithm>

#include "models/base/error.h"
#include "tb/support/table.h"

namespace rssim {

WordDump::WordDump(const std::string& folder, const Field& field, const FileFormat& format,
                   const std::vector<std::string>& inputs)
    : folder_(make_folder(folder)), list_(folder + "/.rssim-dump") {
    const char* extension = extension_for(format.form.value_or(Form::text));
    for (const char* name : {"/sent", "/received", "/decoded"}) {
        files_.push_back(std::make_unique<OutputFile>(folder + name + extension, inputs));
        writers_.emplace_back(*files_.back(), field, format);
    }
}

void WordDump::add(const Transaction& transaction) {
    writers_[0].write(transaction.sent);
    writers_[1].write(transaction.received, transaction.erased.data());
    writers_[2].write(transaction.decoded, transaction.verdict.failed ? transaction.erased.data() : nullptr);
}

Moves WordDump::finish() {
    for (WordWriter& writer : writers_) writer.finish();
    return moves_with_backups({files_[0].get(), files_[1].get(), files_[2].get()}, list_, "sim --dump");
}

std::string transactions_text(const std::vector<Transaction>& transactions) {
    std::size_t length = 0;
    for (const Transaction& transaction : transactions) length = std::max(length, transaction.sent.size());
    Table::Row header(length + 2);
    header[0] = "word";
    Table table(header, "l" + std::string(length, 'r') + "l");
    for (const Transaction& transaction : transactions) {
        Table::Row row{std::to_string(&transaction - transactions.data() + 1)};
        for (std::size_t i = 0; i < transaction.sent.size(); ++i) {
            const bool wrong = transaction.received[i] != transaction.sent[i];
            row.push_back(transaction.erased[i] != 0 ? "*" : join(wrong ? "!" : "", transaction.received[i]));
        }
        row.resize(length + 1);
        const unsigned count = transaction.verdict.corrections;
        row.push_back(transaction.miscorrected
                          ? "miscorrected"
                          : join(name_of(transaction.verdict.status()), count > 0 ? join(" ", count) : ""));
        table.add(row);
    }
    const std::string rows = table.text("  ");
    return "  The words as received (! is an error, * an erasure):\n" + rows.substr(rows.find('\n') + 1);
}

}  // namespace rssim
