#pragma once

// The types that the blocks are written in, as a simulation wants them: plain integers, sizes from
// the Plan, and multiplying by tables. `rssim hls` puts its namesake from models/hls/project in this file's
// place, which gives the same names exact widths and fixed sizes. The blocks themselves do not change.

#include <memory>
#include <systemc>
#include <vector>

#include "models/codec/code.h"
#include "models/stream/scaled_row.h"
#include "models/stream/sizes.h"
#include "models/stream/watch.h"

namespace rssim {

using Element = Symbol;
/// An unsigned register that holds up to `largest`.
template <unsigned largest>
using Count = unsigned;
template <class Value, unsigned size>
using Array = Row<Value>;
template <unsigned size>
using ScaledRow = VectorRow;
template <class Module>
using Owned = std::unique_ptr<Module>;

template <class Module>
Owned<Module> own(Module* module) {
    return Owned<Module>(module);
}

/// Gives an Array its size, in a constructor.
template <class Value>
void resize(Row<Value>& row, unsigned size) {
    row.resize(size);
}

/// The multipliers, inverters and changes of basis that a block may use.
class Arithmetic {
public:
    explicit Arithmetic(Code code) : code_(std::move(code)) {}

    Element multiply(Element a, Element b) const { return code_.field().multiply(a, b); }
    Element inverse(Element a) const { return code_.field().inverse(a); }
    Element square_root(Element a) const { return code_.field().square_root(a); }
    Element from_wire(Element a) const { return code_.from_wire(a); }
    Element to_wire(Element a) const { return code_.to_wire(a); }

private:
    Code code_;
};

/// Puts an item's fields in a user's own trace, under the scope `name`.
template <class Item, class = decltype(&Item::size_for)>
void sc_trace(sc_core::sc_trace_file* file, const Item& item, const std::string& name) {
    Watch fields(name);
    item.show(fields, name + ".");
    for (const Probe& field : fields.probes())
        std::visit([&](const auto* value) { sc_core::sc_trace(file, value, field.name); }, field.address);
}

/// A signal for an item. While no process waits for it to change, it need not compare its values.
template <class Item>
class ItemSignal final : public sc_core::sc_signal<Item, sc_core::SC_UNCHECKED_WRITERS> {
public:
    ItemSignal(const char* name, const Item& initial) : Base(name, initial) {}

    void write(const Item& item) override {
        this->m_new_val = item;
        this->request_update();
    }

private:
    using Base = sc_core::sc_signal<Item, sc_core::SC_UNCHECKED_WRITERS>;

    void update() override {
        if (this->m_change_event_p != nullptr) return Base::update();
        this->m_cur_val = this->m_new_val;
    }
};

/// An input port that reads its signal with no virtual call.
template <class Value>
class In : public sc_core::sc_in<Value> {
public:
    explicit In(const char* name) : sc_core::sc_in<Value>(name) {}
    const Value& read() const { return *value_; }

private:
    void end_of_elaboration() override {
        sc_core::sc_in<Value>::end_of_elaboration();
        value_ = &sc_core::sc_in<Value>::read();
    }

    const Value* value_ = nullptr;
};

/// An output port that writes an ItemSignal with no virtual call.
template <class Item>
class OutItem : public sc_core::sc_out<Item> {
public:
    explicit OutItem(const char* name) : sc_core::sc_out<Item>(name) {}
    void write(const Item& item) {
        if (signal_ == nullptr) return sc_core::sc_out<Item>::write(item);
        signal_->write(item);
    }

private:
    void end_of_elaboration() override {
        sc_core::sc_out<Item>::end_of_elaboration();
        signal_ = dynamic_cast<ItemSignal<Item>*>(this->get_interface());
    }

    ItemSignal<Item>* signal_ = nullptr;
};

/// An output bit that troubles the kernel only when it changes.
class OutFlag : public sc_core::sc_out<bool> {
public:
    explicit OutFlag(const char* name) : sc_core::sc_out<bool>(name) {}
    void write(bool value) {
        if (static_cast<int>(value) == written_) return;
        written_ = static_cast<int>(value);
        ++changes;
        sc_core::sc_out<bool>::write(value);
    }
    const bool& read() const { return *value_; }

    /// Of all such ports, so that a monitor can tell that none has changed.
    static inline std::uint64_t changes = 0;

private:
    void end_of_elaboration() override {
        sc_core::sc_out<bool>::end_of_elaboration();
        value_ = &sc_core::sc_out<bool>::read();
    }

    const bool* value_ = nullptr;
    int written_ = -1;
};

/// In a reset: synthesis wants every output written. A simulation has no need, as no one reads an
/// item while its valid is low.
template <class Item>
void write_zeros(sc_core::sc_out<Item>& /*port*/) {}

/// The same for a port that a user can see, which is cleared at every level. `zero` is all zeros.
template <class Item>
void write_zeros(sc_core::sc_out<Item>& port, const Item& zero) {
    port.write(zero);
}

class Clocked;

/// A clock whose driver ticks the blocks on it from its own process, which spares the kernel a process a
/// block in each cycle. They read and write only signals, so the order of their ticks changes nothing.
class SharedClock : public sc_core::sc_signal<bool> {
public:
    explicit SharedClock(const char* name) : sc_signal(name) {}

    /// Makes a rising edge, from a process. The signal's value never changes.
    void rise();
    const sc_core::sc_event& posedge_event() const override { return rising_; }

private:
    friend Clocked;
    std::vector<Clocked*> blocks_;
    sc_core::sc_event rising_;
};

/// A module that ticks on each rising edge, with a synchronous reset. It has a process of its own for that,
/// unless its clock is a SharedClock.
///
/// While nothing crosses its ports and it is not working(), the process sleeps until one of its
/// one-bit ports changes. It behaves the same in every cycle as if it had been awake.
class Clocked : public sc_core::sc_module {
public:
    sc_core::sc_in<bool> clk{"clk"};
    In<bool> rst{"rst"};

    /// Lets a test run the same design with and without sleep, and with a process for each block.
    static void allow(bool sleep, bool sharing);

protected:
    explicit Clocked(const sc_core::sc_module_name& name) : sc_module(name) {}

    virtual void reset() = 0;
    virtual void tick() = 0;
    /// Whether the next tick could change a register although no port changes: by a step of its
    /// own, or by a transfer whose valid and ready are both high already.
    virtual bool working() const = 0;

private:
    friend SharedClock;
    /// Joins the clock. A block that needs a hook of its own has start_of_simulation().
    void end_of_elaboration() final;
    /// One rising edge. Returns whether to fall asleep.
    bool step();
    void on_edge();
    void watch_while_asleep();

    sc_core::sc_event_or_list wakers_;
    sc_core::sc_event falls_asleep_;
    unsigned ticks_ = 0;
    bool asleep_ = false;
    bool watching_ = false;
};

}  // namespace rssim
