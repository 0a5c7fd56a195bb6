#include "tb/app/explore/exploration_report.h"

#include <fmt/format.h>

#include "models/base/error.h"
#include "tb/app/explore/advice.h"
#include "tb/app/explore/energies.h"
#include "tb/app/report/cost_report.h"
#include "tb/app/report/simulation_json.h"
#include "tb/harness/stalls.h"
#include "tb/support/table.h"

namespace rssim {
namespace {

std::vector<const Candidate*> listed(const Exploration& exploration, bool front_only) {
    const Candidate* best = exploration.best();
    std::vector<const Candidate*> rows;
    for (const Candidate& each : exploration.candidates) {
        if (!front_only || each.pareto || &each == best) rows.push_back(&each);
    }
    return rows;
}

/// The table's columns, from the left. One that no row fills is left out.
std::vector<std::pair<std::string, std::string>> cells_of(const Exploration& e, const Candidate& c,
                                                          bool is_recommended) {
    const Design& d = c.plan.design;
    const BlockCost& guess = c.cost.whole;
    const bool fpga = !e.target.is_asic();
    const auto only = [](bool shown, const std::string& text) { return shown ? text : ""; };
    const bool decoder = e.top == Top::decoder;
    const Measurement real = c.confirmed.value_or(Measurement{});
    const bool confirmed = c.confirmed.has_value();
    std::string missed;
    for (const Miss& miss : e.misses(c)) missed += miss.option.substr(miss.option.rfind('-') + 1) + " ";
    return {
        {"", join(is_recommended ? ">" : " ", c.pareto ? "*" : " ")},
        {"code", e.codes[c.code_index].label},
        {"arch", name_of(d.architecture)},
        {"solver", only(decoder, d.solver)},
        {"fold", only(decoder, join(d.fold))},
        {"lanes", join(d.lanes)},
        {"solvers", only(decoder, join(d.solvers))},
        {"queue", only(decoder && d.queue_depth != 0, join(d.queue_depth))},
        {"stages", only(d.stages != 0, join(d.stages))},
        {"forney", only(d.forney == ForneyUnits::shared, "shared")},
        {e.limits.percentile ? join(*e.limits.percentile, "% latency") : "latency",
         with_commas(std::llround(c.figures.latency))},
        {"cycles/word", fmt::format("{:.5g}", c.service.timing.cycles_per_word * d.interleave)},
        {"Mbit/s", fmt::format("{:.1f}", c.figures.throughput_mbps)},
        {"worst case", only(e.is_statistical(c),
                            fmt::format("{:.1f}", c.plan.throughput_mbps(c.service.worst_cycles_per_word)))},
        {"stall", only(c.service.stall_probability && (e.is_statistical(c) || e.limits.max_stall),
                       stall_text(c.figures.stall_probability))},
        {e.target.area_unit(), with_commas(guess.area(e.target))},
        {"flip-flops", with_commas(guess.resources.flip_flops)},
        {fpga ? "RAMs" : "memory bits",
         with_commas(fpga ? guess.resources.block_rams : guess.parts.memory_bits)},
        {"levels", only(fpga, join(guess.lut_levels))},
        {"MHz", fmt::format("{:.0f}", guess.fmax_mhz)},
        {"pJ/bit", only(guess.energy_pj_per_bit.has_value(),
                        fmt::format("{:.2f}", guess.energy_pj_per_bit.value_or(0)))},
        {join("real ", e.target.area_unit()), only(confirmed, with_commas(std::llround(c.figures.area)))},
        {"flip-flops", only(confirmed, with_commas(real.resources.flip_flops))},
        {"levels", only(confirmed && fpga, join(real.lut_levels))},
        {"MHz", only(confirmed && !real.too_large, fmt::format("{:.0f}", c.figures.fmax_mhz))},
        {"misses", missed + only(!e.doubts(c).empty(), "(marginal)")}};
}

std::string design_table(const Exploration& exploration, bool front_only) {
    const Candidate* recommended = exploration.recommended();
    std::vector<std::vector<std::pair<std::string, std::string>>> rows;
    for (const Candidate* c : listed(exploration, front_only))
        rows.push_back(cells_of(exploration, *c, c == recommended));
    std::vector<std::size_t> columns;
    Table::Row header;
    std::string alignment;
    for (std::size_t i = 0; i < rows[0].size(); ++i) {
        if (std::all_of(rows.begin(), rows.end(), [&](const auto& row) { return row[i].second.empty(); }))
            continue;
        columns.push_back(i);
        header.push_back(rows[0][i].first);
        alignment += i < 4 || i + 1 == rows[0].size() ? 'l' : 'r';
    }
    Table table(header, alignment);
    for (const auto& row : rows) {
        Table::Row cells;
        for (const std::size_t i : columns) cells.push_back(row[i].second);
        table.add(cells);
    }
    return table.text();
}

}  // namespace

std::string title_of(const Exploration& exploration) {
    std::vector<std::string> names;
    for (const ExploredCode& code : exploration.codes) {
        if (code.left_out.empty()) names.push_back(code.label);
    }
    return join(exploration.top == Top::encoder ? "Encoders" : "Decoders", " for ", joined(names, ", "));
}

std::string conditions_of(const Exploration& exploration) {
    const Design& design = exploration.candidates.front().plan.design;
    const Load& load = exploration.limits.load;
    return fmt::format("{}, {}at {:g} MHz{}{}; estimates for {}",
                       counted(exploration.candidates.size(), "design"),
                       exploration.top == Top::encoder ? ""
                       : design.errors_only            ? "errors only, "
                                                       : "with erasures, ",
                       exploration.limits.clock_mhz, design.variable ? ", with rates for full words" : "",
                       load.paced() ? join(load.arrivals == Arrivals::steady ? ", steady" : ", Poisson",
                                           " arrivals at a load of ", load.share)
                                    : "",
                       exploration.target.name());
}

Json design_json(const Exploration& exploration, const Candidate& c, const Candidate* recommended,
                 bool details) {
    const Design& design = c.plan.design;
    const ExploredCode& code = exploration.codes.at(c.code_index);
    Json row{{"code", code.label},
             {"n", c.plan.code.n()},
             {"k", c.plan.code.k()},
             {"arch", name_of(design.architecture)},
             {"solver", design.solver},
             {"fold", design.fold},
             {"lanes", design.lanes},
             {"solvers", design.solvers},
             {"forney", forney_names()[static_cast<int>(design.forney)]},
             {"errors_only", design.errors_only},
             {"latency_cycles", c.service.timing.latency},
             {"latency", latency_json(c.service.timing.latencies)},
             {"cycles_per_word", json_number(c.service.timing.cycles_per_word * design.interleave)},
             {"throughput_mbps", json_number(c.figures.throughput_mbps)},
             {"syndrome_fifo_depth", c.plan.graph.with_role(Stage::syndrome).depth},
             {"delay_depth", c.plan.delay_depth}};
    if (exploration.top == Top::decoder) {
        row.update({{"worst_case_mbps", json_number(c.plan.throughput_mbps(c.service.worst_cycles_per_word))},
                    {"worst_case_latency_cycles", c.service.worst_latency},
                    {"keeps_up", c.service.keeps_up()},
                    {"stall_probability",
                     c.service.stall_probability ? Json(c.figures.stall_probability) : Json()}});
    }
    if (exploration.limits.percentile) row["latency"]["percentile"] = json_number(c.figures.latency);
    if (design.queue_depth != 0) row["queue_depth"] = design.queue_depth;
    if (design.stages != 0) row["stages"] = design.stages;
    if (design.interleave > 1) row["whole_frames"] = c.plan.codewords > 1;
    if (design.variable) row["message_symbols"] = c.plan.code.k();
    row.update(cost_json(c.cost, exploration.target, details));
    row.update({{"pareto", c.pareto},
                {"fits", exploration.fits(c)},
                {"marginal", !exploration.doubts(c).empty()},
                {"recommended", &c == recommended}});
    if (code.ber) row.update({{"ber", *code.ber}, {"ber_is_bound", code.ber_is_bound}});
    if (c.confirmed) {
        const Measurement& real = *c.confirmed;
        row.update({{"synth_luts", real.resources.luts},
                    {"synth_flip_flops", real.resources.flip_flops},
                    {"synth_block_rams", real.resources.block_rams}});
        if (real.fmax_mhz) row["synth_fmax_mhz"] = std::round(*real.fmax_mhz * 10) / 10;
        if (exploration.target.is_asic()) {
            row["synth_gates"] = real.gates;
        } else {
            row["synth_lut_levels"] = real.lut_levels;
        }
    }
    row["options"] = options_of({code.choice, design});
    return row;
}

std::vector<Json> exploration_json(const Exploration& exploration, bool front_only) {
    const Candidate* recommended = exploration.recommended();
    std::vector<Json> rows;
    for (const Candidate* c : listed(exploration, front_only))
        rows.push_back(design_json(exploration, *c, recommended, false));
    return rows;
}

std::string exploration_csv(const Exploration& exploration, bool front_only) {
    std::vector<Json> rows = exploration_json(exploration, front_only);
    for (Json& row : rows) {
        const Json latency = row["latency"];
        row.erase("latency");
        for (const auto& [key, value] : latency.items()) row["latency_" + key] = value;
    }
    Table::Row header;
    for (const Json& row : rows) {
        for (const auto& [key, value] : row.items()) {
            if (!value.is_array() && std::find(header.begin(), header.end(), key) == header.end())
                header.push_back(key);
        }
    }
    Table table(header);
    for (const Json& row : rows) {
        Table::Row cells;
        for (const std::string& key : header) {
            const Json value = row.value(key, Json());
            cells.push_back(value.is_string() ? value.get<std::string>()
                            : value.is_null() ? ""
                                              : value.dump());
        }
        table.add(cells);
    }
    return table.csv();
}

std::string exploration_text(const Exploration& exploration, bool front_only) {
    std::string text =
        join(title_of(exploration), ": ", conditions_of(exploration), "\n\n",
             design_table(exploration, front_only), "\n* is on the Pareto front of ",
             exploration.target.area_unit(),
             ", throughput and latency; > is recommended. A marginal design is within the "
             "estimate's error of a limit.\n",
             joined(accuracy_notes(exploration.target), "\n"), "\n", energy_text(exploration), "\n");
    for (std::size_t i = 0; exploration.codes.size() > 1 && i < exploration.codes.size(); ++i)
        text += join(exploration.codes[i].label, ": ", verdict_on_code(exploration, i),
                     i + 1 < exploration.codes.size() ? ".\n" : ".\n\n");
    return text + joined(advice(exploration), "\n") + "\n";
}

}  // namespace rssim
