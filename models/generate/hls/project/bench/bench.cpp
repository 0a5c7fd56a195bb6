// Replays a file of vectors through the module TOP. A line is a number of cycles, the inputs, and the
// outputs just before the rising edge, as bits.
#include <fstream>
#include <functional>
#include <iostream>
#include <utility>

#include "models.h"
#include "tops/tops.h"

namespace {

/// A signal on each port. The first is the clock, and the others are set and read as text.
class Pins {
public:
    sc_core::sc_signal<bool> clk{"clk"};

    template <class... Port>
    void operator()(Port&... ports) {
        (add(ports), ...);
    }

    void drive(const std::string& bits) const {
        const char* next = bits.c_str();
        for (const auto& driver : drivers_) driver(next);
    }

    std::string read() const {
        std::string bits;
        for (const auto& reader : readers_) bits += reader();
        return bits;
    }

private:
    static std::string bits_of(bool value) { return value ? "1" : "0"; }
    template <class Value>
    static std::string bits_of(const Value& value) {
        std::string bits;
        for (int i = value.length(); i-- > 0;) bits += value[i].to_bool() ? '1' : '0';
        return bits;
    }

    static void parse(const char*& next, bool& value) { value = *next++ == '1'; }
    template <class Value>
    static void parse(const char*& next, Value& value) {
        for (int i = value.length(); i-- > 0;) value[i] = *next++ == '1';
    }

    template <class Value>
    void add(sc_core::sc_in<Value>& port) {
        if constexpr (std::is_same_v<Value, bool>) {
            if (!std::exchange(clocked_, true)) return port(clk);
        }
        auto* signal = new sc_core::sc_signal<Value>(sc_core::sc_gen_unique_name("pin"));
        port(*signal);
        drivers_.emplace_back([signal](const char*& next) {
            Value value{};
            parse(next, value);
            signal->write(value);
        });
    }

    template <class Value>
    void add(sc_core::sc_out<Value>& port) {
        auto* signal = new sc_core::sc_signal<Value>(sc_core::sc_gen_unique_name("pin"));
        port(*signal);
        readers_.emplace_back([signal] { return bits_of(signal->read()); });
    }

    bool clocked_ = false;
    std::vector<std::function<void(const char*&)>> drivers_;
    std::vector<std::function<std::string()>> readers_;
};

}  // namespace

int sc_main(int argc, char* argv[]) {
    using namespace sc_core;  // a synthesis tool makes sc_start a macro

    auto* top = new TOP("top");
    Pins pins;

    top->each_port(pins);
    sc_start(sc_core::SC_ZERO_TIME);

    std::ifstream vectors(argc > 1 ? argv[1] : "");
    unsigned long cycle = 0;
    std::string inputs;
    std::string expected;
    for (unsigned cycles = 0; vectors >> cycles >> inputs >> expected;) {
        for (pins.drive(inputs); cycles > 0; --cycles, ++cycle) {
            pins.clk.write(false);
            sc_start(10, sc_core::SC_NS);
            if (cycle > 0 && pins.read() != expected) {
                std::cout << "FAIL: in cycle " << cycle << " the outputs are " << pins.read()
                          << ", but the model has " << expected << '\n';
                return 1;
            }
            pins.clk.write(true);
            sc_start(10, sc_core::SC_NS);
        }
    }
    std::cout << (cycle > 0 ? "PASS: " : "FAIL: name a file of vectors; ") << cycle << " cycles\n";
    return cycle > 0 ? 0 : 1;
}
