#include "tb/files/design_file.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <cmath>
#include <limits>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/files/text/characters.h"
#include "tb/files/text/line_reader.h"
#include "tb/support/output_file.h"

namespace rssim {
namespace {

constexpr unsigned version = 1;
constexpr unsigned any = std::numeric_limits<unsigned>::max();

/// One table's keys, each taken once. What is left over at the end is refused.
class Keys {
public:
    Keys(const toml::table* table, const std::string& file) : table_(table), file_(file) {}

    template <class Target>
    void number(const char* key, Target& target, unsigned low, unsigned high) {
        if (const toml::node* node = take(key)) target = number_in(*node, key, low, high);
    }

    void numbers(const char* key, std::vector<unsigned>& target, unsigned high) {
        const toml::node* node = take(key);
        if (node == nullptr) return;
        if (!node->is_array()) refuse(*node, key, "a list, such as [0, 2]");
        for (const toml::node& item : *node->as_array()) target.push_back(number_in(item, key, 0, high));
    }

    void real(const char* key, double& target, double low, double high) {
        const toml::node* node = take(key);
        if (node == nullptr) return;
        target = node->value_or(-1.0);
        if (!(target >= low && target <= high))
            refuse(*node, key, fmt::format("a number from {:g} to {:g}", low, high));
    }

    void flag(const char* key, bool& target) {
        const toml::node* node = take(key);
        if (node == nullptr) return;
        if (!node->is_boolean()) refuse(*node, key, "true or false");
        target = node->as_boolean()->get();
    }

    /// Null if the key is left out.
    const toml::node* text(const char* key, std::string& target) {
        const toml::node* node = take(key);
        if (node != nullptr && !node->is_string()) refuse(*node, key, "a string in quotes");
        if (node != nullptr) target = node->as_string()->get();
        return node;
    }

    template <class Value, class Target>
    void either(const char* key, Target& target, std::pair<const char*, Value> first,
                std::pair<const char*, Value> second) {
        std::string word;
        const toml::node* node = text(key, word);
        if (node == nullptr) return;
        if (word != first.first && word != second.first)
            refuse(*node, key, join(first.first, " or ", second.first));
        target = word == first.first ? first.second : second.second;
    }

    Keys table(const char* key) {
        const toml::node* node = take(key);
        if (node != nullptr && !node->is_table()) refuse(*node, key, join("a table, [", key, "]"));
        return {node == nullptr ? nullptr : node->as_table(), file_};
    }

    void refuse_others() const {
        if (table_ == nullptr) return;
        for (const auto& [key, node] : *table_) {
            if (std::find(known_.begin(), known_.end(), key.str()) != known_.end()) continue;
            throw Error(place(node), "there is no key ", text::quote(key.str()),
                        fmt::format(": the keys here are {}", fmt::join(known_, ", ")));
        }
    }

    std::string place(const toml::node& node) const {
        return join(file_, ":", std::max(1U, node.source().begin.line), ": ");
    }

private:
    const toml::node* take(const char* key) {
        known_.emplace_back(key);
        return table_ == nullptr ? nullptr : table_->get(key);
    }

    unsigned number_in(const toml::node& node, const char* key, unsigned low, unsigned high) const {
        const double value = node.value_or(-1.0);
        if (!(value >= low && value <= high) || value != std::floor(value))
            refuse(node, key, join("a whole number from ", low, " to ", high));
        return static_cast<unsigned>(value);
    }

    [[noreturn]] void refuse(const toml::node& node, const char* key, const std::string& allowed) const {
        const std::string found =
            node.is_value() ? join(toml::node_view<const toml::node>(node)) : join("of type ", node.type());
        throw Error(place(node), key, " is ", found.substr(0, 60), ", but must be ", allowed);
    }

    const toml::table* table_;
    const std::string& file_;
    std::vector<std::string_view> known_;
};

CodeChoice read_code(Keys keys) {
    CodeChoice code;
    if (const toml::node* node = keys.text("name", code.name)) {
        try {
            resolve({code.name});
        } catch (const Error& error) {
            throw Error(keys.place(*node), error.what());
        }
    }
    keys.number("m", code.m, limits::min_symbol_bits, limits::max_symbol_bits);
    keys.number("poly", code.poly, 1U << limits::min_symbol_bits, (2U << limits::max_symbol_bits) - 1);
    constexpr unsigned largest_symbol = (1U << limits::max_symbol_bits) - 1;
    keys.number("alpha", code.alpha, 2, largest_symbol);
    keys.number("fcr", code.fcr, 0, largest_symbol);
    keys.number("prim", code.prim, 1, largest_symbol);
    keys.either<Basis>("basis", code.basis, {"conventional", Basis::conventional}, {"dual", Basis::dual});
    keys.flag("non_systematic", code.non_systematic);
    keys.number("interleave", code.interleave, 1, limits::max_interleave);
    keys.numbers("puncture", code.puncture, limits::max_parity - 1);
    keys.refuse_others();
    return code;
}

Design read_design(Keys keys) {
    Design design;
    keys.either<Architecture>("arch", design.architecture, {"staged", Architecture::staged},
                              {"streaming", Architecture::streaming});
    keys.text("solver", design.solver);
    keys.number("fold", design.fold, 1, any);
    keys.number("lanes", design.lanes, 1, limits::max_lanes);
    keys.number("solvers", design.solvers, 1, limits::max_solvers);
    keys.flag("errors_only", design.errors_only);
    keys.number("fifo_depth", design.fifo_depth, 0, limits::max_fifo_depth);
    keys.number("delay_depth", design.delay_depth, 0, limits::max_delay_depth);
    keys.real("clock_hz", design.clock_hz, limits::min_clock_hz, limits::max_clock_hz);
    keys.refuse_others();
    return design;
}

/// TOML is UTF-8, but an editor may save another encoding.
toml::table parse_toml(const std::string& contents, const std::string& name) {
    Input input = Input::from_memory(name, contents);
    text::LineReader lines(input);
    std::string plain;
    std::ptrdiff_t dots = 0;
    for (text::Line line; lines.next(line);) {
        if (!text::starts_with(text::trim(line.text), "#") || !line.starts)
            dots += std::count(line.text.begin(), line.text.end(), '.');
        if (dots > limits::max_design_dots)
            throw Error(name, ":", line.number, ": a design file may hold ", limits::max_design_dots,
                        " dots outside its comment lines");
        plain += line.text + (line.ends ? "\n" : "");
    }
    try {
        return toml::parse(plain);
    } catch (const toml::parse_error& error) {
        throw Error(name, ":", error.source().begin.line, ": ", error.description(),
                    "; a design file is TOML, as --save-design writes it");
    }
}

std::string in_quotes(const std::string& text) {
    const toml::value<std::string> value(text);
    std::ostringstream spelt;
    spelt << toml::toml_formatter(value, toml::format_flags::none);
    return spelt.str();
}

}  // namespace

std::string design_text(const SavedDesign& saved) {
    const auto& [code, design] = saved;
    std::string text = join("version = ", version, "\n\n[code]\nname = ", in_quotes(code.name), "\n");
    if (code.m) text += join("m = ", *code.m, "\n");
    if (code.poly) text += fmt::format("poly = {:#x}\n", *code.poly);
    if (code.alpha) text += join("alpha = ", *code.alpha, "\n");
    if (code.fcr) text += join("fcr = ", *code.fcr, "\n");
    if (code.prim) text += join("prim = ", *code.prim, "\n");
    if (code.basis) text += join("basis = ", in_quotes(name_of(*code.basis)), "\n");
    if (code.non_systematic) text += "non_systematic = true\n";
    if (code.interleave != 1) text += join("interleave = ", code.interleave, "\n");
    if (!code.puncture.empty()) text += fmt::format("puncture = [{}]\n", fmt::join(code.puncture, ", "));

    text += fmt::format(
        "\n[design]\narch = {}\nsolver = {}\nfold = {}\nlanes = {}\nsolvers = {}\nerrors_only = {}\n",
        in_quotes(name_of(design.architecture)), in_quotes(design.solver), design.fold, design.lanes,
        design.solvers, design.errors_only);
    if (design.fifo_depth != 0) text += join("fifo_depth = ", design.fifo_depth, "\n");
    if (design.delay_depth != 0) text += join("delay_depth = ", design.delay_depth, "\n");
    return text + fmt::format("clock_hz = {}\n", design.clock_hz);
}

SavedDesign parse_design(const std::string& contents, const std::string& name) {
    const toml::table root = parse_toml(contents, name);
    Keys keys(&root, name);
    unsigned found = 0;
    keys.number("version", found, 1, any);
    if (found == 0)
        throw Error(name, ":1: there is no version, but a design file starts with version = ", version);
    if (found != version)
        throw Error(keys.place(*root.get("version")), "version is ", found,
                    ", but this rssim reads only version ", version);
    SavedDesign saved{read_code(keys.table("code")), read_design(keys.table("design"))};
    keys.refuse_others();
    return saved;
}

SavedDesign load_design(const std::string& path) {
    return parse_design(read_file(path, limits::max_settings_bytes), path);
}

void require_design_or_nothing(const std::string& path) {
    std::error_code missing;
    try {
        if (std::filesystem::is_regular_file(path, missing) && std::filesystem::file_size(path, missing) > 0)
            load_design(path);
    } catch (const Error& error) {
        throw Error(path, ": holds something other than a design, so it is not replaced; name another file (",
                    error.what(), ")");
    }
}

}  // namespace rssim
