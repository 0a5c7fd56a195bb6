#pragma once

#include <list>

#include "models/design/plan.h"
#include "tb/harness/overview.h"
#include "tb/harness/vcd.h"
#include "tb/support/output_folder.h"

namespace rssim {

/// What GTKWave shows when it opens a trace.
struct View {
    struct Group {
        std::string title;
        std::string scope;
        /// Shown in this order: names of probes or of arrays. If there are none, it shows the
        /// block's own registers, and folds its ports and its long arrays away.
        std::vector<std::string> names{};
        bool open = true;
        bool heads = false;  ///< a long array shows its first entries, and is not folded away
    };
    static constexpr unsigned most_markers = 26;  ///< GTKWave names them A to Z
    struct Marker {
        Cycle edge;
        std::string name;
    };

    std::vector<Group> groups;
    std::vector<Marker> markers;
    Span window;                 ///< the edges that fill the screen
    std::optional<Cycle> focus;  ///< of the cursor; if not set, the first word's key edge
    bool clocked = true;
    bool overview_first = true;  ///< if not, it follows the groups that are open
};

/// Where the worked example's trace goes, if the user names no file.
constexpr const char* example_trace = "example.vcd";

/// "X.gtkw" for "X.vcd".
std::string view_path(const std::string& vcd_path);

/// A trace X.vcd, its view X.gtkw, and a folder X.filters that names states, and symbols as powers of
/// alpha. They appear together, and can be moved together. A trace sent to a device or a pipe gets no view.
class Waveform : public Vcd {
public:
    /// Refuses at once a name that cannot be written. A `clocked` trace gains an Overview.
    Waveform(const std::string& path, std::vector<std::string> inputs, const Watch& top, const Plan& plan,
             bool clocked);

    /// Records what this rising edge left. The first call gives the values at time 0. Only a trace with no
    /// clock may skip edges.
    void sample(Cycle edge);
    /// Writes all the files to their end. After that it needs the Watch no more.
    void finish(View view);
    /// What makes the finished files appear.
    [[nodiscard]] Moves moves();
    void commit() { commit_together({}, {moves()}); }

private:
    std::filesystem::path path_;
    std::vector<std::string> inputs_;
    const Watch& top_;
    Code code_;
    std::optional<Overview> overview_;
    std::optional<OutputFile> view_file_;
    Cleanup filters_;
    std::list<OutputFile> filter_files_;
};

}  // namespace rssim
