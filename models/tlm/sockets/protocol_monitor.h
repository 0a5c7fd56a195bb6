#pragma once

#include <map>
#include <string>
#include <tlm>
#include <vector>

namespace rssim {

/// Stands between an initiator and a target, passes every call on unchanged, and notes where either
/// side breaks the TLM-2.0 base protocol. docs/levels.md says what it checks.
/// This is all of it but the sockets, whose width is part of their type.
class ProtocolChecks : public sc_core::sc_module,
                       protected tlm::tlm_fw_transport_if<>,
                       protected tlm::tlm_bw_transport_if<> {
public:
    /// One line each. A transaction that is still open counts as one, so ask when the traffic has ended.
    std::vector<std::string> violations() const;
    /// Those that have ended, debug accesses aside.
    std::uint64_t transactions() const { return ended_; }

protected:
    explicit ProtocolChecks(const sc_core::sc_module_name& name) : sc_module(name) {}

    /// What stands on either side.
    virtual tlm::tlm_bw_transport_if<>& its_initiator() = 0;
    virtual tlm::tlm_fw_transport_if<>& its_target() = 0;

private:
    using Payload = tlm::tlm_generic_payload;
    enum Side { initiator_side, target_side };

    /// What an initiator set, and no one after it may change.
    struct Attributes {
        explicit Attributes(const Payload& payload);
        bool operator==(const Attributes& other) const;

        std::tuple<tlm::tlm_command, const unsigned char*, unsigned, const unsigned char*, unsigned, unsigned>
            fields;
        std::vector<unsigned char> written;
    };
    struct Open {
        Attributes attributes;
        tlm::tlm_phase phase;  // UNINITIALIZED_PHASE in a blocking call
        sc_core::sc_time time;
    };

    void b_transport(Payload& payload, sc_core::sc_time& delay) override;
    tlm::tlm_sync_enum nb_transport_fw(Payload& payload, tlm::tlm_phase& phase,
                                       sc_core::sc_time& delay) override;
    tlm::tlm_sync_enum nb_transport_bw(Payload& payload, tlm::tlm_phase& phase,
                                       sc_core::sc_time& delay) override;
    unsigned transport_dbg(Payload& payload) override;
    bool get_direct_mem_ptr(Payload& payload, tlm::tlm_dmi& dmi) override;
    void invalidate_direct_mem_ptr(sc_dt::uint64 from, sc_dt::uint64 to) override;

    tlm::tlm_sync_enum relay(Side caller, Payload& payload, tlm::tlm_phase& phase, sc_core::sc_time& delay);
    void step(Side sender, const Payload& payload, const tlm::tlm_phase& phase,
              const sc_core::sc_time& delay);
    void complete(Side sender, const Payload& payload, const sc_core::sc_time& delay);
    void begin(const Payload& payload, const tlm::tlm_phase& phase, const sc_core::sc_time& delay);
    void advance(const Payload& payload, const tlm::tlm_phase& phase, const sc_core::sc_time& delay);
    void check_response(const Payload& payload);
    void end(const Payload& payload);
    bool any_in(const tlm::tlm_phase& phase) const;
    bool require(bool kept, const char* breach);

    std::map<const Payload*, Open> open_;
    std::vector<std::string> violations_;
    std::uint64_t ended_ = 0;
};

/// With sockets of so many bits.
template <unsigned width>
class ProtocolMonitorOf : public ProtocolChecks {
public:
    tlm::tlm_target_socket<width> in{"in"};
    tlm::tlm_initiator_socket<width> out{"out"};

    explicit ProtocolMonitorOf(const sc_core::sc_module_name& name) : ProtocolChecks(name) {
        in.bind(*this);
        out.bind(*this);
    }

    template <class InitiatorSocket, class TargetSocket>
    void insert(InitiatorSocket& initiator, TargetSocket& target) {
        initiator.bind(in);
        out.bind(target);
    }

private:
    tlm::tlm_bw_transport_if<>& its_initiator() override { return *in.operator->(); }
    tlm::tlm_fw_transport_if<>& its_target() override { return *out.operator->(); }
};

using ProtocolMonitor = ProtocolMonitorOf<32>;

}  // namespace rssim
