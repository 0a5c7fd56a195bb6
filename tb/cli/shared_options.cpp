#include "tb/cli/shared_options.h"

#include <limits>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/blocks/solver/solvers.h"
#include "tb/harness/levels.h"

namespace rssim {
namespace {

/// The code and the plan check these, and know more of what is allowed.
constexpr unsigned any = std::numeric_limits<unsigned>::max();

}  // namespace

void SetupOptions::declare_code(Options& options, bool many) {
    options.group("Code");
    if (many) {
        options.values("--code", "N,K|NAME", names_, "a code; repeat it for several (15,9)");
    } else {
        options.text("--code", "N,K|NAME", choice_.name, "the code; `rssim codes` lists the names (15,9)");
    }
    options.number("--m", choice_.m, limits::min_symbol_bits, limits::max_symbol_bits,
                   "bits a symbol (the smallest that holds n)");
    options.number("--poly", choice_.poly, 0, any, "the field polynomial, such as 0x11d");
    options.number("--alpha", choice_.alpha, 0, any, "the primitive element (2)");
    options.number("--fcr", choice_.fcr, 0, any, "the generator's roots are alpha^(prim (fcr + i)) (1)");
    options.number("--prim", choice_.prim, 0, any, "the spacing of the roots (1)");
    options.flag("--non-systematic", choice_.non_systematic, "the codeword is message times generator");
    options.choice<Basis>("--basis", choice_.basis,
                          {{"conventional", Basis::conventional}, {"dual", Basis::dual}},
                          "how symbols are spelt; dual is that of CCSDS");
    options.number("--interleave", choice_.interleave, 1, limits::max_interleave, "codewords in a frame (1)");
    options.value("--puncture", "I,J,...",
                  "parity symbols that are not sent; 0 is the first after the message",
                  [this](const std::string& text) { choice_.puncture = parse_positions(text); });
}

void SetupOptions::declare_design(Options& options) {
    options.group("Design");
    options.choice<Architecture>("--arch", design_.architecture,
                                 {{"staged", Architecture::staged}, {"streaming", Architecture::streaming}},
                                 "the architecture (staged)");
    options.text("--solver", solver_names("|"), design_.solver, "the key equation solver (bm)");
    options.number("--fold", design_.fold, 1, any, "coefficients that share each solver multiplier (1)");
    options.number("--lanes", design_.lanes, 1, any, "symbols a cycle (1)");
    options.number("--solvers", design_.solvers, 1, limits::max_solvers, "solvers that take turns (1)");
    options.flag("--errors-only", design_.errors_only, "leave out the erasure hardware");
    options.number("--fifo-depth", design_.fifo_depth, 1, limits::max_fifo_depth,
                   "items in each FIFO between blocks (the fewest that keep the rate)");
    options.number("--delay-depth", design_.delay_depth, 1, limits::max_delay_depth,
                   "beats in the delay FIFO (the fewest that keep the rate)");
    options.value("--clock", "FREQUENCY", "the clock (50MHz)",
                  [this](const std::string& text) { design_.clock_hz = parse_frequency("--clock", text); });
    options.text("--design", "FILE", load_path_, "a saved code and design; other options override it");
    options.text("--save-design", "FILE", save_path_, "save this code and design, as TOML");
    options.on_success([this] { save(); });
}

void SetupOptions::load(const Options& options) {
    const SavedDesign saved = load_design(*load_path_);
    const auto fill = [&](const char* option, auto& value, const auto& from_file) {
        if (!options.given(option)) value = from_file;
    };
    choice_.name = saved.code.name;  // choices() puts those of --code in its place
    fill("--m", choice_.m, saved.code.m);
    fill("--poly", choice_.poly, saved.code.poly);
    fill("--alpha", choice_.alpha, saved.code.alpha);
    fill("--fcr", choice_.fcr, saved.code.fcr);
    fill("--prim", choice_.prim, saved.code.prim);
    fill("--basis", choice_.basis, saved.code.basis);
    fill("--non-systematic", choice_.non_systematic, saved.code.non_systematic);
    fill("--interleave", choice_.interleave, saved.code.interleave);
    fill("--puncture", choice_.puncture, saved.code.puncture);
    fill("--arch", design_.architecture, saved.design.architecture);
    fill("--solver", design_.solver, saved.design.solver);
    fill("--fold", design_.fold, saved.design.fold);
    fill("--lanes", design_.lanes, saved.design.lanes);
    fill("--solvers", design_.solvers, saved.design.solvers);
    fill("--errors-only", design_.errors_only, saved.design.errors_only);
    fill("--fifo-depth", design_.fifo_depth, saved.design.fifo_depth);
    fill("--delay-depth", design_.delay_depth, saved.design.delay_depth);
    fill("--clock", design_.clock_hz, saved.design.clock_hz);
}

void SetupOptions::finish_for_choosing(const Options& options) {
    if (names_.empty() && options.given("--code")) names_ = {choice_.name};
    typed_ = choice_;
    if (load_path_) load(options);
    loaded_ = choice_;
    choice_ = choices().front();
    if (!save_path_) return;
    save_file_.emplace(*save_path_, std::vector{load_path_.value_or("-")});
    require_design_or_nothing(*save_path_);
}

void SetupOptions::finish(const Options& options, bool encoder_alone) {
    if (save_path_ && is_standard_output(*save_path_))
        throw Error("--save-design is '", *save_path_, "', but must name a file other than standard output");
    if (save_path_ && names_.size() > 1)
        throw Error("--save-design saves one code, but --code names ", names_.size());
    finish_for_choosing(options);
    if (encoder_alone && design_.lanes > 1) design_.architecture = Architecture::streaming;  // staged has one
    saves_own_ = true;
    if (!load_path_ && !save_path_) return;
    try {
        check_design(framing().code(), design_);
    } catch (const Error& error) {
        throw Error(load_path_ ? *load_path_ + ": " : "", error.what());
    }
}

void SetupOptions::save() {
    if (saves_own_) save({choice_, design_});
}

void SetupOptions::save(const SavedDesign& chosen) {
    if (!save_file_) return;
    save_file_->write(design_text(chosen));
    save_file_->commit();
    save_file_.reset();
}

std::vector<std::string> SetupOptions::inputs_beside(const std::string& input) const {
    return {input, load_path_.value_or(input)};
}

std::vector<CodeChoice> SetupOptions::choices() const {
    if (names_.empty()) return {loaded_};
    std::vector<CodeChoice> all;
    for (const std::string& name : names_) {
        // Another standard than the design file's has its own field and roots.
        const bool replaces = name.find(',') == std::string::npos && name != loaded_.name;
        all.emplace_back(replaces ? typed_ : loaded_).name = name;
    }
    return all;
}

}  // namespace rssim
