#include "tb/app/report/simulation_json.h"

#include "tb/harness/report.h"
#include "tb/harness/verilog_folder.h"

namespace rssim {
namespace {

/// Which word is in which block when.
Json timeline_json(const Timing& timing) {
    Json rows = Json::array();
    for (const BlockActivity& block : timing.blocks) {
        Json spans = Json::array();
        for (const Stay& stay : block.stays)
            spans.push_back({{"word", stay.word}, {"from", stay.from}, {"to", stay.to}});
        rows.push_back({{"block", block.name}, {"spans", spans}});
    }
    return rows;
}

}  // namespace

Json latency_json(const Latencies& latencies) {
    return {{"mean", json_number(latencies.mean())},
            {"p50", latencies.percentile(50)},
            {"p99", latencies.percentile(99)},
            {"p999", latencies.percentile(99.9)},
            {"max", latencies.max()}};
}

Json simulation_json(const Simulation& simulation, const SimulationResult& outcome) {
    const Tally& tally = outcome.tally;
    Json json{{"words", tally.words},
              {"clean", tally.clean},
              {"corrected", tally.corrected},
              {"failed", tally.failed},
              {"miscorrected", tally.miscorrected},
              {"mismatches", tally.mismatches}};
    if (tally.uncoded > 0) json["only_timed"] = tally.uncoded;
    if (simulation.plan.core.present) json["misframed"] = tally.misframed;
    if (!outcome.registers.empty()) {
        const Statistics counted = statistics_of(outcome);
        json["statistics"] = {{"bits_raised", counted.bits_raised},
                              {"bits_lowered", counted.bits_lowered},
                              {"histogram", counted.histogram}};
        if (!counted.pcs_lanes.empty()) json["statistics"]["pcs_lanes"] = counted.pcs_lanes;
    }
    if (simulation.rtl) json["own_rtl"] = simulation.rtl->tops();
    if (const std::string lacking = left_out(simulation); !lacking.empty()) json["left_out"] = lacking;
    for (const char* name : {"cycles", "latency_cycles", "latency", "stalled_words", "stall_probability",
                             "worst_case_mbps", "cycles_per_word", "throughput_mbps", "bottleneck"})
        json[name] = nullptr;
    for (const char* name : {"blocks", "fifos", "timeline"}) json[name] = Json::array();
    if (!outcome.timing || !simulation.gives_rate()) return json;

    const Timing& timing = *outcome.timing;
    json["cycles"] = timing.cycles;
    if (simulation.gives_latency()) {
        json["latency_cycles"] = timing.latency;
        json["latency"] = latency_json(timing.latencies);
    }
    if (simulation.counts_stalls()) json["stalled_words"] = timing.stalled_words;
    json["cycles_per_word"] = json_number(timing.cycles_per_word);
    json["throughput_mbps"] = json_number(throughput_mbps(simulation, timing));
    if (!simulation.rtl) json["worst_case_mbps"] = json_number(worst_case_mbps(simulation));
    if (outcome.stall_probability) json["stall_probability"] = *outcome.stall_probability;
    if (!simulation.rtl) json["bottleneck"] = bottleneck(simulation, timing);
    for (const BlockActivity& block : timing.blocks) {
        json["blocks"].push_back({{"name", block.name},
                                  {"busy", block.busy},
                                  {"starved", block.starved},
                                  {"stalled", block.stalled}});
    }
    for (const FifoUse& fifo : timing.fifos)
        json["fifos"].push_back(
            {{"name", fifo.name},
             {"depth", fifo.depth},
             {"peak", fifo.peak},
             {"mean", fifo.mean && simulation.gives_latency() ? json_number(*fifo.mean) : Json()}});
    json["timeline"] = timeline_json(timing);
    return json;
}

}  // namespace rssim
