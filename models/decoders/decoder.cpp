#include "models/decoders/decoder.h"

namespace rssim {

Decoder::Decoder(const sc_core::sc_module_name& name, const Plan& plan)
    : DecoderPorts(name), pipeline_(own(plan.layout.make("pipeline", plan))) {
    place(*pipeline_, in, out);
}

void Decoder::show(Watch& watch) const {
    in.show(watch, "in_");
    show_fields(in.data.read(), watch, "in_");
    out.show(watch, "out_");
    pipeline_->show(watch);
}

}  // namespace rssim
