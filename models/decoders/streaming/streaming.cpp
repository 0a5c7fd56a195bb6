#include "models/decoders/streaming/streaming.h"

#include "models/blocks/encoder/encoder.h"
#include "models/blocks/solver/solver.h"

namespace rssim {

Layout StreamingPipeline::layout() {
    return {Solver::check, Encoder::stage, stages, make_pipeline<StreamingPipeline>};
}

std::vector<Stage> StreamingPipeline::stages(const Plan& plan) {
    return {Syndrome::stage(plan), Solver::stage(plan, 1), StreamingChien::stage(plan),
            StreamingForney::stage(plan), StreamingCorrection::stage(plan)};
}

StreamingPipeline::StreamingPipeline(const sc_core::sc_module_name& name, const Plan& plan)
    : BufferedPipeline(name, plan),
      syndromes_("syndromes", plan),
      solution_("solution", plan),
      trials_("trials", plan),
      errors_("errors", plan),
      syndrome_("syndrome", plan),
      solver_(place_units(plan, plan.stage("solver"), plan.solver_kind.make, syndromes_, solution_)),
      chien_("chien", plan),
      forney_("forney", plan),
      correction_("correction", plan) {
    place_first(syndrome_, syndromes_);
    place(chien_, solution_, trials_);
    place(forney_, trials_, errors_);
    place(correction_, errors_, out);
    correction_.delayed.bind(delayed_);
}

void StreamingPipeline::show(Watch& watch) const {
    watch.child_each(syndrome_, *solver_, chien_, forney_, correction_, delay_);
}

}  // namespace rssim
