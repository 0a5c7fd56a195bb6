#include <fmt/format.h>

#include "models/base/error.h"
#include "models/framing/cores.h"
#include "tb/app/explore/advice.h"
#include "tb/app/explore/design_charts.h"
#include "tb/app/explore/exploration_report.h"
#include "tb/app/page/overlap_chart.h"
#include "tb/app/page/page.h"
#include "tb/app/report/cost_report.h"
#include "tb/app/report/shell.h"
#include "tb/harness/report.h"
#include "tb/support/output_file.h"
#include "tb/support/table.h"

namespace rssim {

const EmbeddedFiles& study_files();

namespace {

std::string fifo_depths(const Exploration& e, const Plan& plan) {
    if (e.top == Top::encoder) return join("encoder ", plan.beat_depth());
    std::vector<std::string> depths;
    for (const Node& node : decoder_graph(plan).nodes) {
        if (node.depth > 0 && node.unit == 0) depths.push_back(node.row + " " + with_commas(node.depth));
    }
    return joined(depths, ", ");
}

Json page_row(const Exploration& e, const Candidate& c, const Candidate& best) {
    Json row = design_json(e, c, e.fits(best) ? &best : nullptr, true);
    Setup setup{e.codes[c.code_index].choice, c.plan.design};
    if (e.top == Top::encoder) {
        setup.design.solver.clear();
        setup.design.fold = setup.design.solvers = 0;
    }
    std::string command = "rssim rtl" + shell_words(options_of(setup));
    // The RTL is shaped for its target, and was priced so.
    if (std::string_view(e.target.name()) != Target().name()) command += join(" --target ", e.target.name());
    const Simulation simulation(c.plan);
    row.update({{"code_index", c.code_index},
                {"design", describe(c.plan, e.top)},
                {"rate_condition", rate_condition(c.plan)},
                {"area", c.figures.area},
                {"clock_mhz", c.figures.fmax_mhz},
                {"verdict", verdict_on_design(e, c, best)},
                {"command", join(command, " --top ", name_of(e.top), " -o ", name_of(e.top))},
                {"fifos", fifo_depths(e, c.plan)},
                {"bottleneck", bottleneck_text(simulation, e.top == Top::encoder
                                                               ? "none"
                                                               : bottleneck(simulation, c.service.timing))}});
    return row;
}

Json page_data(const Exploration& e) {
    const Candidate& best = *e.best();
    Json data{{"area_unit", e.target.area_unit()},
              {"clock_unit", e.target.assumed_delay() != nullptr ? "MHz, not routed" : "MHz"},
              {"accuracy", accuracy_notes(e.target)},
              {"best", &best - e.candidates.data()}};
    for (std::size_t i = 0; i < e.codes.size(); ++i) {
        const ExploredCode& code = e.codes[i];
        const Candidate* own = e.best(i);
        data["codes"].push_back(
            {{"label", code.label},
             {"parameters", parameters_of(resolve(code.choice).code())},
             {"overhead", overhead_of(code)},
             {"ber", code.ber ? Json(fmt::format("{}{:.2g}", code.ber_is_bound ? "below " : "", *code.ber))
                              : Json()},
             {"verdict", verdict_on_code(e, i)},
             {"best", own == nullptr ? Json() : Json(own - e.candidates.data())}});
    }
    for (const Candidate& c : e.candidates) data["designs"].push_back(page_row(e, c, best));
    return data;
}

/// As text, which the page parses only for the design that is chosen. There are hundreds, so they do without
/// what a bar's own number and place already say.
std::string overlap_source(const Exploration& e, const Candidate& c) {
    Chart chart = overlap_chart(c.service.timing.blocks, 900);
    chart.notes = {e.name_of(c)};
    chart.legend.clear();
    for (Series& series : chart.series) {
        series.keys.clear();
        for (Mark& mark : series.marks) mark.tip.clear();
    }
    return R"(<script type="text/plain" class="overlap">)" + chart_svg(chart) + "</script>\n";
}

}  // namespace

std::string exploration_html(const Exploration& exploration, const std::string& command) {
    const EmbeddedFiles& files = study_files();
    const std::string title = title_of(exploration);
    std::string body = join("<main>\n<h1>", escape_html(title), "</h1>\n<p class=\"note\">",
                            escape_html(conditions_of(exploration)), ". From <code>", escape_html(command),
                            "</code></p>\n<section id=\"answer\" class=\"",
                            exploration.recommended() != nullptr ? "fits" : "misses", "\">\n");
    for (const std::string& line : advice(exploration)) body += "<p>" + escape_html(line) + "</p>\n";
    body += join("</section>\n", figures_html(design_charts(exploration)), files.at("explorer.html"),
                 "</main>\n");
    for (const Candidate& c : exploration.candidates) body += overlap_source(exploration, c);
    return html_document(title, join(page_files().at("figure.css"), files.at("explorer.css")), body,
                         {page_files().at("figure.js"), files.at("explorer.js")},
                         page_data(exploration).dump());
}

}  // namespace rssim
