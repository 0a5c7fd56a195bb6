#include "tb/app/synth/recordings.h"

#include <algorithm>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "tb/app/terminal/board_bench.h"
#include "tb/channel/board_noise.h"
#include "tb/harness/port_probes.h"
#include "tb/harness/simulation.h"

namespace rssim {
namespace {

/// In turn: at the bound, one past it, clean, and the same with erasures where there are any. Every
/// second time, the last of those has every symbol erased.
class Rounds : public ErrorModel {
public:
    explicit Rounds(const Framing& framing, bool erasures) : framing_(framing), erasures_(erasures) {}

    void draw(Random& random, Hits& hits) override { draw_within(framing_.word_length(), random, hits); }

    void draw_within(unsigned length, Random& random, Hits& hits) override {
        const unsigned depth = framing_.blocks();
        const unsigned m = framing_.code().m();
        const unsigned r = framing_.code().r() - framing_.punctured().size();
        if (erasures_ && word_ % 12 == 11) {
            ++word_;
            return FixedWeight(length, m, 0, length).draw(random, hits);
        }
        const unsigned round = word_++ % 6;
        const unsigned erased = erasures_ && round >= 3 ? (round == 5 ? r : 1 + random.below(r)) : 0;
        const unsigned errors = round == 2 ? 0 : (r - erased) / 2 + (round % 3 == 1 ? 1 : 0);
        // A shorter word gets its share, but stays past the bound if it was.
        const auto share = [&](unsigned count) { return count * depth * length / framing_.word_length(); };
        const unsigned wrong =
            round % 3 == 1 ? std::min(errors * depth, length - share(erased)) : share(errors);
        FixedWeight(length, m, wrong, share(erased)).draw(random, hits);
    }
    bool erases() const override { return erasures_; }

private:
    Framing framing_;
    bool erasures_;
    unsigned word_ = 0;
};

void record_streams(const Plan& plan, std::uint64_t seed, std::map<Top, PortVectors>& vectors) {
    Simulation simulation(plan);
    const unsigned depth = plan.design.interleave;
    simulation.framing = Framing(plan.code, depth, plan.design.puncture);
    // Enough words for a few rounds of errors, in a bench that a slow simulator runs in a moment.
    constexpr unsigned cycles = 3000;
    simulation.traffic.words = std::clamp(cycles / depth / (plan.beats + plan.stage("solver").lag), 6U, 60U);
    simulation.traffic.errors = std::make_shared<Rounds>(simulation.framing, plan.erasures);
    simulation.traffic.slips = plan.core.present ? 0.2 : 0;
    simulation.traffic.stall = 0.1;
    simulation.traffic.resets = 1;
    simulation.traffic.jams = true;
    simulation.traffic.seed = seed;
    std::map<Top, PortProbes> probes;
    simulation.observer = [&](Cycle /*edge*/, const Watch& bench) {
        for (auto& [top, recorded] : vectors) {
            if (probes.count(top) == 0)
                probes.emplace(top, PortProbes(*top_rtl(top, plan), *bench.find_scope(name_of(top)),
                                               *bench.find("rst")));
            probes.at(top).record(recorded);
        }
    };
    const Tally tally = simulate(simulation).tally;
    if (tally.mismatches > 0)
        throw Error("the cycle model disagrees with the reference: ", tally.first_mismatch);
}

PortVectors record_board(BoardBench& bench, const Plan& plan, const BoardTiming& timing, std::uint64_t seed,
                         const std::function<void(std::string_view)>& notify) {
    const Code& code = plan.code;
    PortVectors vectors;
    std::optional<PortProbes> probes;
    bench.observer = [&](const Watch& top) {
        if (!probes)
            probes.emplace(*top_rtl(Top::board, plan, timing), *top.find_scope("board"), *top.find("rst"));
        probes->record(vectors);
    };
    Random random(seed, Random::messages);
    const auto message = [&] {
        std::string bytes = "/";
        for (unsigned i = 0; i < code.k() * (code.m() > 8 ? 2 : 1); ++i)
            bytes += static_cast<char>(random.below(256));
        return bytes + "!";
    };
    const auto affords = [&](std::uint64_t bytes, std::uint64_t waiting, const char* part,
                             const char* remedy) {
        const bool short_enough = bytes * 10 * timing.clocks_per_bit + waiting <= limits::max_bench_cycles;
        if (!short_enough)
            notify(join("the board's bench leaves out ", part, ", which would take too long; ", remedy,
                        " brings it in"));
        return short_enough;
    };
    const unsigned word_bytes = (code.k() + 2 * code.n()) * (code.m() > 8 ? 2 : 1);
    const char* const quicker = "a higher --baud or a shorter code";
    bench.host.send('?', false);
    bench.exchange({});
    const bool short_replies = affords(16, 0, "the short replies", "a higher --baud");
    if (short_replies) {
        bench.host.glitch();
        bench.exchange("?x!");
    }
    if (affords(code.k(), 2ULL * timing.silence, "a dropped command", "a shorter --silence")) {
        for (const std::string& half : {message().substr(0, code.k()), std::string(":\xff\xff\xff")}) {
            bench.exchange(half);
            bench.stay_silent();
        }
    }
    if (affords(word_bytes, 0, "a message", quicker)) bench.exchange(message());
    if (affords(2 * code.n() * code.m() + 5 * word_bytes, 0, "the noise and its commands", quicker)) {
        NoiseSource draws;
        for (unsigned bit = 0; bit < code.n() * code.m(); ++bit) draws.draw();  // for the message above
        std::string table = ":";
        for (unsigned bit = 0; bit < code.n() * code.m(); ++bit) {
            // In the next word the first bit only just flips, and the second only just does not.
            const unsigned value =
                bit < 2 ? draws.draw() - bit : random.below(65536 * code.r() / code.n() / code.m() + 1);
            table += {static_cast<char>(value >> 8), static_cast<char>(value)};
        }
        for (const std::string& command : {table, message(), "N" + message(), message(), "L" + message()})
            bench.exchange(command);
        bench.reset();
        bench.exchange(message());
    }
    bench.reset();
    bench.exchange(short_replies ? "!" : "");
    return vectors;
}

}  // namespace

std::map<Top, PortVectors> record_vectors(const Plan& plan, const BoardTiming& timing,
                                          const std::set<Top>& tops, std::uint64_t seed,
                                          const std::function<void(std::string_view)>& notify) {
    std::map<Top, PortVectors> vectors;
    for (const Top top : tops) {
        top_rtl(top, plan, timing);  // refuses one that is too large, before any work
        if (top != Top::board) vectors[top];
    }
    // SystemC wants every model built before any runs.
    std::optional<BoardBench> board;
    if (tops.count(Top::board) != 0) board.emplace("board_bench", plan, timing);
    if (!vectors.empty()) record_streams(plan, seed, vectors);
    if (board) vectors[Top::board] = record_board(*board, plan, timing, seed, notify);
    return vectors;
}

}  // namespace rssim
