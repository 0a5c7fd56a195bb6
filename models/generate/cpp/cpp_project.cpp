#include "models/generate/cpp/cpp_project.h"

#include <algorithm>

#include "models/base/embedded.h"
#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/base/wording.h"
#include "models/decoders/architectures.h"
#include "models/design/settings.h"
#include "models/generate/rtl/blanks.h"
#include "models/hdl/languages.h"

namespace rssim {

const EmbeddedFiles& cpp_sources();

namespace {

template <class... Parts>
[[noreturn]] void refuse_in_cpp(const Parts&... what) {
    throw Error(spelt({{"style", "cpp"}}), " cannot express ", what..., "; ", spelt({{"style", "systemc"}}),
                " can");
}

// The pipelined decoder is the streaming one with more registers, which a scheduling compiler places itself.
bool has_cpp_style(Architecture architecture) {
    const std::string name = name_of(architecture);
    return name == "streaming" || name == "pipelined";
}

void require_project(const Plan& plan, const std::set<Top>& tops, const HlsTool& tool) {
    if (tops.count(Top::board) != 0) refuse_in_cpp("the board");
    require_cpp_style(plan.design);
    const unsigned most_lanes = std::min(tool.most_beat_bytes / plan.core.lane_bytes, limits::max_lanes);
    require_range(
        join("with ", spelt({{"tool", tool.name}}), " and m = ", plan.code.m(), ", ", setting_name("lanes")),
        plan.lanes, 1, most_lanes);
    require_range("in C++, n - k times the lanes", plan.multipliers(), 1, limits::max_rtl_multipliers);
}

std::string project_source(const std::string& name) {
    return std::string(cpp_sources().at(name));
}

std::string with_constants(std::string code_h, const Plan& plan) {
    const CodeParameters& p = plan.code.parameters();
    const auto set = [&](const char* name, const auto&... value) {
        const std::string before = join(" ", name, " = ");
        const std::size_t at = code_h.find(before) + before.size();
        code_h.replace(at, code_h.find(';', at) - at, join(std::boolalpha, value...));
    };
    set("N", p.n);
    set("K", p.k);
    set("M", *p.m);
    set("POLY", "0x", std::hex, *p.poly);
    set("ALPHA", p.alpha);
    set("FCR", p.fcr);
    set("PRIM", p.prim);
    set("SYSTEMATIC", p.systematic);
    set("DUAL_BASIS", plan.code.dual_basis());
    set("ERASURES", plan.erasures);
    set("LANES", plan.lanes);
    set("FOLD", plan.schedule.fold);
    return code_h;
}

const char* job_of(Top top) {
    return top == Top::encoder ? "encode" : "decode";
}

std::string wrapper_for(Top top, const HlsTool& tool, Blanks blanks) {
    blanks["top"] = blanks["name"] + "_" + name_of(top);
    blanks["function"] = blanks["name"] + "_" + job_of(top);
    blanks["taken"] = top == Top::encoder ? "K" : "N";
    blanks["items"] = project_source(join("tools/", job_of(top), "_items.v"));
    blanks["instance"] = filled(project_source(join("tools/", tool.name, "/instance.v")), blanks);
    return filled(project_source("tools/wrapper.v"), blanks);
}

Blanks blanks_of(const Plan& plan, const std::set<Top>& tops, const HlsTool& tool,
                 const std::string& header) {
    std::vector<std::string> jobs;
    std::transform(tops.begin(), tops.end(), std::back_inserter(jobs), job_of);
    constexpr unsigned pipeline_slack = 16;  // as in code.h
    return {{"name", plan.design.name},
            {"n", join(plan.code.n())},
            {"k", join(plan.code.k())},
            {"lanes", join(plan.lanes)},
            {"bits", join(8 * plan.core.lane_bytes)},
            {"delay", join(plan.beats + plan.code.r() * plan.schedule.fold + pipeline_slack)},
            {"period", join(1e9 / plan.design.clock_hz)},
            {"jobs", joined(jobs, " ")},
            {"tool", tool.title},
            {"run", tool.run},
            {"notes", project_source(join("tools/", tool.name, "/notes.md"))},
            {"header", header},
            {"options", joined(options_of({choice_of(plan.code), plan.design}), " ")},
            {"errors", join(plan.code.t())},
            {"top", tops.count(Top::decoder) != 0 ? "" : " --top encoder"}};
}

}  // namespace

Design nearest_to_cpp_style(const Design& design) {
    Setup nearest{{}, Design()};
    for (const Setting& setting : design_settings()) {
        if (setting.is("arch")) setting.choose(nearest, design.lanes > 1 ? "pipelined" : "streaming");
        for (const char* kept : {"lanes", "fold", "errors-only", "clock", "name"}) {
            if (setting.is(kept)) setting.copy({{}, design}, nearest);
        }
    }
    nearest.design.solver = "ribm";
    return nearest.design;
}

void require_cpp_style(const Design& design) {
    for (const auto& [word, asked] : {std::pair{"interleave", design.interleave > 1},
                                      {"puncture", !design.puncture.empty()},
                                      {"parity-xor", design.parity_xor != 0},
                                      {"convolutional", design.convolves()},
                                      {"max-errors", design.max_errors.has_value()}}) {
        if (asked) refuse_in_cpp(setting_name(word));
    }
    const Setup asked{{}, design};
    const Setup written{{}, nearest_to_cpp_style(design)};
    for (const Setting& setting : design_settings()) {
        const std::string value = setting.text(asked);
        const std::string own = setting.text(written);
        if (value == own || (setting.is("arch") && has_cpp_style(design.architecture))) continue;
        const std::string option =
            setting.is_flag() ? setting_name(setting.word) : spelt({{setting.word, value}});
        refuse_in_cpp(option, own.empty() ? "" : ": give " + spelt({{setting.word, own}}));
    }
}

Files cpp_project(const Plan& plan, const std::set<Top>& tops, const HlsTool& tool,
                  const std::string& command) {
    require_project(plan, tops, tool);
    const std::string header = generated_header(plan, command);
    const Blanks blanks = blanks_of(plan, tops, tool, header);
    const std::string own_folder = join("tools/", tool.name, "/");
    const auto named = [&](const std::string& text) { return respelt(text, "rs_", plan.design.name + "_"); };
    Files files;
    for (const auto& [view, text] : cpp_sources()) {
        const std::string path(view);
        const std::string own = path.rfind(own_folder, 0) == 0 ? path.substr(own_folder.size()) : "";
        if (path.rfind("tools/", 0) != 0)
            files[named(spelt_for(tool, path))] = named(source_for(tool, std::string(text)));
        if (own.rfind("src/", 0) == 0) files[own] = source_for(tool, std::string(text));
        if (own.rfind("synthesize.", 0) == 0) files[own] = filled(text, blanks);
    }
    files["README.md"] = filled(project_source("tools/README.md"), blanks);
    files["src/code.h"] = hdl::commented(header, "//") + with_constants(files["src/code.h"], plan);
    for (const Top top : {Top::encoder, Top::decoder}) {
        if (tops.count(top) == 0) files.erase(join("src/", job_of(top), ".cpp"));
        if (tops.count(top) != 0)
            files[join("verilog/", plan.design.name, "_", name_of(top), ".v")] =
                wrapper_for(top, tool, blanks);
    }
    return files;
}

}  // namespace rssim
