#include "tb/harness/view.h"

#include <cmath>
#include <map>

#include "models/base/error.h"
#include "models/base/wording.h"

namespace rssim {
namespace {

namespace fs = std::filesystem;

// GTKWave finds the trace and the filters relative to the save file, if all three are recorded under
// one absolute folder. That folder need not exist.
const char* const recorded_folder = "/rssim/";

// GTKWave's trace flags.
constexpr unsigned decimal = 0x24;
constexpr unsigned hexadecimal = 0x22;
constexpr unsigned binary = 0x28;
constexpr unsigned filtered = 0x2000;
constexpr unsigned group_begins = 0x800200;
constexpr unsigned group_ends = 0x1000200;
constexpr unsigned group_closed = 0x400000;
constexpr unsigned collapsed = 0x1000;

constexpr unsigned longest_open_row = 8;
constexpr double wave_pixels = 1330;

// GTKWave's colours.
constexpr int red = 1;
constexpr int orange = 2;
constexpr int yellow = 3;
constexpr int green = 4;

// In ASCII: GTKWave cuts a label that does not fit by bytes, which would garble a Greek letter.
std::string symbol_names(const Code& code, bool on_wire) {
    std::string text = "0 0\n";
    for (unsigned power = 0; power < code.field().order(); ++power) {
        const Symbol value = code.field().exp(power);
        text += join(on_wire ? code.to_wire(value) : value, " ", power == 0 ? "1" : join("a^", power), "\n");
    }
    return text;
}

bool find_path(const Watch& scope, const Watch* wanted, std::string& path) {
    const std::size_t length = path.size();
    path += scope.name() + ".";
    if (&scope == wanted) return true;
    for (const Watch& child : scope.children()) {
        if (find_path(child, wanted, path)) return true;
    }
    path.resize(length);
    return false;
}

class SaveFile {
public:
    SaveFile(const Watch& top, const Vcd& vcd, const Code& code, std::string filters)
        : top_(top), vcd_(vcd), code_(code), folder_(std::move(filters)) {}

    void add(const View::Group& group) {
        scope_ = group.scope == top_.name() ? &top_ : top_.find_scope(group.scope);
        if (scope_ == nullptr) return;
        path_.clear();
        find_path(top_, scope_, path_);
        heads_ = group.heads;
        colour_ = colours_[groups_++ % colours_.size()];
        fold(group.title, group.open, [&] {
            for (const std::string& name : group.names) add_named(name);
            if (group.names.empty()) add_registers();
        });
    }

    /// Its symbols are in hexadecimal, which still fits where a whole word is on the screen. Of several lanes
    /// it shows the first.
    void add_overview(const Watch& rows) {
        scope_ = &rows;
        path_ = join(top_.name(), ".", rows.name(), ".");
        fold("overview (hex)", true, [&] {
            for (const Probe& probe : rows.probes()) {
                colour_ = probe.row == "error" || probe.row == "added" ? red
                          : probe.kind == Probe::count                 ? green
                                                                       : yellow;
                if (probe.index == 0) add_trace(probe, probe.kind == Probe::wire);
            }
        });
    }

    void add_clock() { text_ += join("@28\n", top_.name(), ".clk\n"); }
    void add_cycle() { text_ += join("@24\n+{cycle} ", top_.name(), ".cycle[63:0]\n"); }
    const std::string& text() const { return text_; }
    const std::map<std::string, std::string>& filters() const { return filters_; }

private:
    template <class Body>
    void fold(const std::string& title, bool open, Body body) {
        const unsigned closed = open ? 0 : group_closed;
        text_ += join("@", std::hex, group_begins | closed | hidden(), "\n-", title, "\n");
        closed_ += open ? 0 : 1;
        body();
        text_ += join("@", std::hex, group_ends | closed | hidden(), "\n-", title, "\n");
        closed_ -= open ? 0 : 1;
    }
    unsigned hidden() const { return closed_ > 0 ? collapsed : 0; }

    static bool is_port(const Probe& probe) {
        return probe.name.rfind("in_", 0) == 0 || probe.name.rfind("out_", 0) == 0;
    }

    void add_named(const std::string& name) {
        const bool long_row = !heads_ && scope_->values(name).size() > longest_open_row;
        const auto body = [&] {
            for (const Probe& probe : scope_->probes()) {
                if (heads_ && probe.index >= longest_open_row) continue;
                if (probe.name == name || probe.row == name) add_trace(probe);
            }
        };
        if (long_row) return fold(name, false, body);
        body();
    }

    void add_registers() {
        std::vector<const Probe*> folded;
        std::string open_row;
        for (const Probe& probe : scope_->probes()) {
            const bool in_array = !probe.row.empty() && probe.row != probe.name;
            if (in_array && open_row.empty() && !is_port(probe)) add_named(open_row = probe.row);
            if (is_port(probe) || (in_array && probe.row != open_row)) {
                folded.push_back(&probe);
            } else if (!in_array) {
                add_trace(probe);
            }
        }
        if (folded.empty()) return;
        fold("more", false, [&] {
            for (const Probe* probe : folded) add_trace(*probe);
        });
    }

    std::string filter_for(const Probe& probe) {
        // GTKWave spells a decimal value that is z as XXX.
        const char* const none = "XXX none\n";
        if (probe.kind == Probe::count && probe.name.rfind("word", 0) == 0)
            return filters_.emplace("words.txt", none).first->first;
        if (probe.kind == Probe::state) {
            std::string names = scope_->name() == "overview" ? none : "";
            for (std::size_t i = 0; i < probe.states.size(); ++i)
                names += join(i, " ", probe.states[i], "\n");
            const std::string file = join(scope_->name(), "_", probe.name, ".txt");
            return filters_.emplace(file, names).first->first;
        }
        if (probe.kind != Probe::symbol && probe.kind != Probe::wire) return {};
        const bool on_wire = probe.kind == Probe::wire && code_.dual_basis();
        std::string file = on_wire ? "dual_symbols.txt" : "symbols.txt";
        if (filters_.count(file) == 0) filters_[file] = symbol_names(code_, on_wire);
        return file;
    }

    void add_trace(const Probe& probe, bool in_hex = false) {
        if (!Vcd::traces(probe)) return;
        const std::string_view prefix = "word_in_";
        const std::string label = probe.name.substr(probe.name.rfind(prefix, 0) == 0 ? prefix.size() : 0);
        const unsigned width = vcd_.width_of(probe);
        const std::string filter = in_hex ? "" : filter_for(probe);
        const unsigned radix = probe.kind == Probe::flag             ? binary
                               : probe.kind == Probe::byte || in_hex ? hexadecimal
                                                                     : decimal;
        text_ += join("@", std::hex, radix | (filter.empty() ? 0 : filtered) | hidden(), "\n");
        if (!filter.empty()) text_ += join("^1 ", recorded_folder, folder_, "/", filter, "\n");
        text_ += join("[color] ", colour_, "\n+{", label, "} ", path_, probe.name,
                      width > 1 ? join("[", width - 1, ":0]") : "", "\n");
    }

    const Watch& top_;
    const Vcd& vcd_;
    const Code& code_;
    std::string folder_;
    const std::vector<int> colours_{green, yellow, orange};
    const Watch* scope_ = nullptr;
    std::string path_;
    std::size_t groups_ = 0;
    int colour_ = 0;
    bool heads_ = false;
    unsigned closed_ = 0;
    std::string text_;
    std::map<std::string, std::string> filters_;
};

std::string position_lines(const View& view, const Vcd& vcd) {
    // At zoom z a pixel is 2^-z / 200 units of time.
    const std::uint64_t start = vcd.time_of(view.window.first);
    const double span = static_cast<double>(vcd.time_of(view.window.last) - start);
    std::string text =
        join("[timestart] ", start, "\n[size] 1600 900\n[pos] -1 -1\n*", -std::log2(200 * span / wave_pixels),
             " ", view.focus ? join(vcd.time_of(*view.focus)) : "-1");
    std::string names;
    for (unsigned i = 0; i < View::most_markers; ++i) {
        const bool used = i < view.markers.size();
        text += used ? join(" ", vcd.time_of(view.markers[i].edge)) : " -1";
        if (used) names += join("[markername] ", static_cast<char>('A' + i), view.markers[i].name, "\n");
    }
    return text + "\n" + names + "[signals_width] 205\n[sst_expanded] 0\n";
}

fs::path filters_path(const fs::path& vcd_path) {
    return fs::path(view_path(vcd_path.string())).replace_extension(".filters");
}

}  // namespace

std::string view_path(const std::string& vcd_path) {
    const fs::path path(vcd_path);
    return (path.extension() == ".vcd" ? fs::path(path).replace_extension().string() : vcd_path) + ".gtkw";
}

Waveform::Waveform(const std::string& path, std::vector<std::string> inputs, const Watch& top,
                   const Plan& plan, bool clocked)
    : Vcd(path, inputs, plan.code.m(), plan.design.clock_hz, clocked),
      path_(path),
      inputs_(std::move(inputs)),
      top_(top),
      code_(plan.code) {
    if (clocked && Overview::can_follow(top, plan)) overview_.emplace(top, plan);
    start(top, overview_ ? &overview_->rows() : nullptr);
    if (!file_.is_regular()) return;
    view_file_.emplace(view_path(path), inputs_);
    filters_ = make_folder(filters_path(path_));
}

void Waveform::sample(Cycle edge) {
    if (overview_) overview_->step(edge);
    record(edge);
}

void Waveform::finish(View view) {
    end(view.window.last);  // GTKWave moves a window that reaches past the end
    if (!view.focus && overview_ && !overview_->first_words().empty())
        view.focus = overview_->first_words().front().key_edge();
    file_.close();
    if (!view_file_) return;
    const fs::path folder = filters_path(path_);
    SaveFile save(top_, *this, code_, folder.filename().string());
    if (view.clocked) save.add_clock();
    if (view.clocked || !overview_) save.add_cycle();  // on a board it would be a solid bar
    auto group = view.groups.begin();
    for (; !view.overview_first && group != view.groups.end() && group->open; ++group) save.add(*group);
    if (overview_) save.add_overview(overview_->rows());
    for (; group != view.groups.end(); ++group) save.add(*group);
    view_file_->write(join("[*] A view of rssim's trace\n[dumpfile] \"", recorded_folder,
                           path_.filename().string(), "\"\n[savefile] \"", recorded_folder,
                           view_path(path_.filename().string()), "\"\n", position_lines(view, *this),
                           save.text()));
    view_file_->close();
    for (const auto& [name, contents] : save.filters()) {
        filter_files_.emplace_back((folder / name).string(), inputs_).write(contents);
        filter_files_.back().close();
    }
}

Moves Waveform::moves() {
    if (!view_file_) return [] {};
    std::vector<OutputFile*> files{&*view_file_};
    for (OutputFile& filter : filter_files_) files.push_back(&filter);
    std::vector<OutputFile*> named;  // by the user, who means it to be replaced
    (path_ == example_trace ? files : named).push_back(&file_);
    return moves_with_backups(files, filters_path(path_) / ".rssim", "--vcd", named);
}

}  // namespace rssim
