#include "models/decoders/buffered_pipeline.h"

namespace rssim {

BufferedPipeline::BufferedPipeline(const sc_core::sc_module_name& name, const Plan& plan)
    : Pipeline(name), delayed_("delayed", plan), delay_("delay", plan, plan.lanes, plan.delay_depth) {
    share_clock(delay_, *this);
    delay_.in.valid(delay_valid_);
    delay_.in.ready(delay_ready_);
    delay_.in.data(in.data);
    delay_.out.bind(delayed_);

    SC_METHOD(split_input);
    sensitive << in.valid << first_ready_ << delay_ready_;
}

void BufferedPipeline::split_input() {
    in.ready.write(first_ready_.read() && delay_ready_.read());
    first_valid_.write(in.valid.read() && delay_ready_.read());
    delay_valid_.write(in.valid.read() && first_ready_.read());
}

}  // namespace rssim
