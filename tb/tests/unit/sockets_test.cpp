#include <boost/test/unit_test.hpp>
#include <cstring>

#include "models/base/error.h"
#include "models/codec/plain_codec.h"
#include "models/decoders/architectures.h"
#include "models/tlm/sockets/component.h"
#include "models/tlm/sockets/protocol_monitor.h"
#include "tb/tests/unit/bus.h"
#include "tb/tests/unit/isolated.h"
#include "tb/tests/unit/samples.h"

namespace rssim::test {
namespace {

using sc_core::sc_time;
using sc_core::sc_time_stamp;

const Bytes codeword{14, 6, 5, 2, 10, 11, 6, 1, 11, 14, 9, 0, 11, 15, 1};
const Bytes message(codeword.begin(), codeword.begin() + 9);
const Bytes received{15, 6, 5, 2, 10, 11, 6, 1, 10, 14, 9, 0, 11, 14, 1};  // three errors
constexpr std::size_t memory_size = 1 << 14;

sc_time cycles(double count) {
    return {20 * count, sc_core::SC_NS};
}

/// A component between an initiator and a memory, with a monitor on each of its sockets.
struct Platform {
    Platform(CodecRole role, const Plan& plan, Fidelity fidelity)
        : codec(role == CodecRole::encoder
                    ? std::unique_ptr<TlmComponent>(new TlmEncoder("codec", plan, fidelity))
                    : std::unique_ptr<TlmComponent>(new TlmDecoder("codec", plan, fidelity))) {
        front.insert(host.socket, codec->in);
        back.insert(codec->out, memory.socket);
        side.insert(driver.socket, codec->registers);
    }

    /// Runs the threads to their ends, and the simulation until nothing is left to do.
    void run(const std::vector<std::function<void()>>& threads) {
        std::size_t ended = 0;
        for (const auto& thread : threads) {
            sc_core::sc_spawn([&] {
                thread();
                ++ended;
            });
        }
        sc_core::sc_start();
        BOOST_TEST(ended == threads.size());
        for (const ProtocolMonitor* monitor : {&front, &back, &side}) {
            for (const std::string& violation : monitor->violations()) BOOST_ERROR(violation);
        }
    }

    Transaction& write(std::uint64_t address, const Bytes& data) {
        return transactions.emplace_back(tlm::TLM_WRITE_COMMAND, address, data);
    }
    tlm::tlm_response_status call(Transaction& transaction) { return host.call(transaction, local_time); }
    std::uint32_t read_register(unsigned address) {
        Transaction read(tlm::TLM_READ_COMMAND, address, Bytes(4));
        BOOST_TEST(driver.call(read, local_time) == tlm::TLM_OK_RESPONSE);
        std::uint32_t value = 0;
        std::memcpy(&value, read.bytes.data(), 4);
        return value;
    }
    Bytes stored(std::size_t address, std::size_t length = 15) const {
        return {&memory.bytes[address], &memory.bytes[address + length]};
    }

    std::unique_ptr<TlmComponent> codec;
    Initiator host{"host"};
    Initiator driver{"driver"};
    Memory memory{"memory", memory_size};
    ProtocolMonitor front{"front"};
    ProtocolMonitor back{"back"};
    ProtocolMonitor side{"side"};
    std::deque<Transaction> transactions;
    sc_time local_time;
};

/// Runs a script at both levels, on the staged design.
void at_both_levels(CodecRole role, const std::function<void(Platform&)>& script,
                    const Code& code = Code(15, 9)) {
    for (const Fidelity fidelity : {Fidelity::tlm, Fidelity::cycle}) {
        check_isolated(fidelity == Fidelity::tlm ? "tlm" : "cycle", [&] {
            Platform platform(role, make_plan(code), fidelity);
            platform.run({[&] { script(platform); }});
        });
    }
}

template <class Extension>
Extension& attach(Transaction& transaction) {
    auto* extension = new Extension;  // the payload frees it
    transaction.set_extension(extension);
    return *extension;
}

Bytes bytes_of(const Code& code, const Word& word) {
    Bytes bytes;
    for (const Symbol symbol : word) {
        bytes.push_back(symbol % 256);
        if (code.m() > 8) bytes.push_back(symbol / 256);
    }
    return bytes;
}

/// Adds a random word's write, and returns what the plain codec makes of it.
std::pair<Bytes, Verdict> add_word(Platform& platform, CodecRole role, const Plan& plan, Random& random) {
    Sample word = random_sample(plan.code, random, plan.erasures);
    const std::size_t address = 2 * plan.code.n() * platform.transactions.size();
    Transaction& write = platform.write(
        address, bytes_of(plan.code, role == CodecRole::encoder ? word.message : word.received));
    attach<VerdictExtension>(write);
    if (role == CodecRole::encoder) return {bytes_of(plan.code, word.sent), {}};
    auto& erasures = attach<ErasureExtension>(write);
    for (unsigned i = 0; i < word.erased.size(); ++i) {
        if (word.erased[i] != 0) erasures.indices.push_back(i);
    }
    Verdict verdict;
    PlainCodec(plan.code).decode(word.received.data(), word.erased.empty() ? nullptr : word.erased.data(),
                                 &verdict, 1);
    return {bytes_of(plan.code, word.received), verdict};
}

/// Sends random words with random gaps to ends that may be slow, checks the data, and returns every time.
std::string run_traffic(CodecRole role, const Plan& plan, Fidelity fidelity, bool blocking, Random random) {
    Platform platform(role, plan, fidelity);
    const auto maybe_pause = [&] {
        return cycles(random.chance(0.3) ? random.below(12 * plan.beats) / 4.0 : 0);
    };
    platform.memory.latency = maybe_pause();
    platform.memory.waits = random.chance(0.5);
    platform.host.response_time = maybe_pause();
    std::vector<std::pair<Bytes, Verdict>> expected;
    while (expected.size() < 24) expected.push_back(add_word(platform, role, plan, random));

    platform.run({[&] {
        for (Transaction& write : platform.transactions) {
            if (blocking) {
                platform.local_time += maybe_pause();
                platform.call(write);
            } else {
                platform.host.send(write, maybe_pause());
            }
        }
    }});

    std::string times;
    for (std::size_t i = 0; i < expected.size(); ++i) {
        Transaction& write = platform.transactions[i];
        BOOST_TEST(write.is_response_ok());
        BOOST_TEST(write.get_ref_count() == 1);
        BOOST_TEST(platform.stored(write.get_address(), expected[i].first.size()) == expected[i].first);
        BOOST_TEST((write.get_extension<VerdictExtension>()->verdict == expected[i].second));
        times += join(write.request_ended / cycles(1), "-", write.answered / cycles(1), " ");
    }
    BOOST_TEST(platform.front.transactions() == expected.size());
    BOOST_TEST(platform.back.transactions() == expected.size());
    return times;
}

struct Fault {
    const char* name;
    std::function<void(Transaction&)> make;
    tlm::tlm_response_status answer;
};

std::vector<Fault> faults() {
    static unsigned char enable = TLM_BYTE_ENABLED;
    return {
        {"address", [](Transaction& t) { t.set_address(memory_size); }, tlm::TLM_ADDRESS_ERROR_RESPONSE},
        {"length", [](Transaction& t) { t.set_data_length(t.bytes.size() - 1); },
         tlm::TLM_BURST_ERROR_RESPONSE},
        {"width", [](Transaction& t) { t.set_streaming_width(1); }, tlm::TLM_BURST_ERROR_RESPONSE},
        {"byte enable",
         [](Transaction& t) {
             t.set_byte_enable_ptr(&enable);
             t.set_byte_enable_length(1);
         },
         tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE},
        {"command",
         [](Transaction& t) { t.set_command(t.is_read() ? tlm::TLM_WRITE_COMMAND : tlm::TLM_READ_COMMAND); },
         tlm::TLM_COMMAND_ERROR_RESPONSE},
    };
}

}  // namespace

BOOST_AUTO_TEST_SUITE(sockets_test)

// The first symbol enters on edge 1. It leaves the encoder a cycle later, and the staged decoder 4n later.
BOOST_AUTO_TEST_CASE(the_worked_example_takes_its_stated_time) {
    at_both_levels(CodecRole::encoder, [](Platform& p) {
        BOOST_TEST(p.call(p.write(32, message)) == tlm::TLM_OK_RESPONSE);
        BOOST_TEST(p.stored(32) == codeword);
        BOOST_TEST(p.transactions[0].answered == cycles(15 + 1));
    });
    at_both_levels(CodecRole::decoder, [](Platform& p) {
        unsigned corrections = 0;
        p.memory.on_access = [&](auto& write) {
            corrections = write.template get_extension<VerdictExtension>()->verdict.corrections;
        };
        p.memory.latency = cycles(2);
        BOOST_TEST(p.call(p.write(32, received)) == tlm::TLM_OK_RESPONSE);
        BOOST_TEST(p.stored(32) == codeword);
        BOOST_TEST(corrections == 3);
        BOOST_TEST(p.transactions[0].answered == cycles(15 + 60 + 2));
    });
}

BOOST_AUTO_TEST_CASE(a_blocking_initiator_runs_ahead_of_the_kernel) {
    check_isolated("tlm", [] {
        Platform p(CodecRole::decoder, make_plan(Code(15, 9)), Fidelity::tlm);
        p.run({[&] {
            for (int i = 0; i < 100; ++i) p.call(p.write(0, received));
        }});
        BOOST_TEST(p.local_time == cycles(100 * 75));
        BOOST_TEST(sc_time_stamp() == sc_core::SC_ZERO_TIME);
    });
}

BOOST_AUTO_TEST_CASE(requests_follow_each_other_at_the_full_rate) {
    at_both_levels(CodecRole::decoder, [](Platform& p) {
        p.memory.latency = cycles(14);
        for (int i = 0; i < 30; ++i) p.host.send(p.write(0, received));
        wait(cycles(100));
        for (int i = 0; i < 30; ++i) {
            BOOST_TEST(p.transactions[i].request_ended == cycles(15 * (i + 1)));
            BOOST_TEST(p.transactions[i].answered == cycles(15 * (i + 1) + 60 + 14));
        }
    });
}

BOOST_AUTO_TEST_CASE(a_slow_memory_or_a_slow_response_holds_requests_back) {
    for (const bool slow_memory : {true, false}) {
        at_both_levels(CodecRole::decoder, [&](Platform& p) {
            (slow_memory ? p.memory.latency : p.host.response_time) = cycles(200);
            for (unsigned i = 0; i < 30; ++i) {
                p.host.send(p.write(0, received));
                BOOST_TEST(i + 1 - p.host.responses <= p.codec->capacity());
            }
            BOOST_TEST(p.transactions[29].request_ended - p.transactions[19].request_ended == cycles(2000));
        });
    }
}

BOOST_AUTO_TEST_CASE(blocking_threads_and_requests_share_the_pipeline) {
    for (const Fidelity fidelity : {Fidelity::tlm, Fidelity::cycle}) {
        check_isolated("three threads", [&] {
            Platform p(CodecRole::decoder, make_plan(Code(15, 9)), fidelity);
            p.memory.waits = true;
            const auto caller = [&](unsigned slot) {
                sc_time delay;
                wait(cycles(slot));
                p.host.call(p.write(16 * slot, received), delay);
            };
            p.run({[&] { p.host.send(p.write(0, received)); }, [&] { caller(1); }, [&] { caller(2); }});
            for (int i = 0; i < 3; ++i) {
                BOOST_TEST(p.stored(16 * i) == codeword);
                BOOST_TEST(p.transactions[i].answered == cycles(75 + 15 * i));
            }
        });
    }
}

BOOST_AUTO_TEST_CASE(both_levels_give_the_same_data_at_the_same_times) {
    for (unsigned seed = 0; seed < 400; ++seed) {
        Random random(seed, Random::first_free_purpose);
        const Code code = random_code(random, 10, 40);
        const Plan plan = make_plan(code, random_design(code, random));
        const CodecRole role = seed % 5 == 0 ? CodecRole::encoder : CodecRole::decoder;
        const std::string context = join("seed ", seed, ": ", options_of(plan));
        const auto times = [&](Fidelity fidelity) {
            return isolated(context,
                            [&] { return run_traffic(role, plan, fidelity, seed % 4 == 0, random); });
        };
        BOOST_TEST_CONTEXT(context) {
            BOOST_TEST(times(Fidelity::tlm) == times(Fidelity::cycle));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_bad_write_gets_its_error_and_the_next_one_works) {
    std::vector<Fault> all = faults();
    all.push_back({"symbol", [](Transaction& t) { t.bytes[8] = 16; }, tlm::TLM_GENERIC_ERROR_RESPONSE});
    all.push_back(
        {"ignore", [](Transaction& t) { t.set_command(tlm::TLM_IGNORE_COMMAND); }, tlm::TLM_OK_RESPONSE});
    for (const CodecRole role : {CodecRole::encoder, CodecRole::decoder}) {
        for (const bool blocking : {true, false}) {
            at_both_levels(role, [&](Platform& p) {
                for (std::size_t i = 0; i < 2 * all.size(); ++i) {
                    Transaction& write = p.write(16 * i, role == CodecRole::encoder ? message : received);
                    if (i % 2 == 0) all[i / 2].make(write);
                    blocking ? void(p.call(write)) : p.host.send(write);
                }
                wait(cycles(200));
                for (std::size_t i = 0; i < all.size(); ++i) {
                    BOOST_TEST_INFO_SCOPE(all[i].name);
                    BOOST_TEST(p.transactions[2 * i].get_response_status() == all[i].answer);
                    BOOST_TEST(p.stored(32 * i) == Bytes(15));
                    BOOST_TEST(p.transactions[2 * i + 1].is_response_ok());
                    BOOST_TEST(p.stored(32 * i + 16) == codeword);
                }
                BOOST_TEST(p.read_register(0x24) == 5);  // the address is the memory's to refuse
            });
        }
    }
}

BOOST_AUTO_TEST_CASE(wide_symbols_must_be_aligned_and_erasures_inside_the_word) {
    const auto script = [](Platform& p) {
        BOOST_TEST(p.call(p.write(1, Bytes(600))) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
        attach<ErasureExtension>(p.write(0, Bytes(600))).indices = {300};
        BOOST_TEST(p.call(p.transactions.back()) == tlm::TLM_GENERIC_ERROR_RESPONSE);
        attach<ErasureExtension>(p.write(0, Bytes(600))).indices = {299};
        BOOST_TEST(p.call(p.transactions.back()) == tlm::TLM_OK_RESPONSE);
    };
    at_both_levels(CodecRole::decoder, script, Code(300, 296));
}

BOOST_AUTO_TEST_CASE(the_registers_count_and_clear) {
    at_both_levels(CodecRole::decoder, [](Platform& p) {
        const auto values = [&] {
            std::vector<std::uint32_t> all;
            for (unsigned address = 0; address <= 0x28; address += 4) all.push_back(p.read_register(address));
            return all;
        };
        for (const Bytes& word : {codeword, received, received}) p.call(p.write(0, word));
        attach<ErasureExtension>(p.write(0, received)).indices = {0, 1, 2, 3, 4, 5, 6};  // more than r
        p.call(p.transactions.back());
        BOOST_TEST(p.stored(0) == received);
        BOOST_TEST(values() == (std::vector<std::uint32_t>{0x52534431, 15, 9, 4, 2, 4, 2, 1, 6, 0, 0}));
        p.driver.call(p.write(0x28, {1, 1, 1, 1}), p.local_time);
        BOOST_TEST(values() == (std::vector<std::uint32_t>{0x52534431, 15, 9, 4, 0, 0, 0, 0, 0, 0, 0}));

        p.call(p.write(0, received));
        p.driver.call(p.write(0x28, {2, 0, 0, 0}), p.local_time);  // a read is to clear its counter
        BOOST_TEST(values() == (std::vector<std::uint32_t>{0x52534431, 15, 9, 4, 4, 1, 1, 0, 3, 0, 0}));
        BOOST_TEST(values() == (std::vector<std::uint32_t>{0x52534431, 15, 9, 4, 4, 0, 0, 0, 0, 0, 0}));
        p.driver.call(p.write(0x28, {4, 0, 0, 0}), p.local_time);

        wait(std::exchange(p.local_time, {}));
        p.host.send(p.write(0, codeword));
        BOOST_TEST(p.read_register(0x10) == 1);
        wait(cycles(61));
        BOOST_TEST(p.read_register(0x10) == 0);
    });
}

BOOST_AUTO_TEST_CASE(a_bad_register_access_gets_its_error) {
    at_both_levels(CodecRole::encoder, [](Platform& p) {
        std::vector<Fault> all = faults();
        all.push_back(
            {"alignment", [](Transaction& t) { t.set_address(2); }, tlm::TLM_ADDRESS_ERROR_RESPONSE});
        all.push_back(
            {"the end", [](Transaction& t) { t.set_address(0x2c); }, tlm::TLM_ADDRESS_ERROR_RESPONSE});
        for (const Fault& fault : all) {
            BOOST_TEST_INFO_SCOPE(fault.name);
            Transaction read(tlm::TLM_READ_COMMAND, 0, Bytes(4));
            fault.make(read);
            BOOST_TEST(p.driver.call(read, p.local_time) == fault.answer);
            BOOST_TEST(p.read_register(0) == 0x52534531);
        }
    });
}

BOOST_AUTO_TEST_CASE(debug_transport_takes_no_time_and_counts_nothing) {
    for (const CodecRole role : {CodecRole::encoder, CodecRole::decoder}) {
        at_both_levels(role, [&](Platform& p) {
            const Bytes& word = role == CodecRole::encoder ? message : received;
            BOOST_TEST(p.host.socket->transport_dbg(p.write(48, word)) == word.size());
            BOOST_TEST(p.host.socket->transport_dbg(p.write(48, Bytes(3))) == 0);
            BOOST_TEST(p.host.socket->transport_dbg(p.write(memory_size, word)) == 0);
            Transaction read(tlm::TLM_READ_COMMAND, 48, Bytes(15));
            BOOST_TEST(p.host.socket->transport_dbg(read) == 15);
            BOOST_TEST(read.bytes == codeword);

            Transaction counters(tlm::TLM_READ_COMMAND, 0x10, Bytes(100, 7));
            BOOST_TEST(p.driver.socket->transport_dbg(counters) == 28);
            BOOST_TEST(std::count(counters.bytes.begin(), counters.bytes.end(), 0) == 28);
            BOOST_TEST(p.driver.socket->transport_dbg(p.write(0x28, {1, 1, 1, 1})) == 0);
            BOOST_TEST(sc_time_stamp() == sc_core::SC_ZERO_TIME);
        });
    }
}

// The period is 2.56 ns, and the staged decoder's word takes 5n cycles from its first symbol in to its last
// out.
BOOST_AUTO_TEST_CASE(a_coarse_time_resolution_gathers_no_error) {
    for (const Fidelity fidelity : {Fidelity::tlm, Fidelity::cycle}) {
        check_isolated("390.625 MHz in steps of 1 ns", [&] {
            sc_core::sc_set_time_resolution(1, sc_core::SC_NS);
            Design design;
            design.clock_hz = 390.625e6;
            Platform p(CodecRole::decoder, make_plan(Code(15, 9), design), fidelity);
            const auto now = [&] { return (sc_time_stamp() + p.local_time).value(); };
            p.run({[&] {
                for (int i = 0; i < 20; ++i) p.call(p.write(0, received));
                BOOST_TEST(now() == 20 * 75 * 256 / 100);
                for (int i = 0; i < 100; ++i) p.read_register(0);
                BOOST_TEST(now() == (20 * 75 + 100) * 256 / 100);
            }});
        });
    }
}

BOOST_AUTO_TEST_CASE(a_clock_below_the_time_resolution_is_refused) {
    check_isolated("1.5 GHz", [] {
        sc_core::sc_set_time_resolution(1, sc_core::SC_NS);
        Design design;
        design.clock_hz = 1.5e9;
        BOOST_CHECK_THROW(TlmDecoder("decoder", make_plan(Code(15, 9), design)), Error);
    });
}

BOOST_AUTO_TEST_CASE(a_limit_on_the_errors_is_refused) {
    check_isolated("max errors", [] {
        Design design;
        design.max_errors = 1;
        const Plan plan = make_plan(Code(15, 9), design);
        BOOST_CHECK_THROW(TlmDecoder("decoder", plan), Error);
    });
}

BOOST_AUTO_TEST_CASE(sockets_take_the_width_of_any_bus) {
    struct Bus : sc_core::sc_module {
        explicit Bus(const sc_core::sc_module_name& name) : sc_module(name) {
            memory.register_b_transport(this, &Bus::store);
        }
        void store(tlm::tlm_generic_payload& payload, sc_time& /*delay*/) {
            stored.assign(payload.get_data_ptr(), payload.get_data_ptr() + payload.get_data_length());
            payload.set_response_status(tlm::TLM_OK_RESPONSE);
        }
        tlm_utils::simple_initiator_socket<Bus, 256> host{"host"};
        tlm_utils::simple_target_socket<Bus, 256> memory{"memory"};
        Bytes stored;
    };
    check_isolated("256 bits", [] {
        Bus bus("bus");
        Initiator driver("driver");
        TlmDecoderOf<256, 32> decoder("decoder", make_plan(Code(15, 9)));
        ProtocolMonitorOf<256> monitor("monitor");
        monitor.insert(bus.host, decoder.in);
        decoder.out.bind(bus.memory);
        driver.socket.bind(decoder.registers);
        Transaction word(tlm::TLM_WRITE_COMMAND, 0, received);
        sc_time delay;
        sc_core::sc_spawn([&] { bus.host->b_transport(word, delay); });
        sc_core::sc_start();
        BOOST_TEST(bus.stored == codeword);
        BOOST_TEST(delay == cycles(75));
        BOOST_TEST(monitor.transactions() == 1U);
        BOOST_TEST(monitor.violations().empty());
    });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace rssim::test
