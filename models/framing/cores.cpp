#include "models/framing/cores.h"

#include "models/blocks/encoder/encoder.h"
#include "models/blocks/encoder/frame_encoder.h"
#include "models/blocks/frames/column_wiring.h"
#include "models/blocks/frames/frame_packer.h"
#include "models/blocks/frames/swapper.h"
#include "models/blocks/framing/convolver.h"
#include "models/blocks/framing/counters.h"
#include "models/blocks/framing/depuncturer.h"
#include "models/blocks/framing/flip_adder.h"
#include "models/blocks/framing/framer.h"
#include "models/blocks/framing/packer.h"
#include "models/blocks/framing/parity_mask.h"
#include "models/blocks/framing/sealer.h"
#include "models/blocks/framing/transposer.h"
#include "models/blocks/wiring.h"
#include "models/design/channels.h"

namespace rssim {
namespace {

template <class Item>
Stream<Item> input_of(Wiring& core) {
    return core.expose(core.stream<Item>("input"), "in");
}

template <class Item>
Graph finished(Wiring& core, Stream<Item> output) {
    core.expose(output, "out");
    return std::move(core.graph);
}

template <class Part, class Item>
Graph sealed(Wiring& core, Stream<Item> words, Stream<Note> notes) {
    const auto packets = core.add<Part>("sealer", words, {{"notes", notes}});
    core.graph.nodes.back().row.clear();
    return finished(core, packets);
}

Stream<Beat> encoded(Wiring& core, Stream<Beat> messages) {
    return encodes_frames(core.plan.design) ? core.add<FrameEncoder>("parity", messages)
                                            : core.add<Encoder>("parity", messages);
}

/// Each column of a frame has an encoder of its own.
Stream<Beat> encoded_in_columns(Wiring& core, Stream<Beat> messages) {
    const auto words = columns::gather<Joiner>(
        core, "joiner", columns::each<Beat>(core, separated(core, messages, false), encoded));
    core.graph.nodes.back().row.clear();
    return core.plan.design.swaps_neighbours ? core.add<LineSwapper>("swapper", words, {}, false) : words;
}

Stream<PacketOut> packed_words(Wiring& core, Stream<DecodedBeat> words, const std::vector<Pin>& beside) {
    if (adds_flips_later(core.plan)) words = core.add<FlipAdder>("flip_adder", words);
    const auto packets = core.add<BeatPacker>("packer", words, beside);
    return core.plan.design.interleave > 1 ? core.add<Interleaver>("interleaver", packets) : packets;
}

Stream<PacketOut> packed_frames(Wiring& core, Stream<FrameBeat> frames, std::vector<Pin> beside,
                                unsigned pcs) {
    const Design& design = core.plan.design;
    if (design.swaps_neighbours && (!design.message_only || design.statistics))
        frames = core.add<DecodedSwapper>("swapper", frames);
    const unsigned changes = core.signal<LineChanges>("changes");
    beside.push_back({"changes", changes});
    const auto packets = core.add<FramePacker>("packer", frames, std::move(beside));
    if (design.swaps_neighbours && design.statistics)
        core.place(kind_of<PcsTally>(), "pcs_tally", {{"changes", changes}, {"pcs", pcs}});
    return packets;
}

}  // namespace

Graph encoder_graph(const Plan& plan) {
    Wiring core(plan);
    const auto with_parity = [&](Stream<Beat> messages) {
        const auto words = plan.columns > 1 ? encoded_in_columns(core, messages) : encoded(core, messages);
        // With no option, the top's ports move with the encoder's own, so the two make one scope.
        core.graph.nodes.back().merged = !plan.core.packs;
        return words;
    };
    if (!plan.core.present) return finished(core, with_parity(input_of<Beat>(core)));
    const auto notes = core.stream<Note>("notes");
    const auto messages = core.add<Framer>("intake", input_of<PacketIn>(core), {{"notes", notes}}, false);
    auto words = with_parity(messages);
    if (plan.design.parity_xor != 0) words = core.add<ParityMask<Beat>>("mask", words);
    if (plan.design.convolves()) words = core.add<Convolver>("convolver", words, {}, false);
    return sealed<EncodedSealer>(core, words, notes);
}

namespace {

Graph first_channel(const Plan& plan) {
    const Design& design = plan.design;
    Wiring core(plan);
    const auto notes = core.stream<Note>("notes");
    auto words = core.add<Framer>("framer", input_of<PacketIn>(core), {{"notes", notes}}, true);
    if (design.convolves()) words = core.add<Convolver>("deconvolver", words, {}, true);
    if (design.parity_xor != 0) words = core.add<ParityMask<Beat>>("unmask", words);
    if (design.swaps_neighbours) words = core.add<LineSwapper>("unswapper", words, {}, true);
    if (design.interleave > plan.codewords) words = core.add<Deinterleaver>("deinterleaver", words);
    if (!design.puncture.empty()) words = core.add<Depuncturer>("depuncturer", words);
    const auto decoded = core.decoder(words);
    if (!plan.core.packs) return sealed<DecodedSealer>(core, decoded, notes);

    const unsigned increment = core.signal<Increment>("increment");
    // Every link needs a block on it, and without statistics this one would have none.
    const unsigned pcs = design.statistics ? core.signal<PcsIncrement>("pcs") : 0;
    const std::vector<Pin> beside{{"notes", notes}, {"increment", increment}};
    auto packets = plan.codewords > 1 ? packed_frames(core, {decoded.link}, beside, pcs)
                                      : packed_words(core, decoded, beside);
    if (design.parity_xor != 0 && !design.message_only)
        packets = core.add<ParityMask<PacketOut>>("remask", packets);
    if (design.statistics) {
        core.place(kind_of<Counters>(), "counters",
                   {{"increment", increment},
                    {"pcs", pcs},
                    {"request", core.expose(core.signal<LiteRequest>("request"), "request")},
                    {"response", core.expose(core.signal<LiteResponse>("response"), "response")}});
    }
    return finished(core, packets);
}

}  // namespace

Graph decoder_graph(const Plan& plan) {
    return plan.core.present ? with_channels(first_channel(plan), plan.design.channels) : plan.graph;
}

}  // namespace rssim
