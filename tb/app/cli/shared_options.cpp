#include "tb/app/cli/shared_options.h"

#include "models/base/error.h"
#include "models/decoders/architectures.h"
#include "tb/harness/levels.h"

namespace rssim {
namespace {

std::string flag_of(const Setting& setting) {
    return setting_name(setting.word, Wording::flags);
}

/// What stands for its value in --help.
std::string placeholder(const Setting& setting, const Setting::Value& value) {
    if (setting.is("code")) return "N,K|NAME";
    if (setting.is("solver")) return joined(solver_names(), "|");
    if (std::holds_alternative<double*>(value)) return "FREQUENCY";
    if (std::holds_alternative<std::vector<unsigned>*>(value)) return "I,J,...";
    return setting.choices().empty() ? "N" : joined(setting.choices(), "|");
}

}  // namespace

void SetupOptions::declare(Options& options, const Setting& setting) {
    const Setting::Value value = setting.in(setup_);
    if (setting.is_flag()) return options.flag(flag_of(setting), *std::get<bool*>(value), setting.help);
    options.value(flag_of(setting), placeholder(setting, value), setting.help,
                  [this, &setting](const std::string& text) { parse_setting(setting, text, setup_); });
}

void SetupOptions::declare_code(Options& options, bool many) {
    options.group("Code");
    for (const Setting& setting : code_settings()) {
        if (many && setting.is("code")) {
            options.values("--code", "N,K|NAME", names_, "a code; repeat it for several (15,9)");
        } else {
            declare(options, setting);
        }
    }
}

void SetupOptions::declare_design(Options& options) {
    has_design_ = true;
    options.group("Design");
    for (const Setting& setting : design_settings()) declare(options, setting);
    options.text("--design", "FILE", load_path_, "a saved code and design; other options override it");
    options.text("--save-design", "FILE", save_path_, "save this code and design, as TOML");
    options.on_success([this] { save(); });
}

void SetupOptions::load(const Options& options) {
    const Setup saved = load_design(*load_path_);
    for (const Setting& setting : all_settings()) {
        // choices() puts the names that --code gave in place of the file's.
        if (setting.is("code") || !options.given(flag_of(setting))) setting.copy(saved, setup_);
    }
}

void SetupOptions::finish_for_choosing(const Options& options) {
    if (names_.empty() && options.given("--code")) names_ = {setup_.code.name};
    // An empty name would pass for one that is left to the architecture.
    if (has_design_ && options.given("--solver") && setup_.design.solver.empty())
        throw Error("--solver is '', but must be one of ", joined(solver_names(), ", "));
    typed_ = setup_.code;
    if (load_path_) load(options);
    loaded_ = setup_.code;
    setup_.code = choices().front();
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
    if (!has_design_) return;
    saves_own_ = true;
    try {
        const Code code = framing().code();
        // An encoder's lanes need not come with an --arch that has them.
        if (encoder_alone && setup_.design.lanes > 1)
            setup_.design.architecture = architecture_for(code, {setup_.design.architecture, "", 0, 2});
        asked_ = setup_.design;
        setup_.design = completed(code, asked_);
        if (load_path_ || save_path_) check_design(code, setup_.design);
    } catch (const Error& error) {
        throw Error(load_path_ ? *load_path_ + ": " : "", error.what());
    }
}

void SetupOptions::save() {
    Setup saved = setup_;
    saved.design.lanes = asked_.lanes;  // lanes that the architecture implies then follow the code
    if (saves_own_) save(saved);
}

void SetupOptions::save(const Setup& chosen) {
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
