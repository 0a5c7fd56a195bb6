#include <algorithm>
#include <limits>

#include "models/base/embedded.h"
#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/decoders/architectures.h"
#include "tb/app/cli/channel_options.h"
#include "tb/app/cli/command.h"
#include "tb/app/cli/file_options.h"
#include "tb/app/cli/hardware_options.h"
#include "tb/app/cli/level_option.h"
#include "tb/app/cli/load_options.h"
#include "tb/app/cli/message_options.h"
#include "tb/app/cli/shared_options.h"
#include "tb/app/files/stimulus.h"
#include "tb/app/lesson/lesson.h"
#include "tb/app/report/cost_report.h"
#include "tb/app/report/latency_chart.h"
#include "tb/app/report/shell.h"
#include "tb/app/report/simulation_json.h"
#include "tb/app/report/word_records.h"
#include "tb/app/terminal/board_run.h"
#include "tb/harness/energy.h"
#include "tb/harness/report.h"
#include "tb/harness/stalls.h"
#include "tb/harness/verilog_folder.h"
#include "tb/harness/view.h"
#include "tb/support/progress.h"

namespace rssim {

const EmbeddedFiles& stimulus_files();

namespace {

/// Few enough, and short enough, to print.
constexpr std::size_t shown_words = 10;
constexpr unsigned shown_length = 20;
/// A word takes over a thousand times as many cycles there.
constexpr unsigned board_words = 5;

class Sim : public Command {
public:
    void declare(Options& options) override {
        constexpr unsigned any = std::numeric_limits<unsigned>::max();
        options.text(
            "FILE", "", file_,
            "messages, each of which may end with `inject` and a list; - is standard input (random ones)");
        declare_level(options, level_);
        options.text("--rtl", "DIR", rtl_,
                     "with --model rtl or --lockstep: run your own Verilog, which has this design's ports");
        options.flag("--lockstep", lockstep_,
                     "run the RTL beside the cycle model, and compare every port in every cycle");
        options.flag("--plain-clock", plain_clock_,
                     "use an sc_clock and a process for each block, as --vcd does; it is slower");
        options.flag("--example", example_, "send the RS(15,9) worked example, and write its waveform");
        options.flag("--board", board_, "send the words through the whole test board, serial lines included");
        declare_target(options, target_);
        setup_.declare_code(options);
        setup_.declare_design(options);
        options.group("Traffic");
        options.number("--words", words_, 1, limits::max_simulated_words,
                       "how many to send (100, or 5 with --board, or all of FILE)");
        message_.declare(options);
        options.number("--errors", errors_, 0, any,
                       "errors in each word, or interleaved frame, at random places (0)");
        options.number("--erasures", erasures_, 0, any, "erasures in each word, or interleaved frame (0)");
        options.text("--inject", "INDEX:VALUE,...", inject_,
                     "the same errors in each word; the value * is an erasure");
        declare_load(options, traffic_.load);
        options.real("--stall", traffic_.stall, 0, limits::max_stall,
                     "the chance in each cycle that the source pauses, and that the sink does (0)");
        options.number("--resets", traffic_.resets, 0, limits::max_resets,
                       "resets at random moments; the words in flight are sent again (0)");
        options.real("--slips", traffic_.slips, 0, 1,
                     "the chance that a packet is misframed: a symbol lost or added, no tlast, a "
                     "wrong tkeep or parity (0)");
        options.number("--seed", traffic_.seed, 0, std::numeric_limits<std::uint64_t>::max(),
                       "of everything random (1)");
        channel_.declare(options);
        options.real("--point", point_, -1e3, 1e3,
                     "the channel's parameter: a probability, or Eb/N0 in dB for awgn");
        declare_file_format(options, format_);
        options.flag("--json", json_, "print the report as JSON");
        options.text("--vcd", "FILE", vcd_, "write a waveform, and a GTKWave view beside it");
        options.text("--html", "FILE", html_, "write a lesson page, which draws the circuits cycle by cycle");
        options.text("--svg", "FILE", svg_, "write a chart of the latency's distribution");
        options.text("--dump", "DIR", dump_, "save the sent, received and decoded words");
        serial_.declare(options);
        options.examples(
            "  rssim sim --code 255,223 --arch streaming --solver ribm --errors 16 --words 1000\n"
            "  rssim sim --inject '0:1,8:1,13:*' --words 5 --vcd run.vcd --html run.html\n");
    }

    int run(const Options& options) override {
        setup_.finish(options);
        settle_word_order(options, setup_.choice(), format_);
        if ((format_.column || !format_.where.empty() || format_.bus_lanes != 0) && !file_)
            throw Error("--column, --where and --bus-lanes read a FILE, but none is given");
        format_.check(file_.value_or(""), dump_ ? format_.form.value_or(Form::text) : Form::text);
        if (level_ == Level::fast && traffic_.stall > 0)
            notice("the fast level has no time, so --stall changes nothing");
        if (traffic_.load.paced() && (level_ == Level::fast || board_))
            throw Error("--arrivals and --load time the decoder's ports: ",
                        board_ ? "leave out --board" : "use --model tlm, cycle or rtl");
        Simulation simulation = prepare();
        const BoardTiming serial = serial_.timing(simulation.plan, board_);
        Records records;
        open_records(records, simulation);
        Progress progress("words", file_ && !words_ ? 0 : simulation.traffic.words);
        simulation.on_progress = [&](std::uint64_t done) { progress.update(done); };

        std::optional<BoardRun> on_board;
        if (board_) on_board = simulate_board(simulation, serial);
        SimulationResult outcome = on_board ? SimulationResult{on_board->tally, {}} : simulate(simulation);
        if (outcome.timing) outcome.stall_probability = stall_probability(simulation);
        progress.clear();

        if (simulation.rtl) {
            for (const std::string& top : simulation.rtl->missing_tops())
                notice(
                    join(simulation.rtl->path().string(), " has no ", top, ", so the cycle model stands in"));
        }
        print(on_board ? report(simulation, serial, *on_board) : report(simulation, outcome));
        if (!json_ && !records.shown.empty() && records.shown.size() <= shown_words)
            print("\n" + transactions_text(records.shown));
        commit_records(records, simulation, outcome, serial);
        for (const auto& doubt : {doubt_of_rate(simulation, outcome), doubt_of_latency(simulation, outcome)})
            if (!doubt.empty()) notice(doubt);
        if (std::filesystem::is_regular_file(simulation.vcd))
            notice("wrote " + simulation.vcd + "; open it with: gtkwave " +
                   shell_word(view_path(simulation.vcd)));
        if (outcome.tally.mismatches == 0) return exit_done;
        notice(outcome.tally.first_mismatch);
        return exit_failed;
    }

private:
    /// What is kept of a run, beside its report.
    struct Records {
        std::vector<Transaction> shown;
        std::optional<WordDump> dump;
        std::optional<Lesson> lesson;
        std::optional<OutputFile> page;
        std::optional<OutputFile> chart;
        std::shared_ptr<Waveform> trace;
    };

    void open_records(Records& records, Simulation& simulation) const {
        const Framing& framing = simulation.framing;
        simulation.on_trace = [&records](const std::shared_ptr<Waveform>& trace) { records.trace = trace; };
        if (dump_) records.dump.emplace(*dump_, framing.code().field(), format_, simulation.inputs);
        const bool few = file_ || example_ || simulation.traffic.words <= shown_words;
        const bool fits = framing.word_length() <= shown_length;
        if (dump_ || (few && fits && !json_)) {
            simulation.on_word = [this, &records, fits](Transaction transaction) {
                if (records.dump) records.dump->add(transaction);
                if (records.shown.size() > shown_words || !fits) return;
                if (format_.low_first) {
                    std::reverse(transaction.sent.begin(), transaction.sent.end());
                    std::reverse(transaction.received.begin(), transaction.received.end());
                    std::reverse(transaction.erased.begin(), transaction.erased.end());
                }
                records.shown.push_back(std::move(transaction));
            };
        }
        if (html_) {
            start_lesson(records.lesson.emplace(simulation.plan), simulation);
            records.page.emplace(*html_, simulation.inputs);
        }
        if (svg_) {
            check_chart(simulation);
            records.chart.emplace(*svg_, simulation.inputs);
        }
    }

    std::string page_of(Lesson& lesson, const Simulation& simulation, const BoardTiming& serial) const {
        const bool framed = simulation.framing.blocks() > 1;
        const char* note = framed ? "The codewords of the frames are numbered one after another."
                           : simulation.plan.design.variable
                               ? "The framer fills a short word with zeros, which show here."
                               : "";
        return lesson.page(
            {note, 1, true, board_ ? serial.clocks_per_bit : 0, framed, simulation.framing.punctured()});
    }

    /// None of the files appears unless all could be written. A run too short for a page keeps the others.
    void commit_records(Records& records, const Simulation& simulation, const SimulationResult& outcome,
                        const BoardTiming& serial) const {
        std::vector<OutputFile*> files;
        std::string page;
        std::exception_ptr no_page;
        try {
            if (records.lesson) page = page_of(*records.lesson, simulation, serial);
        } catch (const Error&) {
            no_page = std::current_exception();
        }
        if (records.page && !no_page) files.emplace_back(&*records.page)->write(page);
        if (records.chart && outcome.timing && outcome.timing->latencies.words() > 0) {
            files.emplace_back(&*records.chart)
                ->write(
                    latency_svg(outcome.timing->latencies, join("Latency of ", simulation.plan.code.name(),
                                                                ", ", describe(simulation.plan.design))));
        } else if (records.chart) {
            notice("no word's latency was measured, so there is no chart for --svg to write");
        }
        for (OutputFile* file : files) file->close();
        std::vector<Moves> others;
        if (records.dump) others.push_back(records.dump->finish());
        if (records.trace) others.push_back(records.trace->moves());
        commit_together(files, others);
        if (no_page) std::rethrow_exception(no_page);
        if (records.lesson && !records.lesson->cut().empty())
            notice(html_.value_or("") + " " + records.lesson->cut());
    }

    /// Nothing unless the words' errors are independent draws from a law that is known.
    std::optional<DamageLaw> law_of_damage(const Simulation& simulation) const {
        const Framing& framing = simulation.framing;
        if (!simulation.plan.graph.varies()) return certain_law(fullest_damage(framing));
        if (simulation.traffic.stimulus && (file_ || example_)) return std::nullopt;
        if (channel_.chosen())
            return damage_law(channel_.choices(framing).front(), framing, point_.value_or(1));
        if ((errors_ || erasures_) && framing.blocks() > 1) return std::nullopt;
        Hits hits;
        Random random(traffic_.seed, Random::errors);
        if (simulation.traffic.errors) simulation.traffic.errors->draw(random, hits);
        return certain_law(damage_by_hits(hits, framing));
    }

    std::optional<double> stall_probability(const Simulation& simulation) const {
        if (!simulation.counts_stalls() || simulation.plan.design.channels > 1 || simulation.rtl)
            return std::nullopt;
        const std::optional<DamageLaw> law = law_of_damage(simulation);
        return law ? std::optional(StallEstimator(*law).chance(simulation.plan, traffic_.load.share))
                   : std::nullopt;
    }

    void check_chart(const Simulation& simulation) const {
        if (board_) throw Error("--svg charts the latency at the decoder's ports: leave out --board");
        if (level_ == Level::fast || !simulation.gives_latency())
            throw Error("--svg needs each word's latency: use --model cycle or rtl, or tlm with no --stall");
        if (is_standard_output(svg_.value_or("")))
            throw Error("--svg must name a file other than standard output");
        for (const std::string& other : {simulation.vcd, html_.value_or("")}) {
            if (!other.empty()) require_distinct_outputs({svg_.value_or(""), other});
        }
    }

    void start_lesson(Lesson& lesson, Simulation& simulation) const {
        if (level_ == Level::fast || level_ == Level::tlm)
            throw Error("--html draws registers: use --model cycle or rtl");
        if (traffic_.slips > 0) throw Error("--html follows whole codewords: leave out --slips");
        if (is_standard_output(html_.value_or("")))
            throw Error("--html must name a file other than standard output");
        simulation.observer = [&lesson](Cycle edge, const Watch& top) { lesson.observe(edge, top); };
        simulation.last_look = simulation.observer;
    }

    void add_energy(const Simulation& simulation, Cost& cost) const {
        const Plan& plan = simulation.plan;
        if (const Node* node = plan.graph.without_rtl())
            return notice("the " + node->row + " block has no RTL, so there is no estimate of the energy");
        if (file_ && !simulation.traffic.errors)
            return notice(
                "the energy is estimated on random words, and not on a file's: give --errors or --channel");
        estimate_energy(cost, *top_rtl(Top::decoder, plan), plan, Top::decoder,
                        {simulation.framing, simulation.traffic.errors, simulation.traffic.load.share});
        if (!cost.whole.energy_pj_per_bit)
            notice("the design is too large, or the load too low, for an estimate of the energy");
    }

    std::string report(const Simulation& simulation, const SimulationResult& outcome) const {
        std::optional<Cost> cost;
        if (outcome.timing && !rtl_ && can_price(simulation.plan))
            cost = price_decoder(simulation.plan, target_);
        if (cost && target_.is_asic()) add_energy(simulation, *cost);
        if (!json_) return report_text(simulation, outcome) + (cost ? "\n" + cost_text(*cost, target_) : "");
        Json json = simulation_json(simulation, outcome);
        json["cost"] = cost ? cost_json(*cost, target_) : Json();
        return json.dump() + "\n";
    }

    std::string report(const Simulation& simulation, const BoardTiming& serial, const BoardRun& run) const {
        if (!json_) return board_report(simulation, serial, run);
        Json json = simulation_json(simulation, {run.tally, {}});
        json["cycles"] = run.cycles;
        json["cycles_per_word"] =
            json_number(static_cast<double>(run.word_cycles) / static_cast<double>(run.tally.words));
        json["cost"] = nullptr;
        json["board"] = {{"cycles_per_bit", serial.clocks_per_bit},
                         {"bytes_in", run.bytes_in},
                         {"bytes_out", run.bytes_out},
                         {"tables", run.tables}};
        return json.dump() + "\n";
    }

    /// With the framing built in. The bench does it only for the plain ports, or where there is no time.
    Plan plan_for(const Framing& framing) const {
        const Design& design = setup_.design();
        const bool packs = core_setting(design) != nullptr;
        if (board_) require_board(design);
        if (framing.plain() || board_ || design.interface == Interface::plain ||
            (level_ == Level::fast && !packs && exists(framing.code(), design)))
            return make_plan(framing.code(), design);
        try {
            return make_plan(framing.code(), with_framing(design, framing));
        } catch (const Error& error) {
            Design bare = design;
            bare.interface = Interface::plain;
            const bool bare_would_do = !packs && traffic_.slips == 0 && exists(framing.code(), bare) &&
                                       (!design.errors_only || framing.punctured().empty());
            throw Error(error.what(), bare_would_do ? "; or give --interface plain" : "");
        }
    }

    std::shared_ptr<VerilogFolder> own_verilog(const std::string& name) const {
        if (board_) throw Error("--rtl takes an encoder or a decoder, not the --board");
        if (level_ != Level::rtl && !lockstep_) throw Error("--rtl needs --model rtl or --lockstep");
        return std::make_shared<VerilogFolder>(rtl_.value_or(""),
                                               std::vector{name + "_encoder", name + "_decoder"});
    }

    Simulation prepare() {
        const Framing framing = setup_.framing();
        Simulation simulation(plan_for(framing));
        simulation.framing = framing;
        simulation.level = level_;
        simulation.lockstep = lockstep_;
        if (rtl_) simulation.rtl = own_verilog(simulation.plan.design.name);
        simulation.plain_clock = plain_clock_;
        simulation.inputs = setup_.inputs_beside(file_.value_or(""));
        for (const std::string& input : channel_.inputs()) simulation.inputs.push_back(input);
        simulation.vcd = vcd_.value_or(example_ && level_ != Level::fast ? example_trace : "");
        simulation.traffic = traffic_;
        simulation.traffic.errors = error_model(framing);
        if (!simulation.plan.erasures && simulation.traffic.errors && simulation.traffic.errors->erases())
            refuse_erasure(erasures_ ? "--erasures" : inject_ ? "--inject" : "--channel");

        const Field& field = framing.code().field();
        const bool worked_example = example_ && !file_ && framing.plain() &&
                                    !simulation.plan.design.variable && framing.code().name() == "RS(15,9)" &&
                                    !simulation.traffic.errors;
        if (message_.given()) {
            simulation.traffic.stimulus = [typed = message_.message(framing, format_, file_.has_value())](
                                              Word& message, std::optional<Hits>& /*hits*/) {
                message = typed;
                return true;
            };
        } else if (file_ || worked_example) {
            const Input input =
                file_ ? Input(*file_)
                      : Input::from_memory("example", std::string(stimulus_files().begin()->second));
            if (simulation.plan.design.variable) {
                const auto reader = std::make_shared<StimulusReader>(input, simulation.plan, format_);
                simulation.traffic.stimulus_parity = [reader] { return reader->parity(); };
                read_stimulus(reader, simulation);
            } else {
                read_stimulus(
                    std::make_shared<StimulusReader>(input, field, framing.message_length(),
                                                     framing.word_length(), file_ ? format_ : FileFormat{}),
                    simulation);
            }
        }
        const auto recorded = simulation.traffic.errors ? simulation.traffic.errors->words() : std::nullopt;
        simulation.traffic.words =
            words_.value_or(file_      ? limits::max_simulated_words
                            : recorded ? std::min(*recorded, limits::max_simulated_words)
                            : board_   ? board_words
                            : example_ ? timeline_words
                                       : traffic_.words);
        return simulation;
    }

    void read_stimulus(const std::shared_ptr<StimulusReader>& reader, Simulation& simulation) const {
        const bool erasures = simulation.plan.erasures;
        simulation.traffic.stimulus = [=, name = file_.value_or(""), any = false](
                                          Word& message, std::optional<Hits>& hits) mutable {
            Stimulus next;
            if (!reader->next(next)) {
                if (!any) throw Error(name, ": holds no message of ", message.size(), " symbols");
                return false;
            }
            any = true;
            if (!erasures && next.hits && FixedHits(*next.hits).erases())
                refuse_erasure(reader->place(next.line));
            message = std::move(next.message);
            hits = std::move(next.hits);
            return true;
        };
    }

    std::shared_ptr<ErrorModel> error_model(const Framing& framing) const {
        const bool counted = errors_ || erasures_;
        if (int{counted} + int{inject_.has_value()} + int{channel_.chosen()} > 1) {
            throw Error(
                "the errors can come from only one of --errors with --erasures, --inject and --channel");
        }
        if (channel_.chosen()) return channel_.make(framing, point_, traffic_.seed);
        if (point_) throw Error("--point needs --channel");
        const Field& field = framing.code().field();
        if (inject_)
            return std::make_shared<FixedHits>(
                parse_hits(*inject_, framing.word_length(), field, format_.low_first));
        if (counted)
            return std::make_shared<FixedWeight>(framing.word_length(), field.m(), errors_.value_or(0),
                                                 erasures_.value_or(0));
        return nullptr;
    }

    SetupOptions setup_;
    MessageOptions message_;
    ChannelOptions channel_;
    SerialOptions serial_;
    FileFormat format_;
    Traffic traffic_;
    Target target_{};
    Level level_ = Level::cycle;
    std::optional<std::string> file_;
    std::optional<std::string> inject_;
    std::optional<std::string> rtl_;
    std::optional<std::string> vcd_;
    std::optional<std::string> html_;
    std::optional<std::string> svg_;
    std::optional<std::string> dump_;
    std::optional<std::uint64_t> words_;
    std::optional<unsigned> errors_;
    std::optional<unsigned> erasures_;
    std::optional<double> point_;
    bool lockstep_ = false;
    bool plain_clock_ = false;
    bool example_ = false;
    bool board_ = false;
    bool json_ = false;
};

const Registered<Sim> sim_command(10, "sim", "simulate encoder, channel and decoder, and report the timing");

}  // namespace
}  // namespace rssim
