#pragma once

#include <optional>
#include <string_view>

#include "models/board/board.h"
#include "tb/app/terminal/host_uart.h"
#include "tb/harness/clock.h"
#include "tb/harness/view.h"

namespace rssim {

/// The board with a host on its serial lines. The clock runs only inside a call.
class BoardBench : public sc_core::sc_module {
public:
    /// The host's bit time is `host_rate` times too short: 1.02 is 2% fast. It is traced to `vcd_path`,
    /// unless that is empty, and never over one of `inputs`.
    BoardBench(const sc_core::sc_module_name& name, const Plan& plan, const BoardTiming& timing,
               double host_rate = 1, std::string vcd_path = "", std::vector<std::string> inputs = {});

    /// The trace, which is still to be committed; null if there is none.
    std::shared_ptr<Waveform> finish_trace();

    /// Sends the bytes, as fast as the board's buffer takes them, and runs until the board has done
    /// all that they ask. Returns what it sent back.
    std::string exchange(std::string_view bytes);
    /// Runs for long enough that an unfinished command is dropped.
    void stay_silent();
    /// Presses the reset button.
    void reset();
    bool ready() const { return leds_.read() != 0; }
    /// The one that comes next.
    Cycle edge() const { return clock_.edge(); }

    HostUart host;
    /// Called before each edge with every register, if it is set.
    std::function<void(const Watch&)> observer;

private:
    void step();
    void mark(Cycle edge);

    Plan plan_;
    BoardTiming timing_;
    Clock clock_;
    sc_core::sc_signal<bool> rx_{"rx", true};
    sc_core::sc_signal<bool> tx_{"tx", true};
    sc_core::sc_signal<Octet> leds_{"leds"};
    Board board_;
    bool rx_level_ = true;

    Watch top_{"bench"};
    const Probe* buffer_fill_ = nullptr;
    std::string vcd_path_;
    std::vector<std::string> inputs_;
    std::shared_ptr<Waveform> vcd_;
    std::vector<View::Marker> commands_;
    bool was_ready_ = false;
    std::optional<Span> first_word_;
};

}  // namespace rssim
