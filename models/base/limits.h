#pragma once

#include <cstdint>

/// Every limit on size. Each is checked where the value is made, before any work starts.
namespace rssim::limits {

// Codes
constexpr unsigned min_symbol_bits = 2;
constexpr unsigned max_symbol_bits = 16;
constexpr unsigned max_parity = 4096;                       ///< n - k
constexpr unsigned max_interleave = 4096;                   ///< codewords in a frame
constexpr unsigned max_frame = 1U << 20;                    ///< symbols in a frame
constexpr unsigned max_convolution_delay = 1U << 22;        ///< symbols: I (I - 1) M
constexpr unsigned max_built_convolution_delay = 1U << 17;  ///< in a core, whose bench must fill it

// Designs
constexpr unsigned max_lanes = 256;                 ///< and at most n
constexpr unsigned max_solvers = 64;                ///< taking turns
constexpr unsigned max_stages = 16;                 ///< of the direct decoder
constexpr unsigned max_explored_solvers = 8;        ///< that `explore` tries unasked
constexpr unsigned max_fifo_depth = 64;             ///< items in a FIFO between blocks
constexpr unsigned max_queue_depth = 256;           ///< words in the elastic decoder's queue
constexpr unsigned max_channels = 16;               ///< that share its solvers
constexpr unsigned max_delay_depth = 1U << 23;      ///< symbols in the delay FIFO: beats x lanes
constexpr unsigned max_multipliers = 1U << 16;      ///< parity x lanes, and parity x solvers
constexpr unsigned max_rtl_multipliers = 1U << 13;  ///< the same, in a design that is written out or priced
constexpr unsigned max_stated_bits = 1U << 24;      ///< of registers, and of memory, in a block's stated cost
constexpr unsigned max_stated_series = 64;          ///< multipliers on one path, in the same
constexpr unsigned widest_inverse_table = 10;       ///< m; a wider inverse is made of multipliers
constexpr unsigned max_name_length = 32;            ///< of the prefix of generated names
constexpr unsigned max_status_count = 65'535;       ///< a count in `tuser` has 16 bits
constexpr double min_clock_hz = 1e3;
constexpr double max_clock_hz = 1e10;
constexpr const char* clock_range = "1kHz to 10GHz";  ///< those two, as a user writes them
constexpr unsigned max_bitstream_bytes = 1U << 22;

// Simulations
constexpr std::uint64_t max_simulated_words = 1'000'000'000;
constexpr double max_stall = 0.999;
constexpr unsigned max_resets = 1'000'000;
constexpr unsigned max_traced_row = 256;            ///< registers of one array in a waveform
constexpr unsigned max_explained_cells = 1U << 21;  ///< cycles x parity in `explain`
constexpr unsigned max_lesson_changes = 1'500'000;  ///< of a register, in a lesson page: about 6 MB
constexpr unsigned max_explored_trace = 250'000;    ///< words of a trace on which `explore` times a design
constexpr unsigned max_threads = 1024;

// Channels and error rates
constexpr double max_frame_bits = double{max_frame} * max_symbol_bits;  ///< of a burst, or the noise's bell
constexpr double min_sigma = 1e-3;                                      ///< that bell's width, in bits
constexpr std::uint64_t max_counted_words = 1'000'000'000'000'000;      ///< at one point
constexpr unsigned max_points = 1000;                                   ///< of a curve
constexpr unsigned max_codes = 256;                                     ///< in one study
constexpr unsigned max_rate_bytes = 1U
                                    << 30;  ///< for all threads' words; fewer threads run to stay within it
constexpr unsigned max_checkpoint_jobs = 20'000;         ///< so many tallies always fit in max_settings_bytes
constexpr unsigned max_weight_table_entries = 1U << 26;  ///< probabilities kept for `ber --rare`
constexpr unsigned max_miscorrection_parity = 128;       ///< with more, `ber` gives no miscorrection theory

// The board and the panel
constexpr unsigned min_baud = 1;
constexpr unsigned max_baud = 1'000'000'000;
constexpr unsigned max_clocks_per_bit = 1U << 20;
constexpr unsigned max_silence_cycles = 4'000'000'000;
constexpr double max_silence_seconds = 3600;
constexpr unsigned max_unread_bytes = 1U << 22;   ///< of replies, past which the board stops reading too
constexpr unsigned max_bench_cycles = 600'000;    ///< in a part of its RTL bench: about a minute in Icarus
constexpr unsigned max_bench_bytes = 8'000'000;   ///< of the vectors in one RTL bench
constexpr unsigned max_panel_word = 4096;         ///< n; the page has a cell for each symbol
constexpr unsigned max_request_bytes = 1U << 20;  ///< one request to the panel
constexpr double max_panel_seconds = 120;         ///< for a command that the panel runs

// Files
constexpr unsigned max_line_bytes = 1U << 16;   ///< with named columns or `inject`; others are read in pieces
constexpr unsigned max_token_bytes = 1U << 23;  ///< one unbroken run of characters in a word file
constexpr unsigned max_dump_repeat = 1U << 30;  ///< bytes that one star of a hex dump stands for
constexpr unsigned max_statement_bytes = 1U << 20;  ///< in a .mif file
constexpr unsigned max_address_range = 1U << 24;    ///< symbols of one [FROM..TO] in a .mif file
constexpr unsigned max_named_failures = 1000;       ///< words that `decode` names on standard error
constexpr unsigned max_hint_fields = 64;  ///< that `decode` tries when it looks for the sender's convention
constexpr unsigned max_hint_exponents = 1024;  ///< likewise, of fcr, prim and the parity's xor
constexpr unsigned max_hint_interleave = 64;
constexpr unsigned max_hint_branches = 128;  ///< of a convolutional interleaver
constexpr unsigned max_hint_words = 256;     ///< at the start of a file, which it reads again in other ways
constexpr unsigned max_settings_bytes = 1U << 22;  ///< a design file, a noise table or a checkpoint
constexpr int max_design_dots = 100;  ///< in a design file, whose parser recurses on each dot of a key
constexpr unsigned max_verilog_bytes = 1U << 28;  ///< in one file of a user's Verilog
constexpr unsigned max_expression_bytes = 4096;   ///< in the field calculator
constexpr unsigned max_tabled_symbol_bits = 8;    ///< in its addition and multiplication tables
constexpr int max_expression_depth = 64;          ///< of its brackets, on each of which it recurses

}  // namespace rssim::limits
