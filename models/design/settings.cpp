#include "models/design/settings.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/base/wording.h"

namespace rssim {
namespace {

constexpr unsigned any = ~0U;
constexpr unsigned largest_symbol = (1U << limits::max_symbol_bits) - 1;

template <auto member>
Setting::Value of_code(Setup& setup) {
    return &(setup.code.*member);
}

template <auto member>
Setting::Value of_design(Setup& setup) {
    return &(setup.design.*member);
}

/// The words for a type of few values, in their order; none for any other type.
template <class Type>
std::vector<std::string> words_for(const Type* /*value*/) {
    if constexpr (std::is_same_v<Type, Architecture>) return architecture_names();
    if constexpr (std::is_same_v<Type, ForneyUnits>) return forney_names();
    if constexpr (std::is_same_v<Type, Interface>) return interface_names();
    if constexpr (std::is_same_v<Type, std::optional<Variable>>) return variable_names();
    if constexpr (std::is_same_v<Type, std::optional<Basis>>)
        return {name_of(Basis::conventional), name_of(Basis::dual)};
    return {};
}

template <class Type>
void set_choice(Type* target, std::size_t index) {
    if constexpr (std::is_enum_v<Type>) *target = static_cast<Type>(index);
}

template <class Type>
void set_choice(std::optional<Type>* target, std::size_t index) {
    set_choice(&target->emplace(), index);
}

struct Spelling {
    bool hexadecimal;

    std::string operator()(const std::string* text) const { return *text; }
    std::string operator()(const unsigned* number) const { return *number == 0 ? "" : join(*number); }
    std::string operator()(const std::optional<unsigned>* number) const {
        if (!*number) return "";
        return hexadecimal ? join("0x", std::hex, **number) : join(**number);
    }
    std::string operator()(const std::vector<unsigned>* list) const {
        std::string text;
        for (const unsigned number : *list) text += join(text.empty() ? "" : ",", number);
        return text;
    }
    std::string operator()(const bool* flag) const { return *flag ? "on" : ""; }
    std::string operator()(const double* real) const {
        std::array<char, 400> digits{};  // enough for any double
        return {digits.data(),
                std::to_chars(digits.begin(), digits.end(), *real, std::chars_format::fixed).ptr};
    }
    template <class Enum, class = std::enable_if_t<std::is_enum_v<Enum>>>
    std::string operator()(const Enum* choice) const {
        return words_for(choice).at(static_cast<std::size_t>(*choice));
    }
    template <class Enum, class = std::enable_if_t<std::is_enum_v<Enum>>>
    std::string operator()(const std::optional<Enum>* choice) const {
        return *choice ? words_for(choice).at(static_cast<std::size_t>(**choice)) : "";
    }
};

Setting per_arch(Setting setting) {
    setting.of_architecture = true;
    return setting;
}

Setting for_core(Setting setting) {
    setting.of_core = true;
    return setting;
}

}  // namespace

// clang-format off
const std::vector<Setting>& code_settings() {
    static const std::vector<Setting> settings{
        {"code", "name", of_code<&CodeChoice::name>, true, "the code; `rssim codes` lists the names (15,9)"},
        {"m", "m", of_code<&CodeChoice::m>, true, "bits a symbol (the polynomial's degree, or the fewest that hold n; a shortened code with n under 128 must say)",
         {limits::min_symbol_bits, limits::max_symbol_bits}},
        {"poly", "poly", of_code<&CodeChoice::poly>, true, "the field polynomial, such as 0x11d",
         {0, any}, {1U << limits::min_symbol_bits, 2 * largest_symbol + 1}},
        {"alpha", "alpha", of_code<&CodeChoice::alpha>, true, "the primitive element (2)",
         {0, any}, {2, largest_symbol}},
        {"fcr", "fcr", of_code<&CodeChoice::fcr>, true, "the generator's roots are alpha^(prim (fcr + i)) (1)",
         {0, any}},
        {"prim", "prim", of_code<&CodeChoice::prim>, true, "the spacing of the roots (1)",
         {0, any}, {1, any}},
        {"basis", "basis", of_code<&CodeChoice::basis>, true, "how symbols are spelt; dual is that of CCSDS"},
        {"non-systematic", "non_systematic", of_code<&CodeChoice::non_systematic>, true,
         "the codeword is message times generator"},
        {"interleave", "interleave", of_code<&CodeChoice::interleave>, false, "codewords in a frame (1, or as many as the code's name has)",
         {1, limits::max_interleave}},
        {"puncture", "puncture", of_code<&CodeChoice::puncture>, false,
         "parity symbols that are not sent; 0 is the first after the message", {0, limits::max_parity - 1}},
        {"parity-first", "parity_first", of_code<&CodeChoice::parity_first>, false, "the parity that is sent comes before the message"},
        {"parity-xor", "parity_xor", of_code<&CodeChoice::parity_xor>, false, "added to each parity symbol on the line (0)",
         {0, largest_symbol}},
        {"convolutional", "convolutional", of_code<&CodeChoice::convolutional>, false,
         "Forney's interleaver, with I branches and the step M; DVB has 12,17", {1, limits::max_convolution_delay}},
        {"max-errors", "max_errors", of_code<&CodeChoice::max_errors>, false,
         "a codeword that needs more errors corrected, beside its erasures, fails; 0 only detects (all that the code corrects)",
         {0, limits::max_parity / 2}},
    };
    return settings;
}

const std::vector<Setting>& design_settings() {
    static const std::vector<Setting> settings{
        {"arch", "arch", of_design<&Design::architecture>, true, "the architecture (staged)"},
        per_arch({"solver", "solver", of_design<&Design::solver>, true, "the key equation solver (bm when staged or streaming; the others have their own)"}),
        per_arch({"fold", "fold", of_design<&Design::fold>, true, "coefficients that share each solver multiplier (1; compact picks the most that keep the rate)",
                  {1, any}}),
        per_arch({"lanes", "lanes", of_design<&Design::lanes>, true, "symbols a cycle (1)",
                  {1, any}, {1, limits::max_lanes}}),
        per_arch({"solvers", "solvers", of_design<&Design::solvers>, true, "solvers that share the words (1; pipelined takes enough to keep up, and elastic a third of that)",
                  {1, limits::max_solvers}}),
        per_arch({"forney", "forney", of_design<&Design::forney>, true,
                  "the pipelined or elastic decoder's Forney units: one for each lane, or as few as keep the rate (lanes)"}),
        per_arch({"stages", "stages", of_design<&Design::stages>, true, "the direct decoder's latency in cycles; fewer lower its clock rate (one for each of its steps)",
                  {1, limits::max_stages}}),
        {"errors-only", "errors_only", of_design<&Design::errors_only>, true, "leave out the erasure hardware; the direct decoder does, unless this is set to false"},
        {"fifo-depth", "fifo_depth", of_design<&Design::fifo_depth>, false,
         "items in each FIFO between blocks (the fewest that keep the rate)",
         {1, limits::max_fifo_depth}, {0, limits::max_fifo_depth}},
        {"delay-depth", "delay_depth", of_design<&Design::delay_depth>, false,
         "beats in the delay FIFO (the fewest that keep the rate)",
         {1, limits::max_delay_depth}, {0, limits::max_delay_depth}},
        per_arch({"queue-depth", "queue_depth", of_design<&Design::queue_depth>, false,
                  "codewords that can wait in the elastic decoder, before and after its solvers (as many as come while one solver takes two of the slowest)",
                  {2, limits::max_queue_depth}, {0, limits::max_queue_depth}}),
        per_arch({"channels", "channels", of_design<&Design::channels>, false,
                  "streams, each with its own ports, that share the elastic decoder's solvers (1)",
                  {1, limits::max_channels}}),
        {"clock", "clock_hz", of_design<&Design::clock_hz>, false, "the clock (50MHz)"},
        for_core({"name", "name", of_design<&Design::name>, false, "starts the name of each generated module and file (rs)"}),
        for_core({"interface", "interface", of_design<&Design::interface>, false,
                  "axi frames words by tlast, with the status in tuser; dense is axi with lanes of m bits and no tkeep; plain only counts symbols, and never recovers from a slip (axi)"}),
        for_core({"variable", "variable", of_design<&Design::variable>, false, "what each word sets for itself; --code gives the largest"}),
        for_core({"message-only", "message_only", of_design<&Design::message_only>, false, "the decoder leaves out the parity"}),
        for_core({"statistics", "statistics", of_design<&Design::statistics>, false,
                  "count the corrected bits of each word, and keep counters on an AXI4-Lite port"}),
        for_core({"codeword-status", "codeword_status", of_design<&Design::codeword_status>, false,
                  "tuser has a failed flag for each codeword of a frame"}),
        for_core({"whole-frames", "whole_frames", of_design<&Design::whole_frames>, false,
                  "the pipelined or elastic decoder takes a frame with no memory to de-interleave it, as it always does with several lanes"}),
    };
    return settings;
}
// clang-format on

const std::vector<Setting>& all_settings() {
    static const std::vector<Setting> settings = [] {
        std::vector<Setting> both = code_settings();
        both.insert(both.end(), design_settings().begin(), design_settings().end());
        return both;
    }();
    return settings;
}

bool Setting::is_flag() const {
    Setup setup;
    return std::holds_alternative<bool*>(in(setup));
}

std::string Setting::text(Setup setup) const {
    return std::visit(Spelling{is("poly")}, in(setup));
}

std::vector<std::string> Setting::choices() const {
    Setup setup;
    return std::visit([](const auto* value) { return words_for(value); }, in(setup));
}

bool Setting::choose(Setup& setup, const std::string& choice) const {
    const std::vector<std::string> words = choices();
    const auto index = std::find(words.begin(), words.end(), choice) - words.begin();
    if (words.begin() + index == words.end()) return false;
    std::visit([&](auto* target) { set_choice(target, index); }, in(setup));
    return true;
}

void Setting::copy(Setup from, Setup& to) const {
    std::visit([&](auto* target) { *target = *std::get<decltype(target)>(in(from)); }, in(to));
}

std::vector<std::string> options_of(const Setup& setup) {
    std::vector<std::string> options;
    for (const Setting& setting : all_settings()) {
        if (!setting.is("code") && !setting.is("arch") && setting.is_default(setup)) continue;
        options.push_back(setting_name(setting.word, Wording::flags));
        if (!setting.is_flag()) options.push_back(setting.text(setup));
    }
    if (setup.design.with_erasures && !setup.design.errors_only) options.emplace_back("--errors-only=false");
    return options;
}

void require_hardware(const Framing& framing) {
    if (framing.options().parity_first)
        throw Error("the hardware lacks ", setting_name("parity-first"),
                    ", so only software can put the parity first");
}

Design with_framing(Design design, const Framing& framing) {
    require_hardware(framing);
    const Code& code = framing.code();
    const Framing in_order = framing.with({});
    bool dealt = framing.message_length() == framing.blocks() * code.k();
    for (unsigned i = 0; dealt && i < framing.message_length(); ++i) dealt = in_order.index_in_word(i) == i;
    if (!dealt) {
        throw Error(
            setting_name("code"), " has ", framing.blocks(),
            " blocks whose order is not built into the hardware: for one block use ",
            spelt(
                {{"code", join(code.n(), ",", code.k())}, {"m", join(code.m())}, {"fcr", join(code.fcr())}}));
    }
    design.interleave = framing.blocks();
    design.puncture = framing.punctured();
    design.swaps_neighbours = framing.options().swaps_neighbours;
    design.max_errors = framing.options().max_errors;
    design.parity_xor = framing.options().parity_xor;
    design.branches = framing.options().convolution.branches;
    design.branch_step = framing.options().convolution.step;
    return design;
}

Framing framing_of(const Code& code, const Design& design) {
    FramingOptions options;
    options.swaps_neighbours = design.swaps_neighbours;
    options.max_errors = design.max_errors;
    options.parity_xor = design.parity_xor;
    options.convolution = {design.branches, design.branch_step};
    return Framing(code, design.interleave, design.puncture, options);
}

CodeChoice choice_of(const Code& code) {
    const CodeParameters& p = code.parameters();
    return {join(p.n, ",", p.k), p.m, p.poly, p.alpha, p.fcr, p.prim, p.basis, !p.systematic};
}

}  // namespace rssim
