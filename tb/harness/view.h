#pragma once

#include "models/design/plan.h"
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
    };
    static constexpr unsigned most_markers = 26;  ///< GTKWave names them A to Z
    struct Marker {
        Cycle edge;
        std::string name;
    };

    std::vector<Group> groups;
    std::vector<Marker> markers;
    Span window;  ///< the edges that fill the screen
    bool clocked = true;
};

/// "X.gtkw" for "X.vcd".
std::string view_path(const std::string& vcd_path);

/// A trace X.vcd, its view X.gtkw, and a folder X.filters that names states, and symbols as powers of
/// alpha. They appear together, and can be moved together. A trace sent to a device or a pipe gets no view.
class Waveform : public Vcd {
public:
    /// Refuses at once a name that cannot be written.
    Waveform(const std::string& path, std::vector<std::string> inputs, const Watch& top, const Plan& plan,
             bool clocked);

    void commit(const View& view);

private:
    std::filesystem::path path_;
    std::vector<std::string> inputs_;
    const Watch& top_;
    Code code_;
    std::optional<OutputFile> view_file_;
    std::optional<MadeFolder> filters_;
};

}  // namespace rssim
