#include "tb/app/explore/exploration_report.h"

#include <fmt/format.h>

#include "models/base/error.h"
#include "tb/app/page/page.h"
#include "tb/app/report/cost_report.h"
#include "tb/support/table.h"

namespace rssim {

const EmbeddedFiles& study_files();

namespace {

std::string title_of(const Exploration& exploration) {
    std::vector<std::string> names;
    for (const Candidate& each : exploration.candidates) {
        if (names.empty() || names.back() != each.plan.code.name()) names.push_back(each.plan.code.name());
    }
    return fmt::format("Decoders for {}", fmt::join(names, ", "));
}

std::string conditions_of(const Exploration& exploration) {
    const Design& design = exploration.candidates.front().plan.design;
    return fmt::format("{}, {}, at {:g} MHz; estimates for {}",
                       counted(exploration.candidates.size(), "design"),
                       design.errors_only ? "errors only" : "with erasures", design.clock_hz / 1e6,
                       name_of(exploration.target));
}

}  // namespace

std::vector<Json> exploration_json(const Exploration& exploration, const Limits& limits, bool details) {
    const Candidate* best = recommend(exploration, limits);
    std::vector<Json> rows;
    for (const Candidate& c : exploration.candidates) {
        const Design& design = c.plan.design;
        Json row{{"n", c.plan.code.n()},
                 {"k", c.plan.code.k()},
                 {"arch", name_of(design.architecture)},
                 {"solver", design.solver},
                 {"fold", design.fold},
                 {"lanes", design.lanes},
                 {"solvers", design.solvers},
                 {"errors_only", design.errors_only},
                 {"latency_cycles", c.timing.latency},
                 {"cycles_per_word", json_number(c.timing.cycles_per_word)},
                 {"throughput_mbps", json_number(c.throughput_mbps())},
                 {"syndrome_fifo_depth", c.plan.stages().front().depth},
                 {"delay_depth", c.plan.delay_depth}};
        row.update(cost_json(c.cost, exploration.target));
        if (!details) row.erase("blocks");
        row.update({{"pareto", c.pareto}, {"fits", misses(c, limits).empty()}, {"recommended", &c == best}});
        if (c.confirmed) {
            const Resources& real = c.confirmed->total;
            row.update({{"synth_luts", real.luts},
                        {"synth_flip_flops", real.flip_flops},
                        {"synth_block_rams", real.block_rams}});
            if (c.confirmed->fmax_mhz) row["synth_fmax_mhz"] = std::round(*c.confirmed->fmax_mhz * 10) / 10;
        }
        row["options"] = options_of({exploration.codes.at(c.code_index), design});
        if (details) row["timeline"] = timeline_json(c.timing);
        rows.push_back(std::move(row));
    }
    return rows;
}

std::string exploration_csv(const Exploration& exploration, const Limits& limits) {
    const std::vector<Json> rows = exploration_json(exploration, limits, false);
    Table::Row header;
    for (const auto& item : std::max_element(rows.begin(), rows.end(), [](const Json&a, const Json&b) {
                                return a.size() < b.size();
                            })->items())
        if (!item.value().is_array()) header.push_back(item.key());
    Table table(header);
    for (const Json& row : rows) {
        Table::Row cells;
        for (const std::string& key : header)
            cells.push_back(!row.contains(key)     ? ""
                            : row[key].is_string() ? row[key].get<std::string>()
                                                   : row[key].dump());
        table.add(cells);
    }
    return table.csv();
}

std::string exploration_text(const Exploration& exploration, const Limits& limits, bool front_only) {
    const std::vector<Candidate>& all = exploration.candidates;
    const Candidate* best = recommend(exploration, limits);
    Table::Row header{"",        "code",        "arch",   "solver", "fold",       "lanes", "solvers",
                      "latency", "cycles/word", "Mbit/s", "LUTs",   "flip-flops", "RAMs",  "MHz"};
    const bool confirmed =
        std::any_of(all.begin(), all.end(), [](const Candidate& c) { return c.confirmed.has_value(); });
    if (confirmed) header.insert(header.end(), {"real LUTs", "flip-flops", "MHz"});
    header.emplace_back("misses");
    Table table(header, "llll" + std::string(header.size() - 5, 'r') + "l");
    for (const Candidate& c : all) {
        if (front_only && !c.pareto && &c != best) continue;
        const Design& d = c.plan.design;
        const Resources& guess = c.cost.whole.resources;
        Table::Row row{join(&c == best ? ">" : " ", c.pareto ? "*" : " "),
                       c.plan.code.name(),
                       name_of(d.architecture),
                       d.solver,
                       join(d.fold),
                       join(d.lanes),
                       join(d.solvers),
                       with_commas(c.timing.latency),
                       fmt::format("{:.5g}", c.timing.cycles_per_word),
                       fmt::format("{:.1f}", c.throughput_mbps()),
                       with_commas(guess.luts),
                       with_commas(guess.flip_flops),
                       join(guess.block_rams),
                       fmt::format("{:.0f}", c.cost.whole.fmax_mhz)};
        if (c.confirmed) {
            row.insert(row.end(),
                       {with_commas(c.confirmed->total.luts), with_commas(c.confirmed->total.flip_flops),
                        c.confirmed->fmax_mhz ? fmt::format("{:.0f}", *c.confirmed->fmax_mhz) : ""});
        }
        row.resize(header.size());
        for (const Miss& miss : misses(c, limits))
            row.back() += miss.option.substr(miss.option.rfind('-') + 1) + " ";
        table.add(row);
    }
    return title_of(exploration) + ": " + conditions_of(exploration) + "\n\n" + table.text() +
           "\n* is on the Pareto front of LUTs, throughput and latency; > is recommended.\n" +
           advice(exploration, limits);
}

std::string exploration_html(const Exploration& exploration, const Limits& limits,
                             const std::string& command) {
    std::string body = "<p class=\"note\">" + escape_html(conditions_of(exploration)) + ". From <code>" +
                       escape_html(command) + "</code></p>\n";
    std::istringstream lines(advice(exploration, limits));
    for (std::string line; std::getline(lines, line);) body += "<p>" + escape_html(line) + "</p>\n";
    return html_page(title_of(exploration), body + std::string(study_files().at("explorer.html")),
                     study_files().at("explorer.js"),
                     Json(exploration_json(exploration, limits, true)).dump());
}

}  // namespace rssim
