#include "models/hls/hls_project.h"

#include <cctype>

#include "models/base/embedded.h"
#include "models/base/error.h"
#include "models/hdl/languages.h"

namespace rssim {

const EmbeddedFiles& block_sources();
const EmbeddedFiles& hls_sources();

namespace {

std::string table(const std::string& name, const std::vector<Symbol>& values) {
    std::vector<std::string> numbers;
    numbers.reserve(values.size());
    for (const Symbol value : values) numbers.push_back(join(value));
    return hdl::fold_line(join("static const unsigned short ", name, "[", values.size(), "] = {",
                               hdl::joined(numbers, ", "), "};"),
                          "");
}

std::string sizes_file(const Plan& plan, const BoardTiming& timing) {
    const Code& code = plan.code;
    const Field& field = code.field();
    const bool tabled = code.m() <= hdl::Arithmetic::widest_table;
    const std::vector<std::pair<const char*, unsigned>> sizes{{"length", code.n()},
                                                              {"parity", code.r()},
                                                              {"lanes", plan.lanes},
                                                              {"beats", plan.beats},
                                                              {"degree", plan.max_degree},
                                                              {"erasures", plan.erasures ? code.r() : 1},
                                                              {"fold", plan.schedule.fold},
                                                              {"solvers", plan.solver.units},
                                                              {"solver_lag", plan.solver.lag},
                                                              {"syndrome_depth", plan.syndrome.depth},
                                                              {"word_depth", plan.solver.depth},
                                                              {"beat_depth", plan.encoder.depth},
                                                              {"delay_depth", plan.delay_depth},
                                                              {"symbol_bits", code.m()},
                                                              {"clocks_per_bit", timing.clocks_per_bit},
                                                              {"silence", timing.silence},
                                                              {"poly", field.poly()},
                                                              {"inverse_by_table", tabled ? 1 : 0}};
    std::string text = "#pragma once\n\nnamespace rssim::fixed {\n\n";
    for (const auto& [name, value] : sizes) text += join("constexpr unsigned ", name, " = ", value, ";\n");

    std::vector<Symbol> inverses(tabled ? field.size() : 1);
    for (unsigned a = 0; a < inverses.size(); ++a) inverses[a] = field.inverse(a);
    return join(text, "\n", table("inverses", inverses), "\n// The image of each bit.\n",
                table("square_roots", linear_map(code.m(), [&](Symbol a) { return field.square_root(a); })),
                table("from_wire", linear_map(code.m(), [&](Symbol a) { return code.from_wire(a); })),
                table("to_wire", linear_map(code.m(), [&](Symbol a) { return code.to_wire(a); })),
                "\n}  // namespace rssim::fixed\n");
}

/// The solver `name` is the class `Name`, in name.h.
std::string plan_file(const Plan& plan) {
    const CodeParameters& p = plan.code.parameters();
    const Design& d = plan.design;
    std::string solver = d.solver;
    solver[0] = static_cast<char>(std::toupper(solver[0]));
    std::string text = join("#pragma once\n\n#include \"models/blocks/solver/", d.solver,
                            ".h\"\n\ninline rssim::Plan chosen_plan() {\n    using namespace rssim;\n",
                            "    CodeParameters code;\n    Design design;\n");
    const auto set = [&](const char* name, const auto&... value) {
        text += join("    ", name, " = ", std::boolalpha, value..., ";\n");
    };
    set("code.n", p.n);
    set("code.k", p.k);
    set("code.m", *p.m);
    set("code.poly", *p.poly);
    set("code.alpha", p.alpha);
    set("code.fcr", p.fcr);
    set("code.prim", p.prim);
    set("code.systematic", p.systematic);
    set("code.basis", "Basis::", name_of(p.basis));
    set("design.architecture", "Architecture::", name_of(d.architecture));
    set("design.fold", d.fold);
    set("design.lanes", d.lanes);
    set("design.solvers", d.solvers);
    set("design.errors_only", d.errors_only);
    set("design.fifo_depth", d.fifo_depth);
    set("design.delay_depth", d.delay_depth);
    return join(text, "    return {Code(code), design, {\"", d.solver, "\", ", std::boolalpha,
                plan.solver_kind.folds, ", ", solver, "::schedule, make_solver<", solver, ">}};\n}\n");
}

}  // namespace

Files hls_project(const Plan& plan, const BoardTiming& timing, const std::map<Top, PortVectors>& vectors,
                  const std::string& command) {
    const std::string header = generated_header(plan, command);
    Files files;
    for (const EmbeddedFiles* sources : {&block_sources(), &hls_sources()}) {
        for (const auto& [name, text] : *sources) files[std::string(name)] = text;
    }
    files["README.md"] += "\n" + header + "\n";
    files["models/stream/sizes.h"] = hdl::commented(header, "//") + "\n" + sizes_file(plan, timing);
    files["tops/chosen_plan.h"] = hdl::commented(header, "//") + "\n" + plan_file(plan);
    for (const auto& [top, recorded] : vectors) {
        const hdl::Part part = top_rtl(top, plan, timing);
        std::string& text = files["bench/" + part->name + ".txt"];
        for (const PortVector& each : recorded)
            text += join(each.cycles, " ", each.inputs, " ", each.outputs, "\n");
        files["bench/" + part->name + "_tb.v"] = verilog_bench(*part, recorded, header);
    }
    return files;
}

}  // namespace rssim
