// `rtl` and `hls`, which differ only in the project that they write.
#include <cmath>
#include <limits>

#include "models/base/error.h"
#include "models/generate/cost/estimate.h"
#include "models/generate/cpp/cpp_project.h"
#include "models/generate/hls/hls_project.h"
#include "tb/app/cli/command.h"
#include "tb/app/cli/hardware_options.h"
#include "tb/app/synth/recordings.h"
#include "tb/app/synth/word_bench.h"
#include "tb/support/output_file.h"
#include "tb/support/output_folder.h"

namespace rssim {
namespace {

/// If the target is unlikely to reach the clock.
void warn_of_clock(const Plan& plan, Top top, Target target) {
    constexpr double far_above = 1.25;
    const double reached = price(*top_rtl(top, plan), plan, target).whole.fmax_mhz;
    if (plan.design.clock_hz / 1e6 <= far_above * reached) return;
    notice(join("--clock is ", plan.design.clock_hz / 1e6, " MHz, far above the ", std::lround(reached),
                " MHz estimated for this ", name_of(top), " on ", target.name(),
                "; `rssim explore` with the same --clock looks for a faster design"));
}

/// The options that the two commands share, and whose defaults either may set.
struct Choices {
    SetupOptions setup;
    SerialOptions serial;
    std::set<Top> tops{Top::encoder, Top::decoder};
};

/// What a project is made for.
struct Order {
    const Plan& plan;
    const BoardTiming& timing;
    const std::set<Top>& tops;
    std::uint64_t seed;
    std::map<Top, PortVectors> vectors{};  ///< which the files' makers read

    const std::map<Top, PortVectors>& record() {
        return vectors = record_vectors(plan, timing, tops, seed, notice);
    }
};

struct Rtl {
    static constexpr const char* name = "rtl";
    void declare(Options& options) {
        declare_target(options, target);
        declare_kit(options, kit, "write the board for this kit, with its pins and any project script");
    }

    void set_defaults(const Options& options, Choices& choices) {
        if (kit == nullptr) return;
        if (!options.given("--top")) choices.tops = {Top::board};
        if (choices.tops.count(Top::board) == 0)
            throw Error("--kit holds the board, so --top must be board or all");
        take_kit(*kit, options, choices.setup, target, choices.serial);
    }

    FileMakers files(Order& order, const std::string& command) const {
        return rtl_project(order.plan, order.timing, order.record(), command, target, kit);
    }
    std::optional<Target> priced_on() const { return target; }

    Target target;
    const Kit* kit = nullptr;
};

struct Hls {
    static constexpr const char* name = "hls";
    void declare(Options& options) {
        options.choice<bool>(
            "--style", cpp, {{"systemc", false}, {"cpp", true}},
            "the model's own blocks, or plain C++ with streams for a scheduling compiler (systemc)");
        std::vector<std::pair<std::string, const HlsTool*>> tools;
        for (const HlsTool& each : hls_tools()) tools.emplace_back(each.name, &each);
        options.choice<const HlsTool*>("--tool", tool, tools,
                                       "with --style cpp: whose pragmas, streams and script (vitis)");
    }

    void set_defaults(const Options& options, Choices& choices) const {
        if (!cpp && options.given("--tool")) throw Error("--tool needs --style cpp");
        if (!cpp) return;
        Design& design = choices.setup.typed_design();
        const Design nearest = nearest_to_cpp_style(design);
        if (!options.given("--arch")) design.architecture = nearest.architecture;
        if (!options.given("--solver")) design.solver = nearest.solver;
        if (!options.given("--solvers")) design.solvers = nearest.solvers;
        // Now, so that no other refusal advises an option that this style lacks.
        require_cpp_style(design);
    }

    FileMakers files(Order& order, const std::string& command) const {
        const FileMakers project = cpp ? with_files({}, cpp_project(order.plan, order.tops, *tool, command))
                                       : hls_project(order.plan, order.timing, order.record(), command);
        const Plan& plan = order.plan;
        if (const double period = plan.period_of(plan.slowest_stage());
            cpp && order.tops.count(Top::decoder) != 0 && period > plan.beats)
            notice(join("this style has one solver, which takes at least ", period,
                        " cycles a word, where the ports take ", plan.beats));
        return with_files(project, word_bench(order.plan, order.tops, order.seed));
    }

    /// A scheduling compiler makes its own pipeline for the clock.
    std::optional<Target> priced_on() const { return cpp ? std::nullopt : std::optional(Target()); }

    bool cpp = false;
    const HlsTool* tool = &hls_tools().front();
};

template <class Project>
class Generate : public Command {
public:
    void declare(Options& options) override {
        options.text("-o,--output", "DIR", folder_, "a new or empty folder, or one that rssim wrote");
        options.choice<std::set<Top>>("--top", choices_.tops,
                                      {{"decoder", {Top::decoder}},
                                       {"encoder", {Top::encoder}},
                                       {"board", {Top::board}},
                                       {"all", {Top::encoder, Top::decoder, Top::board}}},
                                      "one top, or all three (the encoder and the decoder)");
        options.number("--seed", seed_, 0, std::numeric_limits<std::uint64_t>::max(),
                       "of the benches' vectors (1)");
        project_.declare(options);
        choices_.setup.declare_code(options);
        choices_.setup.declare_design(options);
        choices_.serial.declare(options);
    }

    int run(const Options& options) override {
        project_.set_defaults(options, choices_);
        choices_.setup.finish(options, choices_.tops == std::set{Top::encoder});
        const Plan plan = hardware_plan(choices_.setup.choice(), choices_.setup.design());
        if (folder_.empty()) throw Error("name the folder to write, with -o DIR");
        const BoardTiming timing = choices_.serial.timing(plan, choices_.tops.count(Top::board) != 0);
        Order order{plan, timing, choices_.tops, seed_};
        write_folder(folder_, Project::name, [&] { return project_.files(order, command_line()); });
        if (const std::optional<Target> target = project_.priced_on())
            warn_of_clock(plan, choices_.tops == std::set{Top::encoder} ? Top::encoder : Top::decoder,
                          *target);
        notice(join("wrote ", folder_, "; its README.md says how to run the benches"));
        return exit_done;
    }

private:
    Project project_;
    Choices choices_;
    std::string folder_;
    std::uint64_t seed_ = 1;
};

const Registered<Generate<Rtl>> rtl_command(
    110, Rtl::name, "write the design as VHDL and Verilog, with benches and pin constraints");
const Registered<Generate<Hls>> hls_command(
    120, Hls::name, "write the design as SystemC or plain C++ for high-level synthesis");

}  // namespace
}  // namespace rssim
