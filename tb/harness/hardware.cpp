#include "tb/harness/hardware.h"

#include <optional>
#include <type_traits>

#include "models/blocks/encoder/encoder.h"
#include "models/decoders/decoder.h"
#include "tb/harness/port_probes.h"
#include "tb/harness/verilated.h"

namespace rssim {
namespace {

/// The RTL, and a view of the ports from which it takes its inputs.
class Follower {
public:
    explicit Follower(hdl::Part top) : rtl_(std::move(top)) {}

    template <class Module>
    const PortProbes& ports_of(const Module& module) {
        if (!probes_) {
            watch_.flag("rst", module.rst.read());
            watch_.child(module);
            probes_.emplace(rtl_.top(), watch_.children().front(), watch_.probes().front());
        }
        return *probes_;
    }
    VerilatedTop& rtl() { return rtl_; }

private:
    VerilatedTop rtl_;
    Watch watch_{"ports"};
    std::optional<PortProbes> probes_;
};

/// The RTL in the cycle model's place.
template <class Item>
class RtlModule : public Clocked {
public:
    StreamIn<Beat> in{"in"};
    StreamOut<Item> out{"out"};

    RtlModule(const sc_core::sc_module_name& name, const Plan& plan)
        : Clocked(name),
          follower_(top_rtl(decodes ? Top::decoder : Top::encoder, plan)),
          m_(plan.code.m()),
          count_bits_(count_bits(plan)),
          item_(blank<Item>(plan)) {}

    void show(Watch& watch) const override {
        in.show(watch, "in_");
        show_fields(in.data.read(), watch, "in_");
        out.show(watch, "out_");
    }

private:
    static constexpr bool decodes = std::is_same_v<Item, DecodedBeat>;

    void reset() override { tick(); }
    bool working() const override { return true; }

    void tick() override {
        follower_.rtl().clock(follower_.ports_of(*this).inputs());
        const char* next = follower_.rtl().outputs().c_str();
        const auto take = [&](unsigned bits) {
            unsigned value = 0;
            while (bits-- > 0) value = 2 * value + (*next++ - '0');
            return value;
        };
        in.ready.write(take(1) != 0);
        out.valid.write(take(1) != 0);
        for (unsigned lane = item_.data.size(); lane-- > 0;) item_.data[lane] = take(m_);
        item_.last = take(1) != 0;
        if constexpr (decodes) {
            item_.failed = take(1) != 0;
            item_.corrections = take(count_bits_);
        }
        out.data.write(item_);
    }

    Follower follower_;
    unsigned m_;
    unsigned count_bits_;
    Item item_;
};

template <class Module>
class Placed : public Hardware {
public:
    template <class Item>
    Placed(Top top, bool lockstep, const Plan& plan, Clock& clock, Link<Beat>& in, Link<Item>& out)
        : module_(name_of(top), plan) {
        share_clock(module_, clock);
        module_.in.bind(in);
        module_.out.bind(out);
        if (lockstep) follower_.emplace(top_rtl(top, plan));
    }

    void show(Watch& parent) const override { parent.child(module_); }

    std::string step_beside() override {
        const PortProbes& ports = follower_->ports_of(module_);
        VerilatedTop& rtl = follower_->rtl();
        std::string difference = port_difference(rtl.top(), ports.outputs(), rtl.outputs());
        rtl.clock(ports.inputs());
        return difference;
    }

private:
    Module module_;
    std::optional<Follower> follower_;
};

template <class Model, class Item>
std::unique_ptr<Hardware> place(Top top, Level level, bool lockstep, const Plan& plan, Clock& clock,
                                Link<Beat>& in, Link<Item>& out) {
    if (level == Level::rtl && !lockstep)
        return std::make_unique<Placed<RtlModule<Item>>>(top, false, plan, clock, in, out);
    return std::make_unique<Placed<Model>>(top, lockstep, plan, clock, in, out);
}

}  // namespace

std::unique_ptr<Hardware> place_encoder(Level level, bool lockstep, const Plan& plan, Clock& clock,
                                        Link<Beat>& in, Link<Beat>& out) {
    return place<Encoder>(Top::encoder, level, lockstep, plan, clock, in, out);
}

std::unique_ptr<Hardware> place_decoder(Level level, bool lockstep, const Plan& plan, Clock& clock,
                                        Link<Beat>& in, Link<DecodedBeat>& out) {
    return place<Decoder>(Top::decoder, level, lockstep, plan, clock, in, out);
}

}  // namespace rssim
