#pragma once

#include "models/blocks/chien/streaming_chien.h"
#include "models/blocks/correction/streaming_correction.h"
#include "models/blocks/forney/streaming_forney.h"
#include "models/blocks/syndrome/syndrome.h"
#include "models/decoders/buffered_pipeline.h"

namespace rssim {

/// The solver hands on as soon as it is done, and the last three blocks work on a word as it leaves.
/// Failure is known only with the last beat.
class StreamingPipeline : public BufferedPipeline {
public:
    StreamingPipeline(const sc_core::sc_module_name& name, const Plan& plan);
    static Layout layout();
    void show(Watch& watch) const override;

private:
    static std::vector<Stage> stages(const Plan& plan);

    Link<Syndromes> syndromes_;
    Link<Solution> solution_;
    Link<Trial> trials_;
    Link<DecodedBeat> errors_;
    Syndrome syndrome_;
    Owned<Clocked> solver_;
    StreamingChien chien_;
    StreamingForney forney_;
    StreamingCorrection correction_;
};

}  // namespace rssim
