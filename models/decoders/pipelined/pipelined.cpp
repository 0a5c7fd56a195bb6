#include "models/decoders/pipelined/pipelined.h"

#include "models/base/error.h"
#include "models/blocks/encoder/encoder.h"
#include "models/blocks/solver/solver.h"

namespace rssim {

Layout WidePipeline::layout() {
    return {check, Encoder::pipelined_stage, stages, make_pipeline<WidePipeline>};
}

std::vector<Objection> WidePipeline::check(const Plan& plan) {
    std::vector<Objection> objections = Solver::check(plan);
    if (plan.schedule.evaluator_divides && plan.erasures)
        objections.push_back({join("the ", plan.design.solver, " solver needs ", setting_name("errors-only")),
                              {{"solver", "ribm"}}});
    return objections;
}

std::vector<Stage> WidePipeline::stages(const Plan& plan) {
    return {PipelinedSyndrome::stage(plan), Solver::stage(plan, 1), PipelinedChien::stage(plan),
            PipelinedForney::stage(plan), StreamingCorrection::stage(plan)};
}

WidePipeline::WidePipeline(const sc_core::sc_module_name& name, const Plan& plan)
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

void WidePipeline::show(Watch& watch) const {
    watch.child_each(syndrome_, *solver_, chien_, forney_, correction_, delay_);
}

}  // namespace rssim
