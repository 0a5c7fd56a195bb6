#include "models/tlm/sockets/protocol_monitor.h"

#include <boost/test/unit_test.hpp>

#include "tb/tests/unit/bus.h"
#include "tb/tests/unit/isolated.h"

namespace rssim::test {
namespace {

using sc_core::sc_time;
using tlm::BEGIN_REQ;
using tlm::BEGIN_RESP;
using tlm::END_REQ;
using tlm::END_RESP;
using Payload = tlm::tlm_generic_payload;

DECLARE_EXTENDED_PHASE(IGNORABLE);

sc_time ns(double count) {
    return {count, sc_core::SC_NS};
}

/// Both ends of a monitored connection, which do whatever a script says.
struct Wire : sc_core::sc_module {
    explicit Wire(const sc_core::sc_module_name& name) : sc_module(name) {
        initiator.register_nb_transport_bw(this, &Wire::answer);
        target.register_nb_transport_fw(this, &Wire::answer);
        target.register_b_transport(this, &Wire::serve);
        target.register_transport_dbg(this, &Wire::serve_debug);
        monitor.insert(initiator, target);
    }

    tlm::tlm_sync_enum answer(Payload& payload, tlm::tlm_phase& phase, sc_time& delay) {
        serve(payload, delay);
        if (reply_phase != tlm::UNINITIALIZED_PHASE) phase = std::exchange(reply_phase, {});
        return std::exchange(reply, tlm::TLM_ACCEPTED);
    }
    void serve(Payload& payload, sc_time& delay) {
        if (callee) std::exchange(callee, nullptr)(payload, delay);
    }
    unsigned serve_debug(Payload& payload) {
        sc_time delay;
        serve(payload, delay);
        return debug_count;
    }

    Wire& next_reply(tlm::tlm_sync_enum sync, const tlm::tlm_phase& phase = {}) {
        reply = sync;
        reply_phase = phase;
        return *this;
    }
    Wire& next_callee(std::function<void(Payload&, sc_time&)> action) {
        callee = std::move(action);
        return *this;
    }
    Wire& forward(Payload& payload, tlm::tlm_phase phase, sc_time delay = {}) {
        initiator->nb_transport_fw(payload, phase, delay);
        return *this;
    }
    Wire& backward(Payload& payload, tlm::tlm_phase phase, sc_time delay = {}) {
        if (phase == BEGIN_RESP) payload.set_response_status(tlm::TLM_OK_RESPONSE);
        target->nb_transport_bw(payload, phase, delay);
        return *this;
    }
    void call(Payload& payload, sc_time delay = {}) { initiator->b_transport(payload, delay); }

    tlm_utils::simple_initiator_socket<Wire> initiator{"initiator"};
    tlm_utils::simple_target_socket<Wire> target{"target"};
    ProtocolMonitor monitor{"monitor"};
    tlm::tlm_sync_enum reply = tlm::TLM_ACCEPTED;
    tlm::tlm_phase reply_phase;
    std::function<void(Payload&, sc_time&)> callee;
    unsigned debug_count = 4;
    Transaction a{tlm::TLM_WRITE_COMMAND, 0, Bytes(4)};
    Transaction b{tlm::TLM_READ_COMMAND, 0, Bytes(4)};
};

void succeed(Payload& payload, sc_time& /*delay*/) {
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

void dawdle(Payload& /*payload*/, sc_time& /*delay*/) {
    wait(ns(1));
}

/// The first violation that the script causes, or nothing.
std::string first_violation(const std::function<void(Wire&)>& script) {
    return isolated("a script", [&] {
        Wire wire("wire");
        sc_core::sc_spawn([&] { script(wire); });
        sc_core::sc_start();
        const std::vector<std::string> all = wire.monitor.violations();
        return all.empty() ? "" : all[0];
    });
}

void allows(const std::function<void(Wire&)>& script) {
    BOOST_TEST(first_violation(script) == "");
}

void catches(const std::string& words, const std::function<void(Wire&)>& script) {
    const std::string said = first_violation(script);
    BOOST_TEST(said.find(words) != std::string::npos, "wanted '" << words << "', got '" << said << "'");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(protocol_monitor_test)

BOOST_AUTO_TEST_CASE(every_legal_path_passes) {
    allows([](Wire& w) { w.next_callee(succeed).call(w.a); });
    allows([](Wire& w) {
        w.forward(w.a, BEGIN_REQ).backward(w.a, END_REQ).forward(w.b, BEGIN_REQ).forward(w.a, IGNORABLE);
        w.backward(w.b, BEGIN_RESP).forward(w.b, END_RESP).backward(w.a, BEGIN_RESP).forward(w.a, END_RESP);
    });
    allows([](Wire& w) { w.next_callee(succeed).next_reply(tlm::TLM_COMPLETED).forward(w.a, BEGIN_REQ); });
    allows([](Wire& w) {
        w.next_reply(tlm::TLM_UPDATED, END_REQ).forward(w.a, BEGIN_REQ);
        w.next_reply(tlm::TLM_UPDATED, END_RESP).backward(w.a, BEGIN_RESP);
        w.next_callee(succeed).next_reply(tlm::TLM_UPDATED, BEGIN_RESP).forward(w.b, BEGIN_REQ);
        w.next_reply(tlm::TLM_COMPLETED).forward(w.b, END_RESP);
    });
}

BOOST_AUTO_TEST_CASE(it_catches_wrong_phases) {
    catches("wrong side", [](Wire& w) { w.forward(w.a, BEGIN_REQ).forward(w.a, END_REQ); });
    catches("wrong side", [](Wire& w) { w.backward(w.a, BEGIN_REQ); });
    catches("out of order", [](Wire& w) { w.backward(w.a, END_REQ); });
    catches("out of order", [](Wire& w) { w.forward(w.a, BEGIN_REQ).forward(w.a, END_RESP); });
    catches("out of order",
            [](Wire& w) { w.forward(w.a, BEGIN_REQ).backward(w.a, END_REQ).backward(w.a, END_REQ); });
    catches("before the last request", [](Wire& w) { w.forward(w.a, BEGIN_REQ).forward(w.b, BEGIN_REQ); });
    catches("before the last response", [](Wire& w) {
        w.forward(w.a, BEGIN_REQ).backward(w.a, BEGIN_RESP).forward(w.b, BEGIN_REQ).backward(w.b, BEGIN_RESP);
    });
    catches("before the last response", [](Wire& w) {
        w.forward(w.a, BEGIN_REQ).backward(w.a, BEGIN_RESP);
        w.next_callee(succeed).next_reply(tlm::TLM_COMPLETED).forward(w.b, BEGIN_REQ);
    });
    catches("never ended", [](Wire& w) { w.forward(w.a, BEGIN_REQ); });
}

BOOST_AUTO_TEST_CASE(it_catches_wrong_answers) {
    catches("new phase", [](Wire& w) { w.next_reply(tlm::TLM_ACCEPTED, END_REQ).forward(w.a, BEGIN_REQ); });
    catches("same phase", [](Wire& w) { w.next_reply(tlm::TLM_UPDATED).forward(w.a, BEGIN_REQ); });
    catches("ignorable", [](Wire& w) {
        w.forward(w.a, BEGIN_REQ).next_reply(tlm::TLM_COMPLETED).forward(w.a, IGNORABLE);
    });
    catches("no status", [](Wire& w) { w.call(w.a); });
    catches("no status", [](Wire& w) { w.next_reply(tlm::TLM_COMPLETED).forward(w.a, BEGIN_REQ); });
    catches("more bytes", [](Wire& w) {
        w.debug_count = 5;
        w.initiator->transport_dbg(w.b);
    });
}

BOOST_AUTO_TEST_CASE(it_catches_wrong_timing) {
    catches("backwards", [](Wire& w) { w.forward(w.a, BEGIN_REQ, ns(10)).backward(w.a, END_REQ, ns(9)); });
    catches("backwards",
            [](Wire& w) { w.next_callee([](Payload&, sc_time& delay) { delay = ns(1); }).call(w.a, ns(2)); });
    catches("non-blocking call waits", [](Wire& w) { w.next_callee(dawdle).forward(w.a, BEGIN_REQ); });
    catches("debug call waits", [](Wire& w) { w.next_callee(dawdle).initiator->transport_dbg(w.b); });
    catches("method process", [](Wire& w) {
        sc_core::sc_spawn_options options;
        options.spawn_method();
        sc_core::sc_spawn([&w] { w.call(w.a); }, "method", &options);
    });
}

BOOST_AUTO_TEST_CASE(it_catches_wrong_payloads) {
    const auto on_request = [](const std::string& words, void (*spoil)(Transaction&)) {
        catches(words, [&](Wire& w) {
            spoil(w.a);
            w.forward(w.a, BEGIN_REQ);
        });
    };
    on_request("status already", [](Transaction& t) { t.set_response_status(tlm::TLM_OK_RESPONSE); });
    on_request("DMI", [](Transaction& t) { t.set_dmi_allowed(true); });
    on_request("no data", [](Transaction& t) { t.set_data_ptr(nullptr); });
    on_request("no data", [](Transaction& t) { t.set_data_length(0); });
    on_request("streaming width", [](Transaction& t) { t.set_streaming_width(0); });
    on_request("byte enables", [](Transaction& t) { t.set_byte_enable_ptr(t.bytes.data()); });
    on_request("memory manager", [](Transaction& t) { t.set_mm(nullptr); });
    on_request("no reference", [](Transaction& t) { t.release(); });

    const auto in_flight = [](void (*spoil)(Transaction&)) {
        catches("were changed", [&](Wire& w) {
            spoil(w.forward(w.a, BEGIN_REQ).a);
            w.backward(w.a, BEGIN_RESP);
        });
    };
    in_flight([](Transaction& t) { t.bytes[3] = 1; });
    in_flight([](Transaction& t) { t.set_streaming_width(2); });
    catches("in use", [](Wire& w) { w.forward(w.a, BEGIN_REQ).call(w.a); });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace rssim::test
