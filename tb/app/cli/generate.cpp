// `rtl` and `hls`, which differ only in the project that they write.
#include <limits>

#include "models/base/error.h"
#include "models/generate/hls/hls_project.h"
#include "tb/app/cli/command.h"
#include "tb/app/cli/hardware_options.h"
#include "tb/app/synth/recordings.h"
#include "tb/support/output_file.h"
#include "tb/support/output_folder.h"

namespace rssim {
namespace {

struct Rtl {
    static constexpr const char* name = "rtl";
    static constexpr auto files = rtl_project;
};

struct Hls {
    static constexpr const char* name = "hls";
    static constexpr auto files = hls_project;
};

template <class Project>
class Generate : public Command {
public:
    void declare(Options& options) override {
        options.text("-o,--output", "DIR", folder_, "a new or empty folder, or one that rssim wrote");
        declare_top(options, top_, "only this top (all three)");
        options.number("--seed", seed_, 0, std::numeric_limits<std::uint64_t>::max(),
                       "of the benches' vectors (1)");
        setup_.declare_code(options);
        setup_.declare_design(options);
        serial_.declare(options);
    }

    int run(const Options& options) override {
        setup_.finish(options, top_ == Top::encoder);
        const Plan plan = hardware_plan(setup_.choice(), setup_.design());
        if (folder_.empty()) throw Error("name the folder to write, with -o DIR");
        check_folder(folder_, Project::name);
        const std::set<Top> tops = top_ ? std::set{*top_} : std::set{Top::encoder, Top::decoder, Top::board};
        const BoardTiming timing = serial_.timing(plan, tops.count(Top::board) != 0);
        write_folder(
            folder_, Project::name,
            Project::files(plan, timing, record_vectors(plan, timing, tops, seed_, notice), command_line()));
        notice(join("wrote ", folder_, "; its README.md says how to run the benches"));
        return exit_done;
    }

private:
    SetupOptions setup_;
    SerialOptions serial_;
    std::string folder_;
    std::optional<Top> top_;
    std::uint64_t seed_ = 1;
};

const Registered<Generate<Rtl>> rtl_command(
    110, Rtl::name, "write the design as VHDL and Verilog, with benches and pin constraints");
const Registered<Generate<Hls>> hls_command(120, Hls::name,
                                            "write the design as SystemC for a synthesis tool");

}  // namespace
}  // namespace rssim
