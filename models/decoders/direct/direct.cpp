#include "models/decoders/direct/direct.h"

#include "models/base/error.h"
#include "models/blocks/encoder/encoder.h"

namespace rssim {

Layout DirectPipeline::layout() {
    Layout layout{check, Encoder::stage, stages, make_pipeline<DirectPipeline>};
    layout.delay_depth = [](const Plan& /*plan*/) { return 0U; };
    return layout;
}

std::vector<Objection> DirectPipeline::check(const Plan& plan) {
    const Design& design = plan.design;
    const Code& code = plan.code;
    std::vector<std::string> limits;
    if (code.t() < 1 || code.t() > 2)
        limits.push_back(join("corrects 1 or 2 errors, where ", code.name(), " corrects ", code.t()));
    if (plan.solver_kind.make != nullptr) limits.emplace_back("takes only its own solver");
    if (plan.lanes != code.n()) limits.push_back(join("has a lane for each of the ", code.n(), " symbols"));
    if (plan.erasures) limits.push_back("needs " + setting_name("errors-only"));
    for (const auto& [setting, given] : {std::pair{"fold", design.fold > 1},
                                         {"solvers", design.solvers > 1},
                                         {"delay-depth", design.delay_depth != 0}}) {
        if (given) limits.push_back("takes no " + setting_name(setting));
    }
    if (limits.empty()) return {};
    return {{"the direct decoder " + joined(limits, ", and "), {{"arch", "pipelined"}}}};
}

std::vector<Stage> DirectPipeline::stages(const Plan& plan) {
    std::vector<Stage> all{DirectSyndrome::stage(plan), Peterson::stage(plan), DirectChien::stage(plan),
                           DirectCorrection::stage(plan)};
    if (plan.max_degree == 2) all.insert(all.begin() + 2, DirectForney::stage(plan));
    return all;
}

DirectPipeline::DirectPipeline(const sc_core::sc_module_name& name, const Plan& plan)
    : Pipeline(name),
      checked_("checked", plan),
      solved_("solved", plan),
      marked_("marked", plan),
      syndrome_("syndrome", plan),
      solver_("solver", plan),
      chien_("chien", plan),
      correction_("correction", plan) {
    place(syndrome_, in, checked_);
    place(solver_, checked_, solved_);
    if (plan.max_degree == 2) {
        divided_ = own(new Link<SolvedWord>("divided", plan));
        forney_ = own(new DirectForney("forney", plan));
        place(*forney_, solved_, *divided_);
    }
    place(chien_, divided_ ? *divided_ : solved_, marked_);
    place(correction_, marked_, out);
}

void DirectPipeline::show(Watch& watch) const {
    watch.child_each(syndrome_, solver_);
    if (forney_) watch.child(*forney_);
    watch.child_each(chien_, correction_);
}

}  // namespace rssim
