#include "tb/app/explain/recording.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/harness/clocked_codec.h"

namespace rssim {
namespace {

bool moves(const Watch& block, const std::string& side) {
    return block.find(side + "valid")->read() != 0 && block.find(side + "ready")->read() != 0;
}

void observe(const Watch& block, Cycle edge, const Stage& stage, BlockRecord& record) {
    const bool starts =
        stage.kind == Stage::in_place ? block.find("in_valid")->read() != 0 : moves(block, "in_");
    if (record.first < 0 && starts) record.first = edge;
    if (record.first < 0 || record.handed_on.size() == stage.gives) return;
    BlockRecord::Snapshot& snapshot = record.history.emplace_back();
    for (const Probe& probe : block.probes()) {
        const std::string& name = probe.row.empty() ? probe.name : probe.row;
        if (record.history.size() == 1 && snapshot.count(name) == 0)
            record.columns.push_back({name, probe.kind, probe.states});
        snapshot[name].push_back(probe.read());
    }
    if (moves(block, "out_")) record.handed_on.push_back(snapshot);
}

}  // namespace

std::vector<unsigned> BlockRecord::result(const std::string& name) const {
    std::vector<unsigned> values;
    for (const Snapshot& item : handed_on)
        values.insert(values.end(), item.at(name).begin(), item.at(name).end());
    return values;
}

unsigned Recording::erasures() const {
    return static_cast<unsigned>(std::count(erased.begin(), erased.end(), 1));
}

Recording record(const Plan& plan, Word received, std::vector<std::uint8_t> erased) {
    unsigned longest_lag = 0;
    for (const Stage& stage : plan.stages()) longest_lag = std::max(longest_lag, stage.lag);
    const std::uint64_t cells = std::uint64_t{plan.code.n() + longest_lag} * plan.code.r();
    if (cells > limits::max_explained_cells) {
        throw Error("the tables would have ", cells,
                    " entries (cycles times parity symbols), but the limit is ", limits::max_explained_cells);
    }
    Recording recording{std::move(received), std::move(erased), {}, {}, {}};
    recording.decoded = recording.received;
    ClockedCodec codec("codec", Level::cycle, plan, true);
    codec.observer = [&](Cycle edge, const Watch& decoder) {
        for (const Stage& stage : plan.stages()) {
            observe(*decoder.find_scope(stage.name), edge, stage, recording.blocks[stage.name]);
        }
    };
    codec.decode(recording.decoded.data(), recording.erased.data(), &recording.verdict, 1);
    return recording;
}

}  // namespace rssim
