#include "tb/app/terminal/board_bench.h"

#include <utility>

namespace rssim {

BoardBench::BoardBench(const sc_core::sc_module_name& name, const Plan& plan, const BoardTiming& timing,
                       double host_rate, std::string vcd_path, std::vector<std::string> inputs)
    : sc_module(name),
      host(timing.clocks_per_bit / host_rate),
      plan_(plan),
      timing_(timing),
      clock_("clock", plan.design.clock_hz, !vcd_path.empty()),
      board_("board", plan, timing),
      vcd_path_(std::move(vcd_path)),
      inputs_(std::move(inputs)) {
    share_clock(board_, clock_);
    board_.rx(rx_);
    board_.tx(tx_);
    board_.leds(leds_);
}

void BoardBench::step() {
    if (buffer_fill_ == nullptr) {
        top_.flag("rst", clock_.rst.read());
        top_.child(board_);
        buffer_fill_ = top_.find_scope("buffer")->find("out_fill");
        if (!vcd_path_.empty()) vcd_ = std::make_shared<Waveform>(vcd_path_, inputs_, top_, plan_, true);
    }
    if (vcd_) {
        vcd_->sample(clock_.edge() - 1);
        mark(clock_.edge() - 1);
    }
    if (observer) observer(top_);
    const bool level = host.step(tx_.read());
    if (level != rx_level_) clock_.drive(rx_, rx_level_ = level);
}

void BoardBench::mark(Cycle edge) {
    if (ready() == was_ready_) return;
    was_ready_ = ready();
    const unsigned command = top_.find_scope("controller")->find("command")->read();
    const bool first_word = command == protocol::send_message && (!first_word_ || first_word_->last == 0);
    if (first_word && ready()) first_word_->last = edge;
    if (ready()) return;
    if (first_word) first_word_ = Span{edge, 0};
    const char* name = command == protocol::load_table     ? "table"
                       : command == protocol::send_message ? "message"
                       : command == protocol::ask_status   ? "status"
                                                           : "identity";
    if (commands_.size() < View::most_markers) commands_.push_back({edge, name});
}

std::string BoardBench::exchange(std::string_view bytes) {
    unsigned settled = 0;
    clock_.run([&] {
        const bool can_send = !bytes.empty() && clock_.edge() >= timing_.clocks_per_bit && !host.sending();
        if (can_send && buffer_fill_->read() + 2 < protocol::buffer_bytes) {
            host.send(bytes.front());
            bytes.remove_prefix(1);
        }
        settled = bytes.empty() && !host.sending() && !host.receiving() && board_.waiting() ? settled + 1 : 0;
        if (settled > settling_cycles) return false;
        step();
        return true;
    });
    return std::exchange(host.received, {});
}

void BoardBench::stay_silent() {
    const Cycle end = clock_.edge() + timing_.silence + settling_cycles;
    clock_.run([&] {
        if (clock_.edge() == end) return false;
        step();
        return true;
    });
}

void BoardBench::reset() {
    const Cycle start = clock_.edge();
    clock_.run([&] {
        if (clock_.edge() == start) clock_.pulse_reset();
        if (clock_.edge() == start + settling_cycles) return false;
        step();
        return true;
    });
}

std::shared_ptr<Waveform> BoardBench::finish_trace() {
    if (!vcd_) return nullptr;
    View view;
    view.groups = {{"serial", "board", {"rx", "tx"}},
                   {"receiver", "receiver", {"state", "out_data"}},
                   {"controller", "controller", {"state", "command"}},
                   {"transmitter", "transmitter", {"state", "in_data"}},
                   {"leds", "board", {"leds"}, false},
                   {"rx registers", "receiver", {}, false},
                   {"commands", "controller", {}, false},
                   {"encoder", "encoder", {"state", "out_data"}, false},
                   {"noise", "noise", {"non_linear", "value", "flipped", "error"}, false},
                   {"decoder", "decoder", {"in_data", "out_data", "out_failed", "out_corrections"}, false}};
    view.overview_first = false;
    for (const Node& stage : plan_.stages()) view.groups.push_back({stage.name, stage.name, {}, false});
    view.markers = commands_;
    view.window = {0, clock_.edge()};
    const Cycle byte_time = Cycle{10} * timing_.clocks_per_bit;
    if (first_word_ && first_word_->last != 0)
        view.window = {first_word_->first - 3 * byte_time / 2, first_word_->last + 3 * byte_time};
    view.clocked = false;  // at this scale the clock is a solid bar
    vcd_->finish(view);
    return vcd_;
}

}  // namespace rssim
