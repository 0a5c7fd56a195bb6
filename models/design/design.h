#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/codec/convolution.h"

namespace rssim {

enum class Architecture {
#define RSSIM_ARCHITECTURE(name) name,
#include "models/design/architectures.def"
#undef RSSIM_ARCHITECTURE
};

/// In the order of the enum.
const std::vector<std::string>& architecture_names();
/// Such as "staged".
const char* name_of(Architecture architecture);

/// The ports of a top: those that count symbols, or AXI4-Stream packets that end with `tlast`. Those of
/// `dense` have lanes of m bits, and no `tkeep`.
enum class Interface { plain, axi, dense };
/// What each word sets for itself.
enum class Variable { length, parity, both };

/// How many units of the pipelined decoder find error values: one for each lane, or as few as keep the rate.
enum class ForneyUnits { lanes, shared };

/// The choices that make one piece of hardware out of a code. A Plan checks them.
struct Design {
    Architecture architecture = Architecture::staged;
    /// make_plan() leaves an empty solver, a fold of 0, and 0 solvers to the architecture.
    std::string solver = "bm";
    unsigned fold = 1;     ///< coefficients that share each of the solver's multipliers
    unsigned lanes = 1;    ///< symbols a cycle
    unsigned solvers = 1;  ///< that take turns
    bool errors_only = false;
    unsigned fifo_depth = 0;   ///< of each FIFO between blocks; 0 is the smallest that keeps the rate
    unsigned delay_depth = 0;  ///< of the delay FIFO, in beats; 0 is the smallest that keeps the rate
    double clock_hz = 50e6;
    ForneyUnits forney = ForneyUnits::lanes;

    // The core: what surrounds the Encoder and the Decoder in a simulation, and in generated hardware.
    std::string name = "rs";               ///< starts the name of each generated module
    Interface interface = Interface::axi;  ///< the choices below need packets
    std::optional<Variable> variable{};
    bool message_only = false;
    bool statistics = false;
    unsigned interleave = 1;           ///< internal: with_framing() copies these two from a Framing
    std::vector<unsigned> puncture{};  ///< internal
    bool swaps_neighbours = false;     ///< internal
    bool codeword_status = false;
    bool whole_frames = false;  ///< with one lane too, the decoder's own blocks take a frame as it comes

    // The direct decoder.
    unsigned stages = 0;  ///< its latency in cycles; 0 is a register after each of its steps
    /// make_plan() gives it `errors_only` unless this is set, as `--errors-only=false` does.
    bool with_erasures = false;

    // The elastic decoder.
    unsigned queue_depth = 0;  ///< codewords between a syndrome block and its search; make_plan() fills in 0
    unsigned channels = 1;     ///< streams, each with its own ports, that share the solvers

    /// In each word that the decoder's own blocks take: a frame's, unless a memory de-interleaves it first.
    unsigned codewords() const { return whole_frames || lanes > 1 ? interleave : 1; }

    // Internal: from the Framing's options too. The first needs no core.
    std::optional<unsigned> max_errors{};
    unsigned parity_xor = 0;
    unsigned branches = 1;  ///< of the convolutional interleaver
    unsigned branch_step = 1;

    bool convolves() const { return branches > 1; }
    /// In symbols, through the convolutional interleaver and back.
    std::uint64_t convolution_delay() const { return Convolution{branches, branch_step}.delay(); }
    bool varies_length() const { return variable && variable != Variable::parity; }
    bool varies_parity() const { return variable && variable != Variable::length; }
};

/// In the order of the enums.
const std::vector<std::string>& interface_names();
const std::vector<std::string>& variable_names();
const std::vector<std::string>& forney_names();

/// "streaming, ribm, fold 4, errors only"
std::string describe(const Design& design);

/// Throws the Error for an erasure that reaches an errors-only design. `source` names where it came from.
[[noreturn]] void refuse_erasure(const std::string& source);

}  // namespace rssim
