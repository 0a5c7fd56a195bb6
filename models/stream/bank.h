#pragma once

#include "models/stream/ports.h"

namespace rssim {

/// Copies of a block that take turns, for words that are shorter than one copy's work. Each gets a whole
/// word's items. Words leave in the order they came, and the bank adds no cycle.
template <class Unit>
class Bank : public Clocked {
public:
    using Taken = typename Unit::Taken;
    using Given = typename Unit::Given;
    using Make = Unit* (*)(const char* name, const Plan& plan);

    StreamIn<Taken> in{"in"};
    StreamOut<Given> out{"out"};

    Bank(const sc_core::sc_module_name& name, const Plan& plan, const Stage& stage, Make make)
        : Clocked(name),
          count_(stage.units),
          takes_(stage.takes),
          gives_(stage.gives),
          in_valid_("in_valid", count_),
          in_ready_("in_ready", count_),
          out_valid_("out_valid", count_),
          out_ready_("out_ready", count_) {
        resize(units_, count_);
        out_data_.init(count_, [&](const char* each, std::size_t /*i*/) {
            return new sc_core::sc_signal<Given>(each, blank<Given>(plan));
        });
        for (unsigned i = 0; i < count_; ++i) {
            units_[i] = own(make(stage.unit_name(i).c_str(), plan));
            share_clock(*units_[i], *this);
            units_[i]->in.valid(in_valid_[i]);
            units_[i]->in.ready(in_ready_[i]);
            units_[i]->in.data(in.data);
            units_[i]->out.valid(out_valid_[i]);
            units_[i]->out.ready(out_ready_[i]);
            units_[i]->out.data(out_data_[i]);
        }
        SC_METHOD(deal);
        sensitive << in_turn_ << in.valid;
        for (unsigned i = 0; i < count_; ++i) sensitive << in_ready_[i];
        SC_METHOD(collect);
        sensitive << out_turn_ << out.ready;
        for (unsigned i = 0; i < count_; ++i) sensitive << out_valid_[i] << out_data_[i];
    }

    void show(Watch& watch) const override {
        watch.count("in_turn", in_turn_.read());
        watch.count("out_turn", out_turn_.read());
        for (unsigned i = 0; i < count_; ++i) watch.child(*units_[i]);
    }

private:
    using SC_CURRENT_USER_MODULE = Bank;
    using Turn = Count<fixed::solvers - 1>;

    void reset() override {
        in_turn_.write(0);
        out_turn_.write(0);
        taken_ = 0;
        given_ = 0;
    }

    void tick() override {
        if (in.moves()) {
            const bool ends = takes_ == 1 || taken_ == takes_ - 1;
            taken_ = ends ? 0 : taken_ + 1;
            if (ends) in_turn_.write(in_turn_.read() == count_ - 1 ? 0 : in_turn_.read() + 1);
        }
        if (out.moves()) {
            const bool ends = gives_ == 1 || given_ == gives_ - 1;
            given_ = ends ? 0 : given_ + 1;
            if (ends) out_turn_.write(out_turn_.read() == count_ - 1 ? 0 : out_turn_.read() + 1);
        }
    }

    bool working() const override { return in.moves() || out.moves(); }

    void deal() {
        for (unsigned i = 0; i < count_; ++i) in_valid_[i].write(in.valid.read() && in_turn_.read() == i);
        in.ready.write(in_ready_[in_turn_.read()].read());
    }

    void collect() {
        for (unsigned i = 0; i < count_; ++i) out_ready_[i].write(out.ready.read() && out_turn_.read() == i);
        out.valid.write(out_valid_[out_turn_.read()].read());
        out.data.write(out_data_[out_turn_.read()].read());
    }

    const unsigned count_;
    const unsigned takes_;
    const unsigned gives_;
    Array<Owned<Unit>, fixed::solvers> units_;
    sc_core::sc_vector<sc_core::sc_signal<bool>> in_valid_;
    sc_core::sc_vector<sc_core::sc_signal<bool>> in_ready_;
    sc_core::sc_vector<sc_core::sc_signal<bool>> out_valid_;
    sc_core::sc_vector<sc_core::sc_signal<bool>> out_ready_;
    sc_core::sc_vector<sc_core::sc_signal<Given>> out_data_{"out_data"};
    sc_core::sc_signal<Turn> in_turn_{"in_turn"};
    sc_core::sc_signal<Turn> out_turn_{"out_turn"};
    Count<fixed::items> taken_{};  // of the word that is coming in
    Count<fixed::items> given_{};
};

}  // namespace rssim
