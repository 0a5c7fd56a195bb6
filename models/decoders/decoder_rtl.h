#pragma once

#include "models/blocks/rtl.h"

namespace rssim::hdl {

/// The module `rs_decoder`, in the plan's architecture.
Part decoder_rtl(const Plan& plan);

/// One unit of a stage, and the name of the link that it drives.
struct StagePart {
    Part unit;
    std::string link;
};

/// The RTL of a Pipeline, while it is being wired.
class PipelineRtl {
public:
    explicit PipelineRtl(const Plan& plan);

    /// Places a part for each of the plan's stages, the first on the stream `from`, and ends the module.
    /// Any port that is not of a part's two streams is connected by its name from `others`.
    Part finish(Signals from, const std::vector<StagePart>& parts, const Signals& others);

    Module module;
    Signals in;  ///< the decoder's input stream, whose "ready" is still to be driven

private:
    const Plan& plan_;
};

/// The RTL of a BufferedPipeline. `delay` stands in for its FIFO, if it is given.
Part buffered_decoder_rtl(const Plan& plan, const std::vector<StagePart>& parts, Part delay = nullptr);

}  // namespace rssim::hdl
