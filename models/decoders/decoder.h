#pragma once

#include "models/decoders/pipeline.h"

namespace rssim {

/// The decoder of a Plan, whatever its architecture. All n symbols come out, with the word's status on
/// the last beat.
class Decoder : public DecoderPorts {
public:
    Decoder(const sc_core::sc_module_name& name, const Plan& plan);
    void show(Watch& watch) const;

private:
    Owned<Pipeline> pipeline_;
};

}  // namespace rssim
