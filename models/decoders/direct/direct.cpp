#include "models/decoders/direct/direct.h"

#include "models/base/error.h"
#include "models/base/limits.h"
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
    std::vector<std::string> problems;
    if (code.t() < 1 || code.t() > 2)
        problems.push_back(join("corrects 1 or 2 errors, where ", code.name(), " corrects ", code.t()));
    if (plan.solver_kind.make != nullptr) problems.emplace_back("takes only its own solver");
    SettingValues otherwise;
    if (code.n() > limits::max_lanes) {
        problems.push_back(join("takes words of at most ", limits::max_lanes, " symbols"));
    } else if (plan.lanes != code.n()) {
        problems.push_back(join("has a lane for each of the ", code.n(), " symbols"));
        otherwise.emplace_back("lanes", join(code.n()));
    }
    if (plan.erasures) problems.push_back("needs " + setting_name("errors-only"));
    for (const auto& [setting, value] : {std::pair{"fold", design.fold}, {"solvers", design.solvers}}) {
        if (value == 1) continue;
        problems.push_back("takes no " + setting_name(setting));
        otherwise.emplace_back(setting, "1");
    }
    if (design.delay_depth != 0) problems.push_back("takes no " + setting_name("delay-depth"));
    if (problems.empty()) return {};
    return {{"the direct decoder " + joined(problems, ", and "),
             {{"arch", "pipelined"}, {"solver", "ribm"}},
             otherwise}};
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
