#include "tb/app/cli/channel_options.h"

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/app/files/trace_file.h"
#include "tb/channel/board_noise.h"
#include "tb/support/output_file.h"

namespace rssim {

template <class Target>
void ChannelOptions::real(Options& options, ChannelKind owner, const std::string& name, Target& target,
                          double low, double high, const std::string& help) {
    options.value(name, "X", join(name_of(owner).name, ": ", help), [=, &target](const std::string& text) {
        target = parse_real(name, text, low, high);
        given_.emplace_back(name, owner);
    });
}

void ChannelOptions::declare(Options& options) {
    options.group("Channel");
    std::vector<std::pair<std::string, ChannelKind>> kinds;
    for (const ChannelName& entry : channel_names()) kinds.emplace_back(entry.name, entry.kind);
    options.choice<ChannelKind>("--channel", kind_, kinds,
                                "bit errors, symbol errors, erasures, BPSK in Gaussian noise, bursts, the "
                                "board's noise, a PAM4 lane, or errors as measured" +
                                    (kind_ ? join(" (", name_of(*kind_).name, ")") : ""));
    options.value("--erasure-threshold", "X",
                  "awgn: a bit nearer to 0 than this erases its symbol; the signal is +-1 (0)",
                  [this](const std::string& text) {
                      thresholds_.clear();
                      for (const std::string& part : option_parts(text, ',')) {
                          thresholds_.push_back(parse_real("--erasure-threshold", part, 0, 1));
                      }
                      given_.emplace_back("--erasure-threshold", ChannelKind::awgn);
                  });

    Bursts& bursts = choice_.bursts;
    real(options, ChannelKind::burst, "--burst-length", bursts.length, 1, limits::max_frame_bits,
         "a burst's mean length in bits (16)");
    real(options, ChannelKind::burst, "--bad-rate", bursts.bad_rate, 0, 1,
         "the chance that a bit flips in a burst (0.5)");
    real(options, ChannelKind::burst, "--good-rate", bursts.good_rate, 0, 1, "the same between bursts (0)");

    real(options, ChannelKind::pam4, "--propagation", choice_.lane.propagation, 0, 0.999,
         "the chance that a level is wrong after a wrong one (0.75)");
    options.flag("--precode", choice_.lane.precoded,
                 "pam4: precoding, which leaves two errors of each burst");

    real(options, ChannelKind::profile, "--sigma", choice_.sigma, limits::min_sigma, limits::max_frame_bits,
         "the bell's width in bits (m)");
    real(options, ChannelKind::profile, "--shift", choice_.shift, -limits::max_frame_bits,
         limits::max_frame_bits, "its distance from the word's middle in bits (0)");
    real(options, ChannelKind::profile, "--peak", choice_.peak, 0, 1,
         "the chance that a bit flips at its top (1)");
    options.text("--table", "FILE", table_,
                 "profile: in place of the bell, a value from 0 to 65535 for each bit");
    options.flag("--non-linear", choice_.non_linear,
                 "profile: square each symbol before the noise, and take the root after");
    declare_trace(options);
}

void ChannelOptions::declare_trace(Options& options) {
    options.text("--trace", "FILE", trace_path_,
                 "trace: one error a line: its place in the stream, and perhaps its value");
    options.choice<bool>("--trace-unit", trace_in_bits_, {{"symbol", false}, {"bit", true}},
                         "trace: what a place counts (symbol, unless the header says bit)");
    options.number("--trace-length", trace_length_, 1, limits::max_counted_words,
                   "trace: how many places were watched (up to the last error's word)");
}

std::shared_ptr<const ErrorTrace> ChannelOptions::trace() const {
    if (trace_) return trace_;
    if (!trace_path_) throw Error("--channel trace needs --trace FILE");
    ErrorTrace read = read_trace(Input(*trace_path_), trace_in_bits_);
    read.length = trace_length_;
    if (read.entries.empty() && !read.length)
        throw Error(read.name,
                    ": found no error, which is a row such as '1042' or '1042 7'; for a clean line, give "
                    "--trace-length");
    return trace_ = std::make_shared<const ErrorTrace>(std::move(read));
}

std::optional<double> ChannelOptions::point(std::optional<double> given) const {
    if (kind_ != ChannelKind::trace) return given;
    if (given) throw Error("--channel trace replays the errors as they were measured, so it takes no point");
    return 1;
}

bool ChannelOptions::chosen() const {
    auto given = given_;
    if (table_) given.emplace_back("--table", ChannelKind::profile);
    if (choice_.non_linear) given.emplace_back("--non-linear", ChannelKind::profile);
    if (choice_.lane.precoded) given.emplace_back("--precode", ChannelKind::pam4);
    if (trace_path_) given.emplace_back("--trace", ChannelKind::trace);
    if (trace_in_bits_) given.emplace_back("--trace-unit", ChannelKind::trace);
    if (trace_length_) given.emplace_back("--trace-length", ChannelKind::trace);
    for (const auto& [name, owner] : given) {
        if (kind_ == owner) continue;
        throw Error(name, " needs --channel ", name_of(owner).name,
                    kind_ ? join(", but the channel is ", name_of(*kind_).name) : "");
    }
    if (table_ && !given_.empty())
        throw Error(given_[0].first, " shapes the bell, which --table replaces: give only one");
    if (choice_.bursts.good_rate >= choice_.bursts.bad_rate) {
        throw Error("--good-rate is ", choice_.bursts.good_rate, ", but must be below --bad-rate, which is ",
                    choice_.bursts.bad_rate);
    }
    return kind_.has_value();
}

std::vector<std::string> ChannelOptions::inputs() const {
    const std::optional<std::string>& path = table_ ? table_ : trace_path_;
    return path ? std::vector{*path} : std::vector<std::string>{};
}

std::vector<ChannelChoice> ChannelOptions::choices(const Framing& framing) const {
    if (!chosen()) throw Error("no channel is chosen: give --channel");
    ChannelChoice choice = choice_;
    choice.kind = *kind_;
    if (table_) {
        if (!table_text_) table_text_ = read_file(*table_, limits::max_settings_bytes);
        choice.table = parse_noise_table(*table_text_, *table_, framing.word_length() * framing.code().m());
    }
    if (kind_ == ChannelKind::trace) choice.trace = trace();
    std::vector<ChannelChoice> all;
    for (const double threshold : thresholds_) {
        choice.erasure_threshold = threshold;
        all.push_back(choice);
    }
    return all;
}

std::unique_ptr<ErrorModel> ChannelOptions::make(const Framing& framing, std::optional<double> point,
                                                 std::uint64_t seed) const {
    const std::vector<ChannelChoice> all = choices(framing);
    if (all.size() > 1)
        throw Error("--erasure-threshold has ", all.size(), " values, but a simulation takes one");
    const ChannelChoice& choice = all.front();
    if (choice.kind == ChannelKind::profile) {
        return std::make_unique<BoardNoise>(noise_table(choice, framing, point.value_or(1)),
                                            framing.code().field(), choice.non_linear, seed);
    }
    point = this->point(point);
    if (!point)
        throw Error("--channel ", name_of(choice.kind).name, " needs --point, the ",
                    name_of(choice.kind).point);
    return make_errors(choice, framing, *point);
}

}  // namespace rssim
