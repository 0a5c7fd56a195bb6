#include "tb/harness/clock.h"

#include <utility>

namespace rssim {

Clock::Clock(const sc_core::sc_module_name& name, double hertz)
    : sc_module(name), period_(1 / hertz, sc_core::SC_SEC) {
    SC_METHOD(on_period);
    sensitive << due_;
    dont_initialize();
}

void Clock::run(const std::function<bool()>& before_edge) {
    before_edge_ = &before_edge;
    due_.notify(period_);
    sc_core::sc_start();  // returns when no event is left
    if (problem_) std::rethrow_exception(std::exchange(problem_, nullptr));
}

void Clock::on_period() {
    try {
        if (!(*before_edge_)()) return;
    } catch (...) {
        problem_ = std::current_exception();
        return;
    }
    if (edge_ <= reset_edge_) rst.write(edge_ < reset_edge_);
    ++edge_;
    clk.rise();
    due_.notify(period_);
}

}  // namespace rssim
