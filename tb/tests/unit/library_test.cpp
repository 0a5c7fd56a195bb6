// The mistakes that a user of the library can make: each gets a report, an Error, or no program.
#include <malloc.h>

#include <atomic>
#include <boost/test/unit_test.hpp>
#include <set>
#include <thread>

#include "models/base/error.h"
#include "models/blocks/solver/bm.h"
#include "models/blocks/solver/solvers.h"
#include "models/codec/named_codes.h"
#include "models/decoders/architectures.h"
#include "models/design/settings.h"
#include "tb/harness/overview.h"
#include "tb/harness/simulation.h"
#include "tb/support/parallel.h"
#include "tb/tests/unit/isolated.h"

using namespace rssim;

namespace {

/// Does no work, and hands on the locator `constant`.
template <Symbol constant>
struct Stub : Solver {
    Stub(const sc_core::sc_module_name& name, const Plan& plan) : Solver(name, plan) {}
    void load() override {}
    void advance() override { end_step(false); }
    void conclude() override { result_.locator[0] = constant; }
    void show_datapath(Watch& /*watch*/) const override {}
};

/// Of 20 words with one error in each.
template <class Type>
Tally tally_with(Architecture architecture) {
    Simulation simulation(
        Plan(Code(255, 223), {architecture}, {"mine", false, Bm::schedule, make_solver<Type>}));
    simulation.traffic.words = 20;
    simulation.traffic.errors = std::make_shared<FixedWeight>(255, 8, 1, 0);
    return simulate(simulation).tally;
}

std::string refusal_of(const Simulation& simulation) {
    try {
        simulate(simulation);
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

void check_refusal(const std::string& expected, const std::function<void(Simulation&)>& spoil) {
    for (const Level level : {Level::fast, Level::tlm, Level::cycle}) {
        Simulation simulation(make_plan(Code(15, 9)));
        simulation.level = level;
        spoil(simulation);
        const std::string said = test::isolated(expected, [&] { return refusal_of(simulation); });
        BOOST_TEST(said.find(expected) != std::string::npos, "'" << said << "' lacks " << expected);
    }
}

// A Watch keeps the address that it is given, so it takes no temporary.
template <class Value>
constexpr bool counts = std::is_invocable_v<decltype(&Watch::count), Watch&, std::string, Value>;
static_assert(counts<const unsigned&> && !counts<const int&> && !counts<unsigned>);

}  // namespace

BOOST_AUTO_TEST_SUITE(library_test)

BOOST_AUTO_TEST_CASE(the_scoreboard_catches_a_wrong_solver) {
    for (const Architecture architecture : {Architecture::staged, Architecture::streaming}) {
        test::check_isolated("a locator with no root",
                             [&] { BOOST_TEST(tally_with<Stub<1>>(architecture).mismatches == 20U); });
        test::check_isolated("a locator that is zero everywhere", [&] {
            const Tally tally = tally_with<Stub<0>>(architecture);
            BOOST_TEST(tally.mismatches == 20U);
            BOOST_TEST(tally.failed == 20U);
        });
    }
}

BOOST_AUTO_TEST_CASE(a_stuck_block_is_named) {
    struct Silent : Bm {
        using Bm::Bm;
        bool has_work() const override { return false; }
    };
    test::check_isolated("a solver that never ends", [] {
        BOOST_TEST(
            tally_with<Silent>(Architecture::staged).first_mismatch.find("the solver block is stuck") == 0U);
    });
}

BOOST_AUTO_TEST_CASE(traffic_that_does_not_fit_the_code_is_refused) {
    const auto sending = [](const Word& word) {
        return [word](Simulation& s) {
            s.traffic.stimulus = [word](Word& message, std::optional<Hits>& /*hits*/) {
                message = word;
                return true;
            };
        };
    };
    const auto hitting = [](Hit hit) {
        return [hit](Simulation& s) { s.traffic.errors = std::make_shared<FixedHits>(Hits{hit}); };
    };
    check_refusal("has 15 symbols, but must have 9", sending(Word(15)));
    check_refusal("is 16, but must be from 0 to 15", sending(Word(9, 16)));
    check_refusal("the error 1 at index 15", hitting({15, 1}));
    check_refusal("the error 16 at index 14", hitting({14, 16}));
    check_refusal("different codes", [](Simulation& s) { s.plan = make_plan(Code(15, 11)); });
    check_refusal("from 0 to 0.999", [](Simulation& s) { s.traffic.stall = 0.9999; });
    check_refusal("words is", [](Simulation& s) { s.traffic.words = ~std::uint64_t{0}; });
}

BOOST_AUTO_TEST_CASE(an_unsized_beat_clears_the_lanes_that_a_trace_reads) {
    Beat beat = blank<Beat>(make_plan(Code(15, 9)));
    const Symbol* traced = &(beat.data[0] = 7);
    beat = Beat{};
    BOOST_TEST_REQUIRE(beat.data.begin() == traced);
    BOOST_TEST(*traced == 0);
}

BOOST_AUTO_TEST_CASE(only_the_levels_with_no_clock_run_twice) {
    test::check_isolated("cycle", [&] {
        Simulation simulation(make_plan(Code(15, 9)));
        BOOST_TEST(refusal_of(simulation) == "");
        BOOST_TEST(refusal_of(simulation).find("its own process") != std::string::npos);
        for (const Level level : {Level::fast, Level::tlm, Level::tlm}) {
            simulation.level = level;
            BOOST_TEST(refusal_of(simulation) == "");
        }
    });
}

BOOST_AUTO_TEST_CASE(an_error_names_the_library_s_fields) {
    Design design;
    design.lanes = 2;
    BOOST_CHECK_EXCEPTION(make_plan(Code(15, 9), design), Error, [](const Error& error) {
        return std::string(error.what()).find("architecture = streaming and lanes = 2") != std::string::npos;
    });
}

BOOST_AUTO_TEST_CASE(every_spelling_that_makes_a_code_finds_its_entry) {
    for (const char* name : {"jt65", "JT 65", "RS(jt65)"}) {
        BOOST_TEST(resolve({name}).code().n() == 63U);
        BOOST_TEST_REQUIRE(find_named_code(name) != nullptr);
        BOOST_TEST(find_named_code(name)->low_first_in == "WSJT");
    }
}

// As with a user's Verilog of the encoder alone.
BOOST_AUTO_TEST_CASE(words_are_not_followed_into_a_convolving_encoder_that_shows_only_ports) {
    Design design;
    design.branches = 3;
    const Plan plan = make_plan(Code(15, 9), design);
    Watch top("bench");
    Watch& encoder = top.add_child("encoder");
    top.add_child("decoder").graph = &plan.graph;
    BOOST_TEST(!Overview::can_follow(top, plan));
    encoder.graph = &plan.graph;
    BOOST_TEST(Overview::can_follow(top, plan));
}

// The tables of GF(2^16) take 0.8 MB, and these words have about 45 different parities.
BOOST_AUTO_TEST_CASE(memory_does_not_grow_with_the_parities_that_have_come) {
    Design design = open_design();
    design.architecture = Architecture::compact;
    design.solver = "ribm";
    design.variable = Variable::parity;
    Simulation simulation(make_plan(Code(CodeParameters{120, 20, 16}), design));
    simulation.level = Level::fast;
    simulation.traffic.words = 60;
    const auto in_use = [] { return mallinfo2().uordblks + mallinfo2().hblkhd; };
    const std::size_t before = in_use();
    std::set<std::size_t> seen;
    simulation.on_progress = [&](std::uint64_t /*words*/) { seen.insert(in_use()); };
    const Tally tally = simulate(simulation).tally;
    BOOST_TEST(tally.clean == 60U);
    BOOST_TEST(tally.mismatches == 0U);
    BOOST_REQUIRE(!seen.empty());
    BOOST_TEST(*seen.rbegin() < before + 25'000'000);
}

// For the longer of these, the depth from which the search starts is just above 2^32.
BOOST_AUTO_TEST_CASE(the_delay_fifo_of_a_huge_frame_is_sized_as_any_other) {
    Design design = open_design();
    design.architecture = Architecture::pipelined;
    design.whole_frames = true;
    design.interleave = 16;
    design.solvers = design.fifo_depth = 64;
    const auto beyond_a_frame = [&](unsigned n) {
        return make_plan(Code(n, n - 4), design).delay_depth - 16 * n;
    };
    BOOST_TEST(beyond_a_frame(57285) == beyond_a_frame(40000));
}

BOOST_AUTO_TEST_CASE(no_more_jobs_start_once_one_has_thrown) {
    std::atomic<unsigned> started{0};
    const auto job = [&](std::size_t index) {
        ++started;
        if (index == 0) throw Error("the first job fails");
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    };
    BOOST_CHECK_THROW(for_each_in_parallel(5000, 2, job), Error);
    BOOST_TEST(started < 5000U);
}

BOOST_AUTO_TEST_SUITE_END()
