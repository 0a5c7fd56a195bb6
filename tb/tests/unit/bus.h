#pragma once

#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <deque>
#include <functional>
#include <vector>

/// The two ends of a TLM-2.0 connection, for tests.
namespace rssim::test {

using Bytes = std::vector<unsigned char>;

/// A well-formed payload with its own data, and the times at which its phases came.
struct Transaction : tlm::tlm_generic_payload, tlm::tlm_mm_interface {
    Transaction(tlm::tlm_command command, std::uint64_t address, Bytes data) : bytes(std::move(data)) {
        set_command(command);
        set_address(address);
        set_data_ptr(bytes.data());
        set_data_length(bytes.size());
        set_streaming_width(bytes.size());
        set_mm(this);
        acquire();
    }
    void free(tlm::tlm_generic_payload* /*payload*/) override {}

    Bytes bytes;
    sc_core::sc_time request_ended;
    sc_core::sc_time answered;
};

/// An initiator whose calls a test makes from its own threads.
struct Initiator : sc_core::sc_module {
    explicit Initiator(const sc_core::sc_module_name& name) : sc_module(name) {
        socket.register_nb_transport_bw(this, &Initiator::backward);
    }

    /// b_transport from this local time, which it moves on.
    tlm::tlm_response_status call(Transaction& transaction, sc_core::sc_time& delay) {
        socket->b_transport(transaction, delay);
        transaction.answered = sc_core::sc_time_stamp() + delay;
        return transaction.get_response_status();
    }

    /// BEGIN_REQ, and a wait for the request's end.
    void send(Transaction& transaction, sc_core::sc_time delay = {}) {
        tlm::tlm_phase phase = tlm::BEGIN_REQ;
        if (socket->nb_transport_fw(transaction, phase, delay) == tlm::TLM_ACCEPTED) wait(request_ended);
    }

    tlm::tlm_sync_enum backward(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                sc_core::sc_time& delay) {
        auto& transaction = static_cast<Transaction&>(payload);
        if (phase == tlm::END_REQ) {
            transaction.request_ended = sc_core::sc_time_stamp() + delay;
            request_ended.notify(delay);
            return tlm::TLM_ACCEPTED;
        }
        transaction.answered = sc_core::sc_time_stamp() + delay;
        const unsigned way = responses++ % 3;  // the three ways to end a response, in turn
        if (way == 0) {
            sc_core::sc_spawn([this, &payload] { end_response(payload); });
            return tlm::TLM_ACCEPTED;
        }
        delay += response_time;
        phase = tlm::END_RESP;
        return way == 1 ? tlm::TLM_UPDATED : tlm::TLM_COMPLETED;
    }

    void end_response(tlm::tlm_generic_payload& payload) {
        tlm::tlm_phase phase = tlm::END_RESP;
        sc_core::sc_time delay = response_time;
        socket->nb_transport_fw(payload, phase, delay);
    }

    tlm_utils::simple_initiator_socket<Initiator> socket{"socket"};
    sc_core::sc_time response_time;
    sc_core::sc_event request_ended;
    unsigned responses = 0;
};

struct Memory : sc_core::sc_module {
    Memory(const sc_core::sc_module_name& name, std::size_t size) : sc_module(name), bytes(size) {
        socket.register_b_transport(this, &Memory::transport);
        socket.register_transport_dbg(this, &Memory::copy);
    }

    unsigned copy(tlm::tlm_generic_payload& payload) {
        const unsigned length = payload.get_data_length();
        if (payload.get_address() > bytes.size() - length) return 0;
        unsigned char* mine = &bytes[payload.get_address()];
        if (payload.is_write()) std::copy_n(payload.get_data_ptr(), length, mine);
        if (payload.is_read()) std::copy_n(mine, length, payload.get_data_ptr());
        return length;
    }

    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        if (on_access) on_access(payload);
        payload.set_response_status(copy(payload) != 0 ? tlm::TLM_OK_RESPONSE
                                                       : tlm::TLM_ADDRESS_ERROR_RESPONSE);
        delay += latency;
        if (waits) wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
    }

    tlm_utils::simple_target_socket<Memory> socket{"socket"};
    Bytes bytes;
    sc_core::sc_time latency;
    bool waits = false;
    std::function<void(tlm::tlm_generic_payload&)> on_access;
};

}  // namespace rssim::test
