#pragma once

#include "models/blocks/chien/staged_chien.h"
#include "models/blocks/correction/staged_correction.h"
#include "models/blocks/forney/staged_forney.h"
#include "models/blocks/syndrome/syndrome.h"
#include "models/decoders/buffered_pipeline.h"

namespace rssim {

/// The classroom design. Each block holds a word for n cycles and hands its whole result on, so five words
/// are in flight, and a symbol leaves 4n cycles after it entered.
class StagedPipeline : public BufferedPipeline {
public:
    StagedPipeline(const sc_core::sc_module_name& name, const Plan& plan);
    static Layout layout();
    void show(Watch& watch) const override;

private:
    static std::vector<Objection> check(const Plan& plan);
    static std::vector<Stage> stages(const Plan& plan);

    Link<Syndromes> syndromes_;
    Link<Solution> solution_;
    Link<Located> located_;
    Link<Repair> repair_;
    Syndrome syndrome_;
    Owned<Clocked> solver_;
    StagedChien chien_;
    StagedForney forney_;
    StagedCorrection correction_;
};

}  // namespace rssim
