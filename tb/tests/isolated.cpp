#include "tb/tests/isolated.h"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <boost/test/results_collector.hpp>
#include <boost/test/unit_test.hpp>
#include <iostream>
#include <systemc>

#include "models/base/bits.h"
#include "models/base/error.h"
#include "models/blocks/solver/solvers.h"

namespace rssim::test {
namespace {

std::size_t failures() {
    using namespace boost::unit_test;
    return results_collector.results(framework::current_test_case().p_id).p_assertions_failed;
}

[[noreturn]] void be_child(int out, const std::function<std::string()>& checks) {
    const std::size_t before = failures();
    bool finished = false;
    try {
        sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_THROW);
        const std::string text = checks();
        finished = write(out, text.data(), text.size()) == static_cast<ssize_t>(text.size());
    } catch (const std::exception& error) {
        std::cout << "threw: " << error.what() << '\n';
    } catch (...) {
        std::cout << "a required check failed\n";
    }
    std::cout.flush();
    _exit(finished && failures() == before ? 0 : 1);
}

}  // namespace

std::string isolated(const std::string& context, const std::function<std::string()>& checks) {
    std::array<int, 2> ends{};
    BOOST_REQUIRE(pipe(ends.data()) == 0);
    std::cout.flush();
    const pid_t child = fork();
    if (child == 0) be_child(ends[1], checks);
    close(ends[1]);
    std::string text;
    std::array<char, 4096> chunk{};
    for (ssize_t got = 0; (got = read(ends[0], chunk.data(), chunk.size())) > 0;)
        text.append(chunk.data(), got);
    close(ends[0]);
    int status = 0;
    waitpid(child, &status, 0);
    BOOST_REQUIRE_MESSAGE(status == 0, "failed with " << context);
    return text;
}

void check_isolated(const std::string& context, const std::function<void()>& checks) {
    isolated(context, [&] {
        checks();
        return std::string();
    });
}

std::vector<Design> basic_designs(bool errors_only) {
    std::vector<Design> designs;
    for (const Architecture architecture : {Architecture::staged, Architecture::streaming}) {
        for (const SolverKind& solver : solver_kinds())
            designs.push_back({architecture, solver.name, 1, 1, 1, errors_only});
    }
    return designs;
}

Design random_design(const Code& code, Random& random) {
    Design design = basic_designs(random.chance(0.4))[random.below(2 * solver_kinds().size())];
    if (make_plan(code, design).solver_kind.folds && random.chance(0.7))
        design.fold = 1 + random.below(2 * code.r() + 3);
    if (design.architecture == Architecture::streaming && random.chance(0.6)) {
        design.lanes = 1 + random.below(random.chance(0.7) ? std::min(code.n(), 5U) : code.n());
    }
    if (random.chance(0.35)) design.solvers = 2 + random.below(4);
    if (random.chance(0.2)) design.fifo_depth = 1 + random.below(4);
    if (random.chance(0.2))
        design.delay_depth = divide_up(code.n(), design.lanes) + random.below(3 * code.n());
    return design;
}

std::string options_of(const Plan& plan) {
    const CodeParameters& p = plan.code.parameters();
    const Design& d = plan.design;
    return join("--code ", p.n, ",", p.k, " --poly ", *p.poly, " --alpha ", p.alpha, " --fcr ", p.fcr,
                " --prim ", p.prim, p.systematic ? "" : " --non-systematic", " --arch ",
                name_of(d.architecture), " --solver ", d.solver, " --fold ", d.fold, " --lanes ", d.lanes,
                " --solvers ", d.solvers, d.errors_only ? " --errors-only" : "",
                d.fifo_depth == 0 ? "" : join(" --fifo-depth ", d.fifo_depth),
                d.delay_depth == 0 ? "" : join(" --delay-depth ", d.delay_depth));
}

}  // namespace rssim::test
