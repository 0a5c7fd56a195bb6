#include <algorithm>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/decoders/architectures.h"
#include "tb/app/cli/channel_options.h"
#include "tb/app/cli/command.h"
#include "tb/app/cli/hardware_options.h"
#include "tb/app/cli/load_options.h"
#include "tb/app/explore/advice.h"
#include "tb/app/explore/energies.h"
#include "tb/app/explore/exploration_report.h"
#include "tb/app/explore/link.h"
#include "tb/support/output_file.h"
#include "tb/support/progress.h"

namespace rssim {
namespace {

/// "RS(255,223)", with the name of its standard if it has one.
std::string label_of(const CodeChoice& choice, const std::string& typed) {
    return resolve(choice).code().name() + (typed.find(',') == std::string::npos ? " " + typed : "");
}

class Explore : public Command {
public:
    void declare(Options& options) override {
        options.choice<Top>("--top", found_.top, {{"decoder", Top::decoder}, {"encoder", Top::encoder}},
                            "what to explore (decoder)");
        declare_target(options, found_.target);
        options.flag("--confirm", confirm_,
                     "synthesize the designs on the front that meet the limits, and their close rivals");
        options.number("--threads", workers_.threads, 1, limits::max_threads, "how many to use (one a core)");
        options.group("Limits");
        options.real("--min-throughput", found_.limits.min_throughput_mbps, 0, 1e12, "in Mbit/s of message");
        options.text("--max-latency", "CYCLES|TIME", latency_, "such as 400 or 8us");
        options.real(
            "--percentile", found_.limits.percentile, 1, 99.999,
            "--max-latency is then for so many percent of words, from their arrival (the worst word)");
        options.real("--max-stall", found_.limits.max_stall, 1e-18, 1,
                     "the highest chance that a word of a steady stream finds the decoder not ready");
        declare_load(options, found_.limits.load);
        options.number("--max-luts", max_luts_, 1, ~0U, "with those used as RAM");
        options.number("--max-gates", max_gates_, 1, ~0U,
                       "with --target asic: NAND2 equivalents, memories apart");
        options.real("--target-ber", found_.limits.max_ber, 1e-300, 1,
                     "the highest bit error rate, at --point of --channel");
        channel_.declare(options);
        options.real("--point", point_, -1e3, 1e3,
                     "the channel's parameter: a probability, or Eb/N0 in dB for awgn");
        setup_.declare_code(options, true);
        options.text("--k", "LIST", lengths_,
                     "the code with each of these message lengths, such as 223:239:4");
        setup_.declare_design(options);
        options.group("Output");
        options.flag("--front", front_only_, "list only the Pareto front; the HTML report keeps all");
        options.flag("--json", json_, "print one JSON object for each design");
        options.text("--csv", "FILE", csv_, "write the designs as CSV; - is standard output");
        options.text("--html", "FILE", html_,
                     "write a report that needs no other file; - is standard output");
        options.examples(
            "  rssim explore --code dvb --min-throughput 400 --max-latency 8us --save-design best.toml\n"
            "  rssim explore --code 255,239 --k 223:247:4 --channel awgn --point 7.5 --target-ber 1e-12 "
            "--html link.html\n"
            "A design option that is given holds for every design tried. Of --arch, --solver, --fold, "
            "--lanes, --solvers,\n"
            "--queue-depth, --forney and --stages, one that is not given has no default here: all its values "
            "are tried.\n"
            "--save-design saves the one recommended.\n");
    }

    int run(const Options& options) override {
        setup_.finish_for_choosing(options);
        read_limits();
        found_.lanes_given = options.given("--lanes");
        std::vector<std::string> outputs(json_ ? 1 : 0, "-");
        for (const std::optional<std::string>& path : {csv_, html_, setup_.save_path()}) {
            if (path) outputs.push_back(*path);
        }
        require_distinct_outputs(outputs);
        const bool tabulating = std::none_of(outputs.begin(), outputs.end(), is_standard_output);
        if (confirm_) require_measuring_tools(found_.target);
        std::vector<std::string> inputs = setup_.inputs_beside("");
        for (const std::string& input : channel_.inputs()) inputs.push_back(input);
        std::optional<OutputFile> csv;
        std::optional<OutputFile> html;
        if (csv_) csv.emplace(*csv_, inputs);
        if (html_) html.emplace(*html_, inputs);

        list_codes();
        if (channel_.chosen())
            rate_codes(found_.top == Top::decoder &&
                       (!options.given("--arch") || kind_of(setup_.design().architecture).layout.queues));
        study(space(options));
        if (channel_.chosen() && found_.target.is_asic()) rate_energies();
        std::vector<OutputFile*> files;
        if (csv) files.emplace_back(&*csv)->write(exploration_csv(found_, front_only_));
        if (html) files.emplace_back(&*html)->write(exploration_html(found_, command_line()));
        commit_together(files);
        for (const Json& row : json_ ? exploration_json(found_, front_only_) : std::vector<Json>())
            print(row.dump() + "\n");
        if (tabulating) print(exploration_text(found_, front_only_));
        for (const std::string& line : tabulating ? std::vector<std::string>() : advice(found_)) notice(line);

        const Candidate* best = found_.recommended();
        if (best != nullptr) setup_.save({found_.codes[best->code_index].choice, best->plan.design});
        return best == nullptr ? exit_failed : exit_done;
    }

private:
    void read_limits() {
        Limits& asked = found_.limits;
        const bool asic = found_.target.is_asic();
        if (asic ? max_luts_ : max_gates_)
            throw Error(asic ? "an ASIC has no LUTs: give --max-gates in place of --max-luts"
                             : "--max-gates needs --target asic");
        asked.max_area = asic ? max_gates_ : max_luts_;
        asked.clock_mhz = setup_.design().clock_hz / 1e6;
        if (latency_) asked.max_latency_cycles = parse_latency(*latency_, setup_.design().clock_hz);
        point_ = channel_.point(point_);
        if (channel_.chosen() != point_.has_value() || (asked.max_ber && !point_))
            throw Error("a bit error rate needs both --channel and --point");
        if (found_.top == Top::encoder && (asked.must_keep_up() || asked.max_stall))
            throw Error(
                "--arrivals, --load, --percentile and --max-stall are for the decoder, but --top is encoder");
        if (asked.load.arrivals == Arrivals::poisson && asked.load.share == 1)
            throw Error("--arrivals poisson needs a --load below 1, or the wait grows without end");
        if (setup_.design().channels > 1) throw Error("explore takes no --channels: time those with sim");
    }

    /// Unless it is listed already.
    void add_code(const CodeChoice& choice, const std::string& typed) {
        const std::string label = label_of(choice, typed);
        if (std::none_of(found_.codes.begin(), found_.codes.end(),
                         [&](const ExploredCode& code) { return code.label == label; }))
            found_.codes.push_back({choice, label});
    }

    void list_codes() {
        for (const CodeChoice& choice : setup_.choices()) {
            if (!lengths_) add_code(choice, choice.name);
            const Code code = resolve(choice).code();
            for (const unsigned k : lengths_ ? parse_lengths(*lengths_, code.n()) : std::vector<unsigned>()) {
                CodeChoice shorter = choice_of(code);
                shorter.name = join(code.n(), ",", k);
                shorter.interleave = choice.interleave;
                shorter.puncture = choice.puncture;
                shorter.parity_xor = choice.parity_xor;
                shorter.convolutional = choice.convolutional;
                shorter.max_errors = choice.max_errors;
                const bool same_name = k == code.k() || choice.name.find(',') != std::string::npos;
                add_code(k == code.k() ? choice : shorter, same_name ? choice.name : "after " + choice.name);
            }
            require_range("the number of codes", found_.codes.size(), 1, limits::max_codes);
        }
    }

    /// Only a design with a queue is `timed_on_link`.
    void rate_codes(bool timed_on_link) {
        for (ExploredCode& code : found_.codes) {
            const Framing framing = resolve(code.choice);
            const std::vector<ChannelChoice> channels = channel_.choices(framing);
            if (channels.size() > 1) throw Error("explore takes one --erasure-threshold");
            require_point(channels[0], *point_);
            code.errors = make_errors(channels[0], framing, *point_);
            if (timed_on_link) code.law = damage_law(channels[0], framing, *point_);
            found_.link_erases = code.errors->erases();
            if (setup_.design().errors_only && found_.link_erases) refuse_erasure("--channel");
            found_.link = join("the ", name_of(channels[0].kind).name, " channel at ", *point_,
                               channels[0].kind == ChannelKind::awgn ? " dB" : "");
            if (channels[0].trace) found_.link = "the trace";
            const LinkRate rate = link_error_rate(framing, channels[0], *point_, workers_.threads);
            code.ber = rate.ber;
            code.ber_is_bound = rate.is_bound;
        }
    }

    void rate_energies() {
        std::vector<ChannelChoice> channels;
        channels.reserve(found_.codes.size());
        for (const ExploredCode& code : found_.codes)
            channels.push_back(channel_.choices(resolve(code.choice))[0]);
        estimate_energies(found_, channels, *point_, 1, {workers_.threads});
    }

    DesignSpace space(const Options& options) const {
        for (const char* option : {"--solver", "--fold", "--solvers", "--forney", "--stages"}) {
            if (found_.top == Top::encoder && options.given(option))
                throw Error(option, " is a choice in the decoder, but --top is encoder");
        }
        Design design = setup_.design();
        design.with_erasures = design.with_erasures || found_.link_erases;
        if (!options.given("--queue-depth")) design.queue_depth = 0;
        const auto given = [&](const char* option, const auto& value) {
            return options.given(option) ? std::optional(value) : std::nullopt;
        };
        return {design,
                given("--arch", design.architecture),
                given("--solver", design.solver),
                given("--fold", design.fold),
                given("--lanes", design.lanes),
                given("--solvers", design.solvers),
                found_.limits.min_throughput_mbps,
                found_.top,
                given("--forney", design.forney)};
    }

    void study(const DesignSpace& designs) {
        std::optional<Progress> progress;
        Workers workers = workers_;
        workers.on_progress = [&](std::size_t done, std::size_t total) {
            if (done == 1) progress.emplace("designs", total);
            progress->update(done);
        };
        explore(found_, designs, workers);
        if (found_.candidates.empty()) throw Error(found_.failures.at(0));
        if (confirm_) {
            notice("synthesizing the front; limits make it shorter");
            confirm(found_, workers);
        }
        progress.reset();
        for (const std::string& failure : found_.failures) notice(failure);
    }

    SetupOptions setup_;
    ChannelOptions channel_;
    Exploration found_;
    Workers workers_;
    std::optional<unsigned> max_luts_;
    std::optional<unsigned> max_gates_;
    std::optional<double> point_;
    std::optional<std::string> latency_;
    std::optional<std::string> lengths_;
    std::optional<std::string> csv_;
    std::optional<std::string> html_;
    bool confirm_ = false;
    bool front_only_ = false;
    bool json_ = false;
};

const Registered<Explore> explore_command(70, "explore", "find the smallest design that meets your limits");

}  // namespace
}  // namespace rssim
