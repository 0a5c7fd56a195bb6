#pragma once

#include <variant>

#include "models/codec/code_choice.h"
#include "models/design/design.h"

/// The one list of a code's and a design's options. The command line, design files, the panel and its page,
/// `hls` and `explore` all follow it.
namespace rssim {

/// The default design, but with the solver, the fold and the solvers left to the architecture.
inline Design open_design() {
    Design design;
    design.solver.clear();
    design.fold = design.solvers = 0;
    return design;
}

/// A code and a design, as a user asks for them.
struct Setup {
    CodeChoice code{};
    Design design = open_design();
};

struct Setting {
    using Value = std::variant<std::string*, unsigned*, std::optional<unsigned>*, std::vector<unsigned>*,
                               bool*, double*, Architecture*, std::optional<Basis>*, ForneyUnits*, Interface*,
                               std::optional<Variable>*>;
    struct Range {
        unsigned low = 0;
        unsigned high = 0;
    };

    const char* word;  ///< its flag, with no dashes in front; base/wording.h gives its other names
    const char* key;   ///< in a design file
    Value (*in)(Setup& setup);
    bool on_panel;
    const char* help;
    /// Of a number that is typed. It is wide where the code or the plan can say better what is allowed.
    Range typed{};
    /// Of a number in a design file, where an error should name the line.
    Range saved = typed;
    /// Of the core. A design file holds it only if it is set, or is the interface.
    bool of_core = false;
    /// Each architecture has its own values of it, so a form clears it when the architecture changes.
    bool of_architecture = false;

    bool is(std::string_view its_word) const { return word == its_word; }
    bool is_flag() const;
    /// Its value as a user types it: "on" for a flag that is set, and nothing for one that is left open.
    std::string text(Setup setup) const;
    bool is_default(const Setup& setup) const { return text(setup) == text({}); }
    /// The words that it takes, if its type has few values.
    std::vector<std::string> choices() const;
    /// Sets it to one of those. False if the word is not among them.
    bool choose(Setup& setup, const std::string& choice) const;
    void copy(Setup from, Setup& to) const;
};

template <class Type>
constexpr bool is_number_setting =
    std::is_same_v<Type, unsigned> || std::is_same_v<Type, std::optional<unsigned>>;

const std::vector<Setting>& code_settings();
const std::vector<Setting>& design_settings();
/// The code's, and then the design's.
const std::vector<Setting>& all_settings();

/// The arguments that name this setup on the command line.
std::vector<std::string> options_of(const Setup& setup);

/// Throws an Error that names the first of a framing's options that no hardware has.
void require_hardware(const Framing& framing);
/// The design, with a framing's interleaving and puncturing built in. Throws Error for a framing whose
/// codewords differ, or whose message is not dealt out as its word is.
Design with_framing(Design design, const Framing& framing);
/// The framing that a design has built in.
Framing framing_of(const Code& code, const Design& design);

/// Names exactly this code.
CodeChoice choice_of(const Code& code);

}  // namespace rssim
