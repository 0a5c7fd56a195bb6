#pragma once

#include <memory>

#include "tb/files/word_writer.h"
#include "tb/harness/scoreboard.h"
#include "tb/support/output_folder.h"

namespace rssim {

/// `sim --dump`: the sent, received and decoded words, each in a file of one folder.
class JourneyDump {
public:
    JourneyDump(const std::string& folder, const Field& field, FileFormat format,
                const std::vector<std::string>& inputs);

    void add(const Journey& journey);
    void commit();

private:
    MadeFolder folder_;
    bool warns_of_erasures_;
    std::vector<std::unique_ptr<OutputFile>> files_;
    std::vector<WordWriter> writers_;
};

/// Each word as it was received, with what became of it.
std::string journeys_text(const std::vector<Journey>& journeys);

}  // namespace rssim
