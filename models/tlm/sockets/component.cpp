#include "models/tlm/sockets/component.h"

#include <algorithm>

#include "models/base/bits.h"
#include "models/base/error.h"

namespace rssim {
namespace {

using sc_core::sc_time;
using sc_core::sc_time_stamp;

sc_time time_until(const sc_time& moment) {
    return moment > sc_time_stamp() ? moment - sc_time_stamp() : sc_core::SC_ZERO_TIME;
}

/// The words that the hardware's FIFOs hold, with one that is entering and one that is being written.
unsigned capacity_of(CodecRole role, const Plan& plan) {
    unsigned beats = plan.beat_depth() + plan.encoder_lag;
    if (role == CodecRole::decoder) {
        beats = plan.delay_depth + plan.stages().back().depth;
        for (const Stage& stage : plan.stages()) beats += plan.delay_depth == 0 ? stage.lag + 1 : 0;
    }
    return divide_up(beats, plan.beats) + 2;
}

/// The sockets stand in for a core's ports, and carry whole codewords of one size.
std::unique_ptr<CodecCore> make_core(CodecRole role, const Plan& plan, Fidelity fidelity,
                                     const ClockEdges& edges) {
    Design rest = plan.design;
    rest.statistics = false;
    const char* setting = core_setting(rest);
    if (rest.max_errors) setting = "max-errors";
    if (rest.channels > 1) setting = "channels";
    if (setting != nullptr) throw Error("a TLM component takes no ", setting_name(setting));
    return fidelity == Fidelity::tlm ? make_timed_core(role, plan.bare())
                                     : make_clocked_core(role, plan.bare(), edges);
}

/// An erased symbol counts as 0, as it does in a core.
BitFlips flips_of(const WordJob& job) {
    BitFlips flips;
    for (std::size_t i = 0; job.verdict.corrections > 0 && i < job.input.size(); ++i)
        flips.add(!job.erased.empty() && job.erased[i] != 0 ? 0 : job.input[i], job.output[i]);
    return flips;
}

/// The write that carries a word's result on.
class ResultWrite {
public:
    ResultWrite(CodecRole role, const Code& code, const WordJob& job, tlm::tlm_generic_payload& request)
        : bytes_(pack_symbols(code, job.output)) {
        payload.set_write();
        payload.set_address(request.get_address());
        payload.set_data_ptr(bytes_.data());
        payload.set_data_length(bytes_.size());
        payload.set_streaming_width(bytes_.size());
        if (role == CodecRole::encoder) return;
        verdict_.verdict = job.verdict;
        payload.set_extension(&verdict_);
        if (auto* asked = request.get_extension<VerdictExtension>()) asked->verdict = job.verdict;
    }
    ~ResultWrite() { payload.clear_extension(&verdict_); }

    tlm::tlm_generic_payload payload;

private:
    std::vector<unsigned char> bytes_;
    VerdictExtension verdict_;
};

}  // namespace

TlmCodec::TlmCodec(const sc_core::sc_module_name& name, CodecRole role, const Plan& plan, Fidelity fidelity)
    : sc_module(name),
      role_(role),
      code_(plan.code),
      input_symbols_(role == CodecRole::encoder ? code_.k() : code_.n()),
      erasures_(role == CodecRole::decoder && plan.erasures),
      edges_(plan.design.clock_hz),
      core_(make_core(role, plan, fidelity, edges_)),
      debug_codec_(code_),
      values_(plan, role == CodecRole::decoder),
      stored_at_(capacity_of(role, plan)) {
    SC_THREAD(serve_requests);
    SC_THREAD(serve_responses);
}

// A word's way, which both kinds of transport share.

tlm::tlm_response_status TlmCodec::read_word(const Payload& payload, WordJob& job) const {
    if (payload.get_address() % bytes_per_symbol(code_) != 0) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    job.input = unpack_symbols(code_, payload.get_data_ptr(), input_symbols_);
    if (*std::max_element(job.input.begin(), job.input.end()) > code_.field().order())
        return tlm::TLM_GENERIC_ERROR_RESPONSE;
    job.output.resize(code_.n());

    const auto* erasures = payload.get_extension<ErasureExtension>();
    if (erasures == nullptr || !erasures_) return tlm::TLM_OK_RESPONSE;
    job.erased.resize(code_.n());
    for (const unsigned index : erasures->indices) {
        if (index >= code_.n()) return tlm::TLM_GENERIC_ERROR_RESPONSE;
        job.erased[index] = 1;
    }
    return tlm::TLM_OK_RESPONSE;
}

TlmCodec::Request TlmCodec::open(Payload& payload) {
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) return {&payload, tlm::TLM_OK_RESPONSE};
    Request request{&payload, std::nullopt};
    auto status = payload.is_write() ? check_shape(payload, input_symbols_ * bytes_per_symbol(code_))
                                     : tlm::TLM_COMMAND_ERROR_RESPONSE;
    if (status == tlm::TLM_OK_RESPONSE) status = read_word(payload, request.job);
    if (status == tlm::TLM_OK_RESPONSE) return request;
    values_.count_refusal();
    return {&payload, status};
}

void TlmCodec::admit(Request& request, const sc_time& offered) {
    const std::uint64_t number = request.number = numbered_++;
    while (admitted_ != number || number >= stored_ + capacity()) wait(turn_);
    const sc_time start = std::max(offered, stored_at_[number % capacity()]);
    request.job.offered = edges_.after(start);
    core_->take(request.job);
    ++admitted_;
    turn_.notify();
}

// Returns the time at which the result is written, which may lie ahead of the kernel's.
sc_time TlmCodec::store(Request& request) {
    while (stored_ != request.number) wait(turn_);
    values_.count_word(request.job.verdict, flips_of(request.job));
    ResultWrite write(role_, code_, request.job, *request.payload);
    sc_time delay = time_until(std::max(edges_.time_of(request.job.left), last_stored_at_));
    target().b_transport(write.payload, delay);
    request.payload->set_response_status(write.payload.get_response_status());
    last_stored_at_ = stored_at_[stored_++ % capacity()] = sc_time_stamp() + delay;
    turn_.notify();
    return last_stored_at_;
}

// Blocking transport.

void TlmCodec::b_transport(Payload& payload, sc_time& delay) {
    Request request = open(payload);
    if (request.early_answer) {
        payload.set_response_status(*request.early_answer);
        return;
    }
    admit(request, sc_time_stamp() + delay);
    core_->finish(request.job);
    delay = time_until(store(request));
}

// Non-blocking transport.

tlm::tlm_sync_enum TlmCodec::nb_transport(Payload& payload, tlm::tlm_phase& phase, sc_time& delay) {
    if (phase == tlm::END_RESP) {
        response_ended_.notify(delay);
        return tlm::TLM_COMPLETED;
    }
    if (phase == tlm::BEGIN_REQ) {
        if (payload.has_mm()) payload.acquire();
        requests_.notify(payload, delay);
    }
    return tlm::TLM_ACCEPTED;
}

void TlmCodec::serve_requests() {
    for (;;) {
        Payload* payload = nullptr;
        while ((payload = requests_.get_next_transaction()) == nullptr) wait(requests_.get_event());
        while (accepted_.size() > capacity()) wait(queue_changed_);  // refused writes take room too
        auto request = std::make_unique<Request>(open(*payload));
        if (!request->early_answer) {
            admit(*request, sc_time_stamp());
            wait(time_until(edges_.time_of(request->job.taken)));
        }
        tlm::tlm_phase phase = tlm::END_REQ;
        sc_time delay;
        initiator().nb_transport_bw(*payload, phase, delay);
        accepted_.push_back(std::move(request));
        queue_changed_.notify();
    }
}

void TlmCodec::serve_responses() {
    for (;;) {
        while (accepted_.empty()) wait(queue_changed_);
        Request& request = *accepted_.front();
        if (request.early_answer) {
            request.payload->set_response_status(*request.early_answer);
        } else {
            core_->finish(request.job);
            wait(time_until(edges_.time_of(request.job.left)));
            wait(time_until(store(request)));
        }
        respond(*request.payload);
        accepted_.pop_front();
        queue_changed_.notify();
    }
}

void TlmCodec::respond(Payload& payload) {
    tlm::tlm_phase phase = tlm::BEGIN_RESP;
    sc_time delay;
    if (initiator().nb_transport_bw(payload, phase, delay) == tlm::TLM_ACCEPTED) {
        wait(response_ended_);
    } else {
        wait(delay);
    }
    if (payload.has_mm()) payload.release();
}

// Debug transport, and the registers.

unsigned TlmCodec::transport_dbg(Payload& payload) {
    if (!payload.is_write()) return target().transport_dbg(payload);
    WordJob job;
    if (payload.get_data_ptr() == nullptr ||
        payload.get_data_length() != input_symbols_ * bytes_per_symbol(code_) ||
        read_word(payload, job) != tlm::TLM_OK_RESPONSE)
        return 0;
    if (role_ == CodecRole::encoder) {
        debug_codec_.encode(job.input.data(), job.output.data(), 1);
    } else {
        job.output = job.input;
        debug_codec_.decode(job.output.data(), job.erased.empty() ? nullptr : job.erased.data(), &job.verdict,
                            1);
    }
    ResultWrite write(role_, code_, job, payload);
    return target().transport_dbg(write.payload) == write.payload.get_data_length()
               ? payload.get_data_length()
               : 0;
}

void TlmCodec::access_registers(Payload& payload, sc_time& delay) {
    values_.set_busy(stored_ != numbered_ || sc_time_stamp() + delay < last_stored_at_);
    payload.set_response_status(values_.access(payload));
    delay += edges_.cycle_at(sc_time_stamp() + delay);
}

unsigned TlmCodec::peek_registers(Payload& payload) {
    values_.set_busy(stored_ != numbered_ || sc_time_stamp() < last_stored_at_);
    return values_.peek(payload);
}

}  // namespace rssim
