// What each block hands on, against the reference's intermediate values.
#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "models/blocks/solver/solvers.h"
#include "models/codec/plain_codec.h"
#include "tb/harness/clocked_codec.h"
#include "tb/tests/isolated.h"
#include "tb/tests/samples.h"

using namespace rssim;

namespace {

using Item = std::map<std::string, std::vector<unsigned>>;

struct Recording {
    std::vector<test::Sample> samples;
    std::vector<Decoding> reference;
    std::map<std::string, std::vector<Item>> items;  // by block
};

Recording record(const Plan& plan, Random& random) {
    Recording recording;
    Word words;
    std::vector<std::uint8_t> erased;
    for (int i = 0; i < 40; ++i) {
        const test::Sample& s =
            recording.samples.emplace_back(test::random_sample(plan.code, random, plan.erasures));
        recording.reference.push_back(PlainCodec(plan.code).work_through(s.received.data(), s.erased.data()));
        words.insert(words.end(), s.received.begin(), s.received.end());
        erased.insert(erased.end(), s.erased.begin(), s.erased.end());
    }
    ClockedCodec codec("codec", Level::cycle, plan);
    codec.observer = [&](Cycle /*edge*/, const Watch& decoder) {
        for (const Watch& block : decoder.children()) {
            if (block.find("out_valid")->read() == 0 || block.find("out_ready")->read() == 0) continue;
            Item& item = recording.items[block.name()].emplace_back();
            for (const Probe& probe : block.probes())
                item[probe.row.empty() ? probe.name : probe.row].push_back(probe.read());
        }
    };
    std::vector<Verdict> verdicts(recording.samples.size());
    codec.decode(words.data(), erased.data(), verdicts.data(), verdicts.size());
    return recording;
}

Polynomial polynomial(const std::vector<unsigned>& values) {
    return trimmed({values.begin(), values.end()});
}

void for_each_design(const std::function<void(const Plan&, const Recording&)>& checks) {
    Random random(4, 0);
    for (int trial = 0; trial < 12; ++trial) {
        const Code code = trial == 0 ? Code(15, 9) : test::random_code(random, 9, 40);
        for (const Design& design : test::basic_designs(trial % 3 == 2)) {
            const Plan plan = make_plan(code, design);
            test::check_isolated(test::options_of(plan), [&] { checks(plan, record(plan, random)); });
        }
    }
}

Word error_values(const Code& code, const Decoding& d) {
    Word values(code.n());
    for (const Correction& correction : d.corrections) values[correction.index] = correction.value;
    return values;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(blocks_test)

BOOST_AUTO_TEST_CASE(syndrome) {
    for_each_design([](const Plan& plan, const Recording& r) {
        for (std::size_t i = 0; i < r.samples.size(); ++i) {
            const Item& item = r.items.at("syndrome").at(i);
            const unsigned erasures = std::count(r.samples[i].erased.begin(), r.samples[i].erased.end(), 1);
            BOOST_TEST(polynomial(item.at("out_syndrome")) == trimmed(r.reference[i].syndromes));
            BOOST_TEST(item.at("out_erasures")[0] == std::min(erasures, plan.code.r() + 1));
        }
    });
}

BOOST_AUTO_TEST_CASE(solver) {
    for_each_design([](const Plan& plan, const Recording& r) {
        const Field& field = plan.code.field();
        for (std::size_t i = 0; i < r.samples.size(); ++i) {
            const Decoding& d = r.reference[i];
            if (d.verdict.failed) continue;
            const Item& item = r.items.at("solver").at(i);
            const Polynomial locator = polynomial(item.at("out_locator"));
            const Division ratio = divide(field, locator, d.locator);
            BOOST_TEST(ratio.remainder.empty());
            BOOST_TEST(ratio.quotient.size() - std::count(ratio.quotient.begin(), ratio.quotient.end(), 0) ==
                       1U);
            BOOST_TEST(item.at("out_degree")[0] == d.length);
            BOOST_TEST(item.at("out_failed")[0] == 0U);
            if (!plan.schedule.gives_evaluator) continue;
            Polynomial evaluator = d.evaluator;
            if (plan.schedule.evaluator_shift != 0) {
                evaluator = multiply(field, d.locator, d.syndromes);
                evaluator.erase(evaluator.begin(),
                                evaluator.begin() + std::min<std::size_t>(plan.code.r(), evaluator.size()));
            }
            BOOST_TEST(polynomial(item.at("out_evaluator")) == multiply(field, ratio.quotient, evaluator));
        }
    });
}

BOOST_AUTO_TEST_CASE(chien) {
    for_each_design([](const Plan& plan, const Recording& r) {
        const unsigned n = plan.code.n();
        for (std::size_t i = 0; i < r.samples.size(); ++i) {
            const Item& last = r.items.at("chien").at(plan.staged ? i : i * n + n - 1);
            BOOST_TEST((last.at("out_failed")[0] != 0) == r.reference[i].verdict.failed);
            if (r.reference[i].verdict.failed) continue;
            std::vector<unsigned> roots;
            if (plan.staged) {
                roots = last.at("out_position");
                roots.resize(last.at("out_corrections")[0]);
            }
            for (unsigned j = 0; j < n && !plan.staged; ++j) {
                if (r.items.at("chien").at(i * n + j).at("out_root")[0] != 0) roots.push_back(j);
            }
            BOOST_TEST(roots == r.reference[i].roots);
        }
    });
}

BOOST_AUTO_TEST_CASE(forney) {
    for_each_design([](const Plan& plan, const Recording& r) {
        for (std::size_t i = 0; i < r.samples.size(); ++i) {
            const Decoding& d = r.reference[i];
            if (d.verdict.failed) continue;
            if (!plan.staged) {
                Word values;
                for (unsigned j = 0; j < plan.code.n(); ++j)
                    values.push_back(r.items.at("forney").at(i * plan.code.n() + j).at("out_data")[0]);
                BOOST_TEST(values == error_values(plan.code, d));
            } else if (plan.design.solver == "bm") {
                const Item& item = r.items.at("forney").at(i);
                std::vector<unsigned> spread;
                for (const unsigned term : item.at("out_derivative")) spread.insert(spread.end(), {term, 0});
                BOOST_TEST(polynomial(spread) == derivative(d.locator));
                BOOST_TEST(polynomial(item.at("out_evaluator")) == d.evaluator);
            }
        }
    });
}

BOOST_AUTO_TEST_CASE(correction) {
    for_each_design([](const Plan& plan, const Recording& r) {
        const unsigned n = plan.code.n();
        for (std::size_t i = 0; i < r.samples.size(); ++i) {
            const Verdict verdict = r.reference[i].verdict;
            const Word errors = error_values(plan.code, r.reference[i]);
            for (unsigned j = 0; j < n; ++j) {
                const Item& beat = r.items.at("correction").at(i * n + j);
                const bool last = j == n - 1;
                BOOST_TEST((beat.at("out_last")[0] != 0) == last);
                BOOST_TEST((beat.at("out_failed")[0] != 0) == (last && verdict.failed));
                BOOST_TEST(beat.at("out_corrections")[0] == (last ? verdict.corrections : 0));
                if (plan.staged || !verdict.failed)
                    BOOST_TEST(beat.at("out_data")[0] == unsigned(r.samples[i].received[j] ^ errors[j]));
            }
        }
    });
}

BOOST_AUTO_TEST_CASE(encoder) {
    Random random(5, 0);
    for (int trial = 0; trial < 60; ++trial) {
        const Code code = test::random_code(random, 16, 60);
        const Plan plan = make_plan(code, {Architecture::streaming, "ribm", 1, 1 + random.below(code.n())});
        test::check_isolated(test::options_of(plan), [&] {
            ClockedCodec codec("codec", Level::cycle, plan);
            for (int i = 0; i < 5; ++i) {
                const test::Sample s = test::sample(code, random, 0, 0);
                Word word(code.n());
                codec.encode(s.message.data(), word.data(), 1);
                BOOST_TEST(word == s.sent);
            }
        });
    }
}

BOOST_AUTO_TEST_SUITE_END()
