#pragma once

#include <memory>

#include "tb/app/files/word_writer.h"
#include "tb/harness/scoreboard.h"
#include "tb/support/output_folder.h"

namespace rssim {

/// `sim --dump`: the sent, received and decoded words, each in a file of one folder.
class WordDump {
public:
    WordDump(const std::string& folder, const Field& field, const FileFormat& format,
             const std::vector<std::string>& inputs);

    void add(const Transaction& transaction);
    [[nodiscard]] Moves finish();

private:
    Cleanup folder_;
    std::string list_;
    std::vector<std::unique_ptr<OutputFile>> files_;
    std::vector<WordWriter> writers_;
};

/// Each word as it was received, with what became of it.
std::string transactions_text(const std::vector<Transaction>& transactions);

}  // namespace rssim
