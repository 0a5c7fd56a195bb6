#include "tb/app/synth/recordings.h"

#include <algorithm>
#include <numeric>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/design/settings.h"
#include "tb/app/terminal/board_bench.h"
#include "tb/channel/board_noise.h"
#include "tb/harness/port_probes.h"
#include "tb/harness/simulation.h"

namespace rssim {
namespace {

/// In turn: at the bound, one past it, clean, and the same with erasures where there are any. Every
/// second time, the last of those has every symbol erased. Only these codewords of a frame are hit.
class Rounds : public ErrorModel {
public:
    Rounds(Framing framing, bool erasures, std::vector<unsigned> codewords)
        : framing_(std::move(framing)), erasures_(erasures), codewords_(std::move(codewords)) {}

    void draw(Random& random, Hits& hits) override { draw_within(framing_.word_length(), random, hits); }

    void draw_within(unsigned length, Random& random, Hits& hits) override {
        const unsigned depth = framing_.blocks();
        hits.clear();
        for (const unsigned codeword : codewords_) {
            Hits own;
            weight_for(length / depth, codeword == codewords_[word_ % codewords_.size()], random)
                .draw(random, own);
            for (const Hit& hit : own) {
                // Where neighbours swap, the codeword's symbol may be the other of its pair.
                const unsigned index = hit.index * depth + codeword;
                const bool swapped = depth > 1 && framing_.place_of(index) / framing_.code().n() != codeword;
                hits.push_back({swapped ? index ^ 1 : index, hit.value, hit.erased});
            }
        }
        ++word_;
    }
    bool erases() const override { return erasures_; }

private:
    /// Only one codeword of a frame `may_fail`, so that the others are still corrected.
    FixedWeight weight_for(unsigned length, bool may_fail, Random& random) const {
        const unsigned m = framing_.code().m();
        const unsigned r = framing_.code().r() - framing_.punctured().size();
        if (may_fail && erasures_ && word_ % 12 == 11) return {length, m, 0, length};
        const unsigned round = word_ % 6;
        const bool past = may_fail && round % 3 == 1;
        const unsigned erased = erasures_ && round >= 3 ? (round == 5 ? r : 1 + random.below(r)) : 0;
        const unsigned errors =
            round == 2 ? 0 : std::min((r - erased) / 2, framing_.most_errors()) + (past ? 1 : 0);
        // A shorter word gets its share, but stays past the bound if it was.
        const auto share = [&](unsigned count) {
            return count * length / (framing_.word_length() / framing_.blocks());
        };
        return {length, m, past ? std::min(errors, length - share(erased)) : share(errors), share(erased)};
    }

    Framing framing_;
    bool erasures_;
    std::vector<unsigned> codewords_;
    unsigned word_ = 0;
};

/// Messages of zeros, but for a few symbols in these codewords of each frame.
auto sparse_messages(const Plan& plan, const std::vector<unsigned>& codewords, std::uint64_t seed) {
    return
        [=, random = Random(seed, Random::messages)](Word& message, std::optional<Hits>& /*hits*/) mutable {
            const unsigned k = plan.design.varies_length() ? 1 + random.below(plan.code.k()) : plan.code.k();
            message.assign(std::size_t{k} * plan.design.interleave, 0);
            for (const unsigned codeword : codewords) {
                for (unsigned i = 0; i < std::clamp(1024 / plan.code.r(), 1U, 16U); ++i)
                    message[random.below(k) * plan.design.interleave + codeword] =
                        random.below(plan.code.field().size());
            }
            return true;
        };
}

/// `vector_bytes` is the size of a line of the bench.
Traffic bench_traffic(const Plan& plan, const Framing& framing, std::size_t vector_bytes,
                      std::uint64_t seed) {
    const unsigned depth = framing.blocks();
    Traffic traffic;
    // Enough words for a few rounds of errors, in a bench that a slow simulator runs in a moment.
    constexpr unsigned quick_cycles = 3000;
    const unsigned word_cycles =
        divide_up(plan.beats, plan.codewords) + plan.graph.with_role(Stage::solver).lag;
    traffic.words = std::clamp(quick_cycles / depth / word_cycles, 6U, 60U);
    traffic.slips = plan.core.present ? 0.2 / (1 + plan.core.filling) : 0;
    traffic.stall = 0.1;
    traffic.resets = 1;
    traffic.seed = seed;
    std::vector<unsigned> codewords(depth);
    std::iota(codewords.begin(), codewords.end(), 0);
    // Stalls, the reset and the latency can triple a run.
    const double cycles = 3.0 * static_cast<double>(traffic.words + plan.core.filling) * depth * word_cycles;
    traffic.jams = cycles <= limits::max_bench_cycles;  // one outlasts all the words
    const double most_vectors = limits::max_bench_bytes / static_cast<double>(vector_bytes);
    if (cycles > most_vectors) {
        // A vector lasts until a port changes, so a bench of sparse traffic does not grow with the frame.
        codewords.resize(std::min(depth, std::clamp(256 / plan.code.r(), 1U, 8U)));
        for (unsigned& codeword : codewords) codeword = depth - 1 - codeword * (depth / codewords.size());
        traffic.stimulus = sparse_messages(plan, codewords, seed);
        traffic.stall *= most_vectors / cycles / 8;  // so that stalls make only a small part of it
    }
    traffic.errors = std::make_shared<Rounds>(framing, plan.erasures, codewords);
    return traffic;
}

void record_streams(const Plan& plan, std::uint64_t seed, std::map<Top, PortVectors>& vectors) {
    Simulation simulation(plan);
    simulation.framing = framing_of(plan.code, plan.design);
    const std::size_t vector_bytes =
        total_width(top_rtl(vectors.rbegin()->first, plan)->ports) + PortVectors::vector_marks;
    simulation.traffic = bench_traffic(plan, simulation.framing, vector_bytes, seed);
    std::map<Top, PortProbes> probes;
    simulation.observer = [&](Cycle /*edge*/, const Watch& bench) {
        for (auto& [top, recorded] : vectors) {
            if (probes.count(top) == 0)
                probes.emplace(top, PortProbes(*top_rtl(top, plan), plan, *bench.find_scope(name_of(top)),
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
            probes.emplace(*top_rtl(Top::board, plan, timing), plan, *top.find_scope("board"),
                           *top.find("rst"));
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
