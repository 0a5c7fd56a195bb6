#pragma once

#include "models/design/plan.h"
#include "tb/app/files/stimulus.h"
#include "tb/app/files/text/symbol_rows.h"

namespace rssim {

/// Reads the messages of a design whose sizes vary: one a line, of any length. After its symbols a line may
/// have `parity` and a number, and then `inject` and a list of hits.
class SizedStimulusReader {
public:
    SizedStimulusReader(Input input, const Plan& plan, const FileFormat& format,
                        const Notify& notify = notice);

    /// False at the end.
    bool next(Stimulus& stimulus);
    /// Of the message that was read last.
    unsigned parity() const { return parity_; }
    /// "FILE:LINE"
    std::string place(std::uint64_t line) const;

private:
    void finish(const text::Row& row, Stimulus& stimulus);

    Input input_;
    text::SymbolRows rows_;
    Code code_;
    Design design_;
    bool low_first_;
    unsigned parity_ = 0;
};

}  // namespace rssim
