#include <cmath>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/design/settings.h"
#include "tb/app/cli/channel_options.h"
#include "tb/app/cli/command.h"
#include "tb/app/cli/hardware_options.h"
#include "tb/app/prove/activity.h"
#include "tb/app/report/cost_report.h"
#include "tb/app/report/shell.h"
#include "tb/harness/verilog_folder.h"
#include "tb/support/output_file.h"
#include "tb/support/output_folder.h"

namespace rssim {
namespace {

class Synth : public Command {
public:
    void declare(Options& options) override {
        declare_top(options, top_, "what to synthesize (decoder)");
        declare_target(options, target_);
        declare_kit(options, kit_, "the board on this kit, with a bitstream for an iCE40 or an ECP5");
        options.text("--liberty", "FILE", liberty_, "the cells, for asic (Debian's osu018)");
        options.text("-o,--output", "FILE", bitstream_,
                     "a kit's bitstream (rs_board.bin, or .bit for an ECP5)");
        options.text("--rtl", "DIR", rtl_, "your own Verilog for that top, in place of rssim's");
        options.flag("--total", total_only_, "leave out the blocks, which halves the work");
        options.real("--time-limit", routing_seconds_, 1e-3, 1e7, "seconds for placing and routing (3600)");
        options.flag("--json", json_, "print JSON");
        channel_.declare(options);
        options.real("--point", point_, -1e3, 1e3,
                     "the channel's parameter, at which an ASIC's power and energy are taken");
        options.number("--errors", errors_, 0, limits::max_frame,
                       "in place of a channel: so many in each word (t a codeword)");
        options.real("--load", load_, 0.01, 1, "words arrive at this share of the ports' rate (1)");
        setup_.declare_code(options);
        setup_.declare_design(options);
        serial_.declare(options);
        options.examples(
            "  rssim synth --code 255,239 --arch streaming --solver ribm --fold 15 --errors-only\n"
            "  rssim synth --kit icebreaker -o board.bin\n"
            "  rssim synth --code dvb --arch compact --errors-only --target asic --clock 200MHz\n"
            "  rssim synth --code 63,55 --m 6 --arch streaming --target asic --channel bsc --point 1e-4\n");
    }

    int run(const Options& options) override {
        choose_kit(options);
        setup_.finish(options, top_ == Top::encoder);
        const Top top = top_.value_or(Top::decoder);
        const bool packs = kit_ != nullptr && kit_->has_open_tools();
        const Plan plan = hardware_plan(setup_.choice(), setup_.design());
        const BoardTiming timing = serial_.timing(plan, top == Top::board);
        if (rtl_)
            own_ = std::make_unique<VerilogFolder>(*rtl_,
                                                   std::vector{join(plan.design.name, "_", name_of(top))});
        total_only_ = total_only_ || own_;
        const SynthesisRequest request{target_,    !total_only_,    true, kit_, plan.design.clock_hz,
                                       own_.get(), routing_seconds_};
        if (bitstream_ && !packs)
            throw Error("-o names a bitstream, ",
                        kit_ == nullptr ? "which needs --kit" : "but " + maker_advice());
        if (liberty_ && !target_.is_asic())
            throw Error("--liberty names standard cells, which need --target asic");
        refuse_idle_traffic(options, top);
        const std::string path =
            packs ? bitstream_.value_or(join("rs_board", target_.device()->flow.bitstream_extension)) : "";
        std::optional<OutputFile> file;
        if (packs) file.emplace(path, setup_.inputs_beside(""));

        const hdl::Part part = top_rtl(top, plan, timing);
        const std::string title =
            own_ ? join(part->name, " from ", own_->path().string(), "; ", target_.name())
                 : join(plan.code.name(), " ", name_of(top),
                        top == Top::encoder ? "" : "; " + describe(plan.design), "; ", target_.name());
        if (target_.is_asic()) return run_asic(plan, top, *part, title);
        require_synthesis_tools(request);
        notice("synthesizing " + title);
        const Synthesis result = synthesize(*part, request);
        if (!result.bitstream.empty()) {
            file->write(result.bitstream);
            if (bitstream_) file->commit();
            if (!bitstream_) commit_together({}, {moves_with_backups({&*file}, ".rssim-synth", "synth")});
            notice(join("wrote ", path, " for ", kit_->title, "; load it with: ", kit_->loader,
                        shell_word(path[0] == '-' ? "./" + path : path)));
            notice("then talk to it with: " + panel_command_line());
        } else if (packs && result.fmax_mhz) {
            notice("it misses the board's clock, so there is no bitstream");
        }
        const char* const device = target_.device() != nullptr ? target_.device()->name : "";
        const std::string routed_on = kit_ != nullptr ? kit_->title : device;
        print(json_ ? synthesis_json(target_, result).dump() + "\n"
                    : title + "\n\n" + synthesis_text(plan, routed_on, result));
        if (!result.routing_problem.empty())
            notice(join("it was not routed on ", routed_on,
                        ", so there is no clock rate: ", result.routing_problem));
        if (kit_ != nullptr && !packs)
            notice(join("these counts are for ", target_.name(), "; ", maker_advice()));
        return packs && result.bitstream.empty() ? exit_failed : exit_done;
    }

private:
    void choose_kit(const Options& options) {
        for (const Kit& each : kits()) {
            const bool implied =
                each.implied && each.has_open_tools() && target_.name() == std::string(each.target);
            if (kit_ == nullptr && top_ == Top::board && implied) kit_ = &each;
        }
        if (kit_ == nullptr) return;
        if (top_.value_or(Top::board) != Top::board)
            throw Error("--kit holds the board, so --top must be board");
        top_ = Top::board;
        take_kit(*kit_, options, setup_, target_, serial_);
    }

    std::string maker_advice() const {
        return join("only its maker's tool makes a bitstream for ", kit_->title, ": `rssim rtl --kit ",
                    kit_->name, "` writes a script for it");
    }

    std::string panel_command_line() const {
        Design design = setup_.asked_design();
        design.clock_hz = Design().clock_hz;  // --kit says it
        return join("rssim panel --kit ", kit_->name, shell_words(options_of({setup_.choice(), design})),
                    " --baud ", std::llround(*serial_.baud), " --port ", kit_->serial_device);
    }

    void refuse_idle_traffic(const Options& options, Top top) const {
        channel_.chosen();
        for (const std::string name : {"--channel", "--point", "--errors", "--load"}) {
            if (!options.given(name)) continue;
            if (!target_.is_asic())
                throw Error(name, " sets the traffic for the power, which needs --target asic");
            if (top == Top::board || options.given("--rtl"))
                throw Error(name,
                            " sets the traffic, but only rssim's own encoder and decoder are simulated");
            if (top == Top::encoder && name != "--load")
                throw Error("an encoder meets no errors, so it takes no ", name);
        }
        if (errors_ && channel_.chosen())
            throw Error("the errors can come from only one of --errors and --channel");
        if (point_ && !channel_.chosen()) throw Error("--point needs --channel");
    }

    Workload workload(const Plan& plan) const {
        Workload work{framing_of(plan.code, plan.design), nullptr, load_};
        const Framing& framing = work.framing;
        if (channel_.chosen()) {
            work.errors = channel_.make(framing, point_, 1);
        } else {
            work.errors =
                std::make_shared<FixedWeight>(framing.word_length(), plan.code.m(),
                                              errors_.value_or(framing.blocks() * framing.most_errors()), 0);
        }
        if (!plan.erasures && work.errors->erases()) refuse_erasure("--channel");
        return work;
    }

    int run_asic(const Plan& plan, Top top, const hdl::Module& module, const std::string& title) const {
        AsicRequest request{liberty_.value_or(default_liberty), !total_only_, plan.design.clock_hz};
        request.own = own_.get();
        std::optional<SteadyRun> steady;
        if (top != Top::board && !own_) {
            steady.emplace(module, plan, top, workload(plan));
            request.simulate = [&](const Files& cells, const Files& enables) {
                return prove::simulate_activity(module, *steady, cells, enables);
            };
        }
        require_asic_tools(request);
        notice("synthesizing " + title);
        const AsicSynthesis result = synthesize_asic(module, request);
        print(json_ ? asic_json(request, result).dump() + "\n" : title + "\n\n" + asic_text(request, result));
        return exit_done;
    }

    SetupOptions setup_;
    SerialOptions serial_;
    ChannelOptions channel_;
    std::optional<double> point_;
    std::optional<unsigned> errors_;
    double load_ = 1;
    std::optional<Top> top_;
    Target target_{};
    const Kit* kit_ = nullptr;
    std::optional<std::string> liberty_;
    std::optional<std::string> bitstream_;
    std::optional<std::string> rtl_;
    std::unique_ptr<VerilogFolder> own_;
    double routing_seconds_ = SynthesisRequest().routing_seconds;
    bool total_only_ = false;
    bool json_ = false;
};

const Registered<Synth> synth_command(130, "synth",
                                      "synthesize the design with Yosys, and report its real resources");

}  // namespace
}  // namespace rssim
