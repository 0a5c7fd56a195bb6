#include "models/decoders/staged/staged.h"

#include "models/base/error.h"
#include "models/blocks/encoder/encoder.h"
#include "models/blocks/solver/solver.h"

namespace rssim {

Layout StagedPipeline::layout() {
    Layout layout{check, Encoder::stage, stages, make_pipeline<StagedPipeline>};
    layout.forms_evaluator = true;
    layout.keeps_failed_words = true;
    return layout;
}

std::vector<Objection> StagedPipeline::check(const Plan& plan) {
    std::vector<Objection> objections = Solver::check(plan);
    if (plan.lanes > 1) {
        objections.insert(objections.begin(), {"the staged decoder has one lane",
                                               {{"arch", "streaming"}, {"lanes", join(plan.lanes)}},
                                               {{"lanes", "1"}}});
    }
    return objections;
}

std::vector<Stage> StagedPipeline::stages(const Plan& plan) {
    return {Syndrome::stage(plan), Solver::stage(plan, plan.code.n() - 1), StagedChien::stage(plan),
            StagedForney::stage(plan), StagedCorrection::stage(plan)};
}

StagedPipeline::StagedPipeline(const sc_core::sc_module_name& name, const Plan& plan)
    : BufferedPipeline(name, plan),
      syndromes_("syndromes", plan),
      solution_("solution", plan),
      located_("located", plan),
      repair_("repair", plan),
      syndrome_("syndrome", plan),
      solver_(place_units(plan, plan.stage("solver"), plan.solver_kind.make, syndromes_, solution_)),
      chien_("chien", plan),
      forney_("forney", plan),
      correction_("correction", plan) {
    place_first(syndrome_, syndromes_);
    place(chien_, solution_, located_);
    place(forney_, located_, repair_);
    place(correction_, repair_, out);
    correction_.delayed.bind(delayed_);
}

void StagedPipeline::show(Watch& watch) const {
    watch.child_each(syndrome_, *solver_, chien_, forney_, correction_, delay_);
}

}  // namespace rssim
