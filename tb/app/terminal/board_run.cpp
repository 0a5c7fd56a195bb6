#include "tb/app/terminal/board_run.h"

#include <fmt/core.h>

#include "models/base/error.h"
#include "tb/app/terminal/board_bench.h"
#include "tb/harness/report.h"
#include "tb/harness/rig.h"
#include "tb/support/table.h"

namespace rssim {
namespace {

void check_board(const Simulation& s) {
    for (const auto& [option, given] : {std::pair{"--model", s.level != Level::cycle},
                                        {"--lockstep", s.lockstep},
                                        {"--stall", s.traffic.stall > 0},
                                        {"--resets", s.traffic.resets > 0},
                                        {"--slips", s.traffic.slips > 0}}) {
        if (given)
            throw Error("--board runs the cycle model at the pace of its serial line: leave out ", option);
    }
    if (!s.framing.plain())
        throw Error(
            "the board sends one whole codeword at a time, with no interleaving, puncturing or QR blocks, "
            "and no --parity-first, --parity-xor or --max-errors");
}

class BoardHost {
public:
    BoardHost(const Simulation& simulation, const BoardTiming& timing)
        : code_(simulation.plan.code),
          width_(code_.m() > 8 ? 2 : 1),
          bench_("bench", simulation.plan, timing, 1, simulation.vcd, simulation.inputs),
          table_(table_of({}, 0)) {
        if (simulation.observer)
            bench_.observer = [&](const Watch& top) { simulation.observer(bench_.edge(), top); };
    }

    void send(Packet& packet) {
        const Hits& hits = packet.hits;
        if (const std::string table = table_of(hits, packet.number); table != table_) {
            exchange(table_ = table);
            ++run.tables;
        }
        const unsigned n = code_.n();
        std::string request(1, protocol::send_message);
        for (const Symbol symbol : packet.message) append(symbol, width_, request);
        const Cycle start = std::max<Cycle>(bench_.edge(), 0);  // the reset comes before cycle 0
        const std::string reply = exchange(request + static_cast<char>(protocol::ask_status));
        run.word_cycles += bench_.edge() - start;
        if (reply.size() != 2 * n * width_ + protocol::status_bytes)
            throw Error("the board answered a message with ", counted(reply.size(), "byte"));

        packet.encoded.resize(n);
        packet.decoded.symbols.resize(n);
        for (unsigned i = 0; i < n; ++i) {
            packet.encoded[i] = value_at(reply, i * width_, width_);
            packet.decoded.symbols[i] = value_at(reply, (n + i) * width_, width_);
        }
        // The reply has the word after the noise. Without the hits it must be the codeword.
        for (const Hit& hit : hits) packet.encoded[hit.index] ^= hit.value;
        packet.decoded.verdict = {reply[2 * n * width_] != 0, value_at(reply, 2 * n * width_ + 1, 2)};
    }

    BoardRun finish(const Simulation& simulation) {
        run.cycles = bench_.edge();
        if (const auto trace = bench_.finish_trace()) simulation.hand_over(trace);
        return run;
    }

    BoardRun run;

private:
    static void append(unsigned value, unsigned bytes, std::string& text) {
        while (bytes-- > 0) text += static_cast<char>(value >> 8 * bytes);
    }
    static unsigned value_at(const std::string& text, std::size_t at, unsigned bytes) {
        unsigned value = 0;
        for (unsigned i = 0; i < bytes; ++i) value = value << 8 | static_cast<unsigned char>(text[at + i]);
        return value;
    }

    std::string table_of(const Hits& hits, std::uint64_t word) const {
        Word errors(code_.n());
        for (const Hit& hit : hits) {
            if (hit.erased)
                throw Error("word ", word + 1, " has an erasure, but the board's noise only flips bits");
            errors[hit.index] = hit.value;
        }
        std::string command(1, protocol::load_table);
        for (const Symbol error : errors) {
            for (unsigned bit = code_.m(); bit-- > 0;)
                append((error >> bit & 1) != 0 ? 0xffff : 0, 2, command);
        }
        return command;
    }

    std::string exchange(const std::string& bytes) {
        std::string reply = bench_.exchange(bytes);
        run.bytes_in += bytes.size();
        run.bytes_out += reply.size();
        return reply;
    }

    const Code& code_;
    unsigned width_;  // of a symbol, in bytes
    BoardBench bench_;
    std::string table_;
};

}  // namespace

BoardRun simulate_board(const Simulation& simulation, const BoardTiming& timing) {
    check_board(simulation);
    Rig rig(simulation);
    BoardHost host(simulation, timing);
    rig.run([&](TrafficBatch& batch) {
        for (Packet& packet : batch.packets) {
            host.send(packet);
            if (simulation.on_progress) simulation.on_progress(packet.number + 1);
        }
    });
    host.run.tally = rig.scoreboard.tally();
    return host.finish(simulation);
}

std::string board_report(const Simulation& simulation, const BoardTiming& timing, const BoardRun& run) {
    const double hertz = simulation.plan.design.clock_hz;
    const double a_word = static_cast<double>(run.word_cycles) / static_cast<double>(run.tally.words);
    std::string text = report_text(simulation, {run.tally, std::nullopt});
    const auto line = [&](const char* name, const std::string& value) {
        text += fmt::format("  {:15}{}\n", name, value);
    };
    line("serial line",
         fmt::format("{} baud, 8N1: {} cycles a bit, {} a byte",
                     with_commas(std::llround(hertz / timing.clocks_per_bit)),
                     with_commas(timing.clocks_per_bit), with_commas(10ULL * timing.clocks_per_bit)));
    line("bytes", fmt::format("{} to the board, with {}; {} back", with_commas(run.bytes_in),
                              counted(run.tables, "noise table"), with_commas(run.bytes_out)));
    line("cycles", fmt::format("{} ({:.4g} ms)", with_commas(run.cycles),
                               1e3 * static_cast<double>(run.cycles) / hertz));
    line("cycles a word",
         fmt::format("{} from its command to its status, so {} words a second",
                     with_commas(std::llround(a_word)), with_commas(std::llround(hertz / a_word))));
    return text;
}

}  // namespace rssim
