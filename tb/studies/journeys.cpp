#include "tb/studies/journeys.h"

#include <algorithm>

#include "models/base/error.h"
#include "tb/support/table.h"

namespace rssim {

JourneyDump::JourneyDump(const std::string& folder, const Field& field, FileFormat format,
                         const std::vector<std::string>& inputs)
    : folder_(folder), warns_of_erasures_(format.form == Form::raw) {
    const Form form = format.form.value_or(Form::text);
    const char* extension = form == Form::text ? ".txt" : form == Form::raw ? ".bin" : ".mem";
    for (const char* name : {"/sent", "/received", "/decoded"}) {
        files_.push_back(std::make_unique<OutputFile>(folder + name + extension, inputs));
        writers_.emplace_back(*files_.back(), field, format);
    }
}

void JourneyDump::add(const Journey& journey) {
    if (warns_of_erasures_ && std::count(journey.erased.begin(), journey.erased.end(), 1) > 0) {
        notice("a raw file cannot mark an erasure, so --dump writes each as 0; --format text keeps them");
        warns_of_erasures_ = false;
    }
    writers_[0].write(journey.sent);
    writers_[1].write(journey.received, journey.erased.data());
    writers_[2].write(journey.decoded, journey.verdict.failed ? journey.erased.data() : nullptr);
}

void JourneyDump::commit() {
    commit_together({files_[0].get(), files_[1].get(), files_[2].get()});
}

std::string journeys_text(const std::vector<Journey>& journeys) {
    const std::size_t length = journeys.front().sent.size();
    Table::Row header(length + 2);
    header[0] = "word";
    Table table(header, "l" + std::string(length, 'r') + "l");
    for (const Journey& journey : journeys) {
        Table::Row row{std::to_string(&journey - journeys.data())};
        for (std::size_t i = 0; i < length; ++i) {
            const bool wrong = journey.received[i] != journey.sent[i];
            row.push_back(journey.erased[i] != 0 ? "*" : join(wrong ? "!" : "", journey.received[i]));
        }
        const unsigned count = journey.verdict.corrections;
        row.push_back(journey.miscorrected
                          ? "miscorrected"
                          : join(name_of(journey.verdict.status()), count > 0 ? join(" ", count) : ""));
        table.add(row);
    }
    const std::string rows = table.text("  ");
    return "  The words as received (! is an error, * an erasure):\n" + rows.substr(rows.find('\n') + 1);
}

}  // namespace rssim
