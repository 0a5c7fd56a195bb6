// Every name that the public headers list, with its public members, against the release's values.
// Each header is included just before its part, so that no part leans on a later header.
//
//   names codec|blocks|tlm|harness     one part a process, since SystemC builds its models once
#include <cstdint>
#include <fstream>
#include <iostream>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

int differences = 0;

template <class Value>
void put(std::ostream& text, const Value& value) { text << value; }
void put(std::ostream& text, unsigned char value) { text << +value; }
template <class Value>
void put(std::ostream& text, const std::vector<Value>& values) {
    text << '[';
    for (const Value& value : values) put(text << (&value == &values[0] ? "" : " "), value);
    text << ']';
}

template <class... Values>
void compare(int line, const std::string& released, const Values&... values) {
    std::ostringstream text;
    (put(text << ' ', values), ...);
    if (text.str() == ' ' + released) return;
    std::cout << "line " << line << " was " << released << ", and is" << text.str() << '\n';
    ++differences;
}

/// The values, as the release printed them.
#define WAS(...) compare(__LINE__, __VA_ARGS__)

#include <rssim/codec.h>

using rssim::Symbol;
using rssim::Word;
using Bytes = std::vector<std::uint8_t>;

const Word message{14, 6, 5, 2, 10, 11, 6, 1, 11};
const Word received{15, 6, 5, 2, 10, 11, 6, 1, 10, 14, 9, 0, 11, 14, 1};

template <class Function>
bool refused(Function function) {
    try {
        function();
    } catch (const rssim::Error& error) {
        return *static_cast<const std::runtime_error&>(error).what() != 0;
    }
    return false;
}

void use_fields_and_codes() {
    const rssim::Field f(8, 0x11b, 3);
    WAS("8 283 3 256 255 19 2",
        f.m(), f.poly(), f.alpha(), f.size(), f.order(), rssim::Field(4).poly(), rssim::Field(4, 25).alpha());
    WAS("193 202 0 246 246 179",
        f.multiply(0x57, 0x83), f.inverse(0x53), f.inverse(0), f.divide(7, 9), f.exp(-1), f.power(5, 300));
    WAS("238 1 199 510 193", f.square_root(9), f.trace(32), f.log(9), f.log(0), f.antilog(f.log(0x57) + f.log(0x83)));
    WAS("285 1 0", rssim::Field::default_poly(8), rssim::Field::irreducible(19), rssim::Field::irreducible(21));

    rssim::CodeParameters p;
    WAS("15 9 0 0 2 1 1 1 1", p.n, p.k, p.m.has_value(), p.poly.has_value(), p.alpha, p.fcr, p.prim, p.systematic,
        p.basis == rssim::Basis::conventional);
    const rssim::Code c(rssim::CodeParameters{20, 16, 8, 0x187, 2, 112, 11, false, rssim::Basis::dual});
    WAS("RS(20,16) 20 16 4 2 8 112 0 1",
        c.name(), c.n(), c.k(), c.r(), c.t(), c.m(), c.fcr(), c.systematic(), c.dual_basis());
    WAS("11 391 [90 192 149 129 1] 58 100 25 77",
        c.parameters().prim, c.field().poly(), c.generator(), c.locator(3), c.root(1), c.from_wire(7), c.to_wire(7));
    const rssim::Code code(15, 9);
    const rssim::Polynomial polynomial = code.polynomial_of(message.data(), 3);
    WAS("[5 6 14] [0 14 6 5] [15 6 5 2 10 11 6 1 10] 4",
        polynomial, code.word_of(polynomial, 4), code.message_of(received.data()), *code.parameters().m);
    WAS("1 1 at 3",
        refused([] { rssim::Code(9, 15); }), refused([] { rssim::Field(4, 21); }), rssim::Error("at ", 3).what());
}

void use_codec(rssim::Codec& codec) {
    Word word(15);
    codec.encode(message.data(), word.data(), 1);
    WAS("[14 6 5 2 10 11 6 1 11 14 9 0 11 15 1]", word);
    Word words = received;
    words.insert(words.end(), word.begin(), word.end());
    Bytes erased(30);
    std::fill_n(&erased[15], 7, 1);
    rssim::Verdict v[2];
    codec.decode(words.data(), erased.data(), v, 2);
    WAS("1 0 3 1 0", Word(&words[0], &words[15]) == word, v[0].failed, v[0].corrections, v[1].failed, v[1].corrections);
    WAS("1 1 1 1 1", v[0].status() == rssim::Status::corrected, v[1].status() == rssim::Status::failed,
        rssim::Verdict{}.status() == rssim::Status::clean, v[0] == rssim::Verdict{false, 3}, v[0] != v[1]);
    word[0] = 16;
    WAS("1", refused([&] { codec.decode(word.data(), nullptr, v, 1); }));
}

void use_codecs() {
    const rssim::Code code(15, 9);
    rssim::FastCodec first(code, rssim::FastCodec::instruction_sets().front());
    rssim::FastCodec fast(std::move(first));
    fast = rssim::FastCodec(code);
    use_codec(fast);
    use_codec(*std::unique_ptr<rssim::Codec>(new rssim::PlainCodec(code)));
    Bytes bytes(15);
    fast.encode(Bytes(message.begin(), message.end()).data(), bytes.data(), 1);
    bytes[4] ^= 1;
    rssim::Verdict verdict;
    fast.decode(bytes.data(), nullptr, &verdict, 1);
    WAS("[14 6 5 2 10 11 6 1 11 14 9 0 11 15 1] 1 plain",
        bytes, verdict.corrections, rssim::FastCodec::instruction_sets().back());

    const rssim::PlainCodec plain(code);
    const auto d = plain.work_through(received.data(), nullptr);
    WAS("[14 6 5 2 10 11 6 1 11 14 9 0 11 15 1]", plain.codeword(message.data()));
    WAS("[7 6 15 7 0 10] [7 0 14 0 11 0] [1 7 12 12] 3 [7 0 12] [0 8 13]",
        d.syndromes, d.discrepancies, d.locator, d.length, d.evaluator, d.roots);
    WAS("3 8 1 3", d.corrections.size(), d.corrections[1].index, d.corrections[1].value, d.verdict.corrections);
}

void use_framing() {
    rssim::CodeChoice c;
    WAS("15,9 0 0 1 []",
        c.name, c.m || c.poly || c.alpha || c.fcr || c.prim || c.basis, c.non_systematic, c.interleave, c.puncture);
    const rssim::Framing f = rssim::resolve({"7,3", 3, 13, 2, 0, 1, rssim::Basis::conventional, false, 2, {1}});
    WAS("13 2 6 12 [3 3] [1] 0 8 3 10",
        f.code().field().poly(), f.blocks(), f.message_length(), f.word_length(), f.message_lengths(),
        f.punctured(), f.plain(), f.place_of(3), f.index_in_word(3), f.shortened_to(4).word_length());

    rssim::FastCodec codec(f.code());
    const Word sent{1, 2, 3, 4, 5, 6};
    Word word(12), messages(6), blocks(14), merged(12);
    Bytes flags(14);
    rssim::Verdict verdict, verdicts[2];
    f.encode(codec, sent.data(), word.data(), 1);
    f.split_message(sent.data(), messages.data());
    WAS("[1 2 3 4 5 6 2 7 7 3 4 1] [1 3 5 2 4 6] [1 2 3 4 5 6]", word, messages, f.message_of(word.data()));
    word[2] ^= 1;
    f.split_word(word.data(), nullptr, blocks.data(), flags.data());
    WAS("[1 2 5 2 0 7 4 2 4 6 7 0 3 1] [0 0 0 0 1 0 0 0 0 0 0 1 0 0]", blocks, flags);
    codec.decode(blocks.data(), flags.data(), verdicts, 2);
    f.merge_word(blocks.data(), merged.data());
    f.decode(codec, word.data(), nullptr, &verdict, 1);
    WAS("1 1 1", merged == word, verdict.corrections, f.merge_verdicts(blocks.data(), verdicts).corrections);

    using Order = rssim::Framing::MessageOrder;
    WAS("1 15 2 1 [15 15 16 16]", rssim::Framing(f.code()).plain(), rssim::Framing(f.code(), 3, {0, 2}).word_length(),
        rssim::Framing(f.code(), {2, 3}, Order::in_runs, {}).index_in_word(1),
        rssim::Framing(f.code(), {3, 2}, Order::dealt, {}).index_in_word(1), rssim::resolve({"qr-5-Q"}).message_lengths());
}

#include <rssim/blocks.h>

rssim::Plan wide_plan() {
    return rssim::make_plan(rssim::Code(15, 9), {rssim::Architecture::streaming, "ribm", 2, 4, 2, true, 3, 40, 1e8});
}

std::string text_of(const rssim::Stage& s) {
    const rssim::Stage::Kind kind = s.kind;
    std::ostringstream text;
    text << s.name << (kind == rssim::Stage::gather ? ":gather" : "") << (kind == rssim::Stage::hold ? ":hold" : "")
         << (kind == rssim::Stage::emit ? ":emit" : "") << (kind == rssim::Stage::pass ? ":pass" : "") << ':' << s.lag
         << ':' << s.depth << ':' << s.units << ':' << s.gives_beats();
    return text.str();
}

/// All that a Plan says, a line a subject.
std::vector<std::string> lines_of(const rssim::Plan& p) {
    const auto line = [](const auto&... values) {
        std::ostringstream text;
        (put(text << ' ', values), ...);
        return text.str().substr(1);
    };
    const rssim::SolverSchedule& s = p.schedule;
    std::vector<std::string> names;
    for (const rssim::Stage& stage : p.stages()) names.push_back(stage.unit_name(stage.units - 1));
    return {line(p.code.name(), p.design.fold, p.solver_kind.name, p.solver_kind.folds, p.staged, p.erasures, p.lanes,
                 p.beats, p.message_beats, p.max_degree, p.forney_steps, p.delay_depth),
            line(s.steps, s.gives_evaluator, s.evaluator_shift, s.fold, p.solver_kind.schedule(p).steps),
            line(text_of(p.encoder), text_of(p.syndrome), text_of(p.solver)),
            line(text_of(p.chien), text_of(p.forney), text_of(p.correction)),
            line(names, p.period_of(p.solver), p.slowest_stage().name, p.multipliers(), p.throughput_mbps(20)),
            line(p.last_lanes(), p.last_message_lanes(), p.first_locator(), p.first_term(2)),
            line(p.locator_powers(), p.derivative_powers(), p.evaluator_powers())};
}

void use_plans() {
    rssim::Design d;
    WAS("1 bm 1 1 1 0 0 0 5e+07",
        d.architecture == rssim::Architecture::staged, d.solver, d.fold, d.lanes, d.solvers, d.errors_only,
        d.fifo_depth, d.delay_depth, d.clock_hz);
    const auto staged = lines_of(rssim::make_plan(rssim::Code(15, 9)));
    WAS("RS(15,9) 1 bm 0 1 1 1 15 9 6 5 60 6 0 0 1 6", staged[0], staged[1]);
    WAS("encoder:pass:0:2:1:1 syndrome:gather:0:1:1:0 solver:hold:14:1:1:0", staged[2]);
    WAS("chien:hold:14:1:1:0 forney:hold:13:1:1:0 correction:emit:0:2:1:1", staged[3]);
    WAS("[syndrome solver chien forney correction] 15 syndrome 6 90 1 1 9 4", staged[4], staged[5]);
    WAS("[0 1 2 3 4 5 6] [1 3 5] [1 2 3 4 5 6]", staged[6]);
    const auto wide = lines_of(wide_plan());
    WAS("RS(15,9) 2 ribm 1 0 0 4 4 3 3 0 40 12 1 6 2 12", wide[0], wide[1]);
    WAS("encoder:pass:0:3:1:1 syndrome:gather:0:3:1:0 solver:hold:12:3:2:0", wide[2]);
    WAS("chien:emit:1:3:1:1 forney:pass:1:3:1:1 correction:pass:0:3:1:1", wide[3]);
    WAS("[syndrome solver_1 chien forney correction] 6.5 solver 24 180 3 1 1 1", wide[4], wide[5]);
    WAS("[0 1 2 3] [1 3] [7 8 9]", wide[6]);
    d.solver = "no such solver";
    WAS("1", refused([&] { rssim::make_plan(rssim::Code(15, 9), d); }));
}

/// Berlekamp-Massey by the book.
class OwnSolver : public rssim::Solver {
public:
    OwnSolver(const sc_core::sc_module_name& name, const rssim::Plan& plan) : Solver(name, plan) {
        rssim::resize(syndrome_, r_);
        rssim::resize(locator_, max_degree_ + 1);
        rssim::resize(previous_, max_degree_ + 1);
        rssim::resize(evaluator_, max_degree_);
    }
    static rssim::SolverSchedule schedule(const rssim::Plan& plan) { return {plan.code.r() + 1, true, 0, 1}; }

private:
    enum Phase { finding, found };

    void load() override {
        syndrome_ = in.data.read().syndrome;
        erased_ = in.data.read().erasures;
        for (unsigned i = 0; i < locator_.size(); ++i) locator_[i] = previous_[i] = i == 0;
        phase_ = finding;
    }
    rssim::Element term(unsigned power) const {
        rssim::Element sum = 0;
        for (unsigned i = 0; i <= max_degree_ && i <= power; ++i) sum ^= gf_.multiply(locator_[i], syndrome_[power - i]);
        return sum;
    }
    void advance() override {
        if (solved()) {
            for (unsigned i = 0; i < max_degree_; ++i) evaluator_[i] = term(i);
            phase_ = found;
            return;
        }
        const rssim::Arithmetic& gf = gf_;
        factor_ = erasing() ? erasure() : term(cycle_);
        grew_ = grows(factor_);
        for (unsigned i = max_degree_ + 1; i-- > 0;) {
            const rssim::Element shifted = i == 0 ? 0 : previous_[i - 1];
            previous_[i] = grew_ ? gf.multiply(locator_[i], gf.inverse(factor_)) : shifted;
            locator_[i] ^= gf.multiply(factor_, shifted);
        }
        if (erasing()) previous_ = locator_;
        end_step(grew_);
    }
    void conclude() override {
        result_.locator = locator_;
        result_.evaluator = evaluator_;
    }
    void show_datapath(rssim::Watch& watch) const override {
        watch.flag("grew", grew_);
        watch.count("erased", erased_);
        watch.symbol("factor", factor_);
        watch.symbols("own", locator_);
        watch.state("phase", phase_, {"finding", "found"});
    }

    rssim::SyndromeRow syndrome_;
    rssim::LocatorRow locator_, previous_;
    rssim::EvaluatorRow evaluator_;
    rssim::Element factor_ = 0;
    unsigned erased_ = 0;
    bool grew_ = false;
    Phase phase_ = finding;
};

const rssim::SolverKind own_kind{"own", false, OwnSolver::schedule, rssim::make_solver<OwnSolver>, nullptr, "By the book."};

void use_registers() {
    const rssim::Arithmetic gf(rssim::resolve({"ccsds"}).code());
    WAS("174 90 55 25 77", gf.multiply(7, 99), gf.inverse(7), gf.square_root(7), gf.from_wire(7), gf.to_wire(7));
    WAS("own 0 1 By the book.",
        own_kind.name, own_kind.folds, own_kind.make == rssim::make_solver<OwnSolver>, own_kind.method);

    rssim::Beat beat = rssim::blank<rssim::Beat>(wide_plan()), sized{};
    rssim::DecodedBeat decoded{};
    sized.size_for(wide_plan());
    decoded.size_for(wide_plan());
    WAS("1 4 4 0 4 0 0 0 1",
        beat == sized, beat.data.size(), beat.erased.size(), beat.last, decoded.data.size(), decoded.last,
        decoded.failed, decoded.corrections, decoded == rssim::blank<rssim::DecodedBeat>(wide_plan()));
    beat.data[1] = 9;
    beat.erased[2] = true;
    rssim::LocatorRow row;
    row.resize(2);
    WAS("0 [0 9 0 0] 2 0", beat == sized, Word(beat.data.begin(), beat.data.end()), row.size(), row == beat.data);

    const unsigned octet = 200;
    rssim::Watch watch("top");
    beat.show(watch, "in_");
    decoded.show(watch.add_child("below"), "out_");
    watch.byte("octet", octet);
    watch.wire("wire", beat.data[1]);
    watch.lanes("lanes", row);
    watch.add_child("other").add(*watch.find("octet"));
    WAS("top 0 2 [0 9 0 0] [0 0 1 0] 9 out_failed",
        watch.name(), watch.probes().empty(), watch.children().size(), watch.values("in_data"),
        watch.values("in_erased"), watch.find("wire")->read(), watch.find_scope("below")->find("out_failed")->name);
}

/// An encoder, one error and one erasure, and a decoder, clocked by hand.
void use_blocks() {
    const rssim::Plan plan = rssim::make_plan(rssim::Code(15, 9), {rssim::Architecture::streaming, "euclid", 1, 3});
    sc_core::sc_signal<bool> clk("clk"), rst("rst", true);
    rssim::Link<rssim::Beat> messages("messages", plan), sent("sent", plan), damaged("damaged", plan);
    rssim::Link<rssim::DecodedBeat> decoded("decoded", plan);
    rssim::Encoder encoder("encoder", plan);
    rssim::Decoder decoder("decoder", plan);
    encoder.clk(clk);
    encoder.rst(rst);
    encoder.in.bind(messages);
    encoder.out.bind(sent);
    decoder.clk(clk);
    decoder.rst(rst);
    decoder.in.bind(damaged);
    decoder.out.bind(decoded);
    sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file("names_blocks");
    sc_trace(file, decoded.data, "out");

    Word codeword, result;
    std::vector<unsigned> edges;
    unsigned offered = 0, taken = 0;
    for (unsigned edge = 0; edge < 40; ++edge) {
        rssim::Beat beat = rssim::blank<rssim::Beat>(plan);
        rst.write(edge == 0);
        for (unsigned i = 0; i < 3 && offered < 3; ++i) beat.data[i] = message[3 * offered + i];
        messages.data.write(beat);
        messages.valid.write(edge > 0 && offered < 3);
        beat = sent.data.read();
        beat.data[0] ^= taken < 2 ? 5 : 0;
        beat.erased[0] = taken == 1;
        damaged.data.write(beat);
        damaged.valid.write(sent.valid.read());
        sent.ready.write(damaged.ready.read());
        decoded.ready.write(edge % 3 != 0);
        clk.write(false);
        sc_core::sc_start(10, sc_core::SC_NS);

        offered += encoder.in.valid.read() && encoder.in.ready.read();
        taken += decoder.in.moves();
        if (encoder.out.moves()) codeword.insert(codeword.end(), sent.data.read().data.begin(), sent.data.read().data.end());
        if (decoder.out.valid.read() && decoder.out.ready.read()) {
            const rssim::DecodedBeat& out = decoder.out.data.read();
            result.insert(result.end(), out.data.begin(), out.data.end());
            edges.push_back(edge);
            if (out.last) edges.insert(edges.end(), {out.failed, out.corrections});
        }
        clk.write(true);
        sc_core::sc_start(10, sc_core::SC_NS);
    }
    sc_core::sc_close_vcd_trace_file(file);
    WAS("[14 6 5 2 10 11 6 1 11 14 9 0 11 15 1] 1 [20 22 23 25 26 0 2]", codeword, result == codeword, edges);

    rssim::Watch watch("bench");
    encoder.show(watch);
    watch.child(decoder);
    WAS("1 0", watch.find("in_ready")->read(), watch.find_scope("decoder")->find("out_valid")->read());
}

#include <rssim/tlm.h>

class Platform : public sc_core::sc_module {
public:
    Platform(const sc_core::sc_module_name& name, const rssim::Plan& plan)
        : sc_module(name), code_(plan.code), encoder_("encoder", plan), decoder_("decoder", plan, rssim::Fidelity::cycle) {
        monitor_.insert(source_, encoder_.in);
        encoder_.out.bind(codewords_);
        channel_.bind(second_monitor_.in);
        second_monitor_.out.bind(decoder_.in);
        decoder_.out.bind(results_);
        control_.bind(decoder_.registers);
        codewords_.register_b_transport(this, &Platform::store);
        results_.register_b_transport(this, &Platform::store);
        SC_THREAD(run);
    }
    bool finished = false;

private:
    using SC_CURRENT_USER_MODULE = Platform;
    using Socket = tlm_utils::simple_initiator_socket<Platform>;

    void store(tlm::tlm_generic_payload& payload, sc_core::sc_time&) {
        stored_ = rssim::unpack_symbols(code_, payload.get_data_ptr(), code_.n());
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
    }
    /// Returns the nanoseconds that it took.
    double send(Socket& socket, tlm::tlm_generic_payload& payload, void* data, unsigned length) {
        const sc_core::sc_time start = sc_core::sc_time_stamp();
        sc_core::sc_time delay;
        payload.set_data_ptr(static_cast<unsigned char*>(data));
        payload.set_data_length(length);
        payload.set_streaming_width(length);
        payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
        socket->b_transport(payload, delay);
        wait(delay);
        return (sc_core::sc_time_stamp() - start).to_seconds() * 1e9;
    }
    std::uint32_t read(rssim::tlm_register::Address address) {
        std::uint32_t value = 0;
        tlm::tlm_generic_payload payload;
        payload.set_read();
        payload.set_address(address);
        send(control_, payload, &value, 4);
        return value;
    }
    void run() {
        tlm::tlm_generic_payload write;
        write.set_write();
        std::vector<unsigned char> bytes = rssim::pack_symbols(code_, message);
        const double encoding = send(source_, write, bytes.data(), bytes.size());
        WAS("320 [14 6 5 2 10 11 6 1 11 14 9 0 11 15 1] 1 3 7",
            encoding, stored_, write.is_response_ok(), encoder_.capacity(), decoder_.capacity());

        auto* erasures = new rssim::ErasureExtension;
        auto* verdict = new rssim::VerdictExtension;
        erasures->indices = {0, 8};
        write.set_extension(erasures);
        write.set_extension(verdict);
        bytes = rssim::pack_symbols(code_, received);
        const double decoding = send(channel_, write, bytes.data(), bytes.size());
        WAS("1500 [14 6 5 2 10 11 6 1 11 14 9 0 11 15 1] 0 3",
            decoding, stored_, verdict->verdict.failed, verdict->verdict.corrections);
        rssim::ErasureExtension copy;
        copy.copy_from(*std::unique_ptr<rssim::ErasureExtension>(static_cast<rssim::ErasureExtension*>(erasures->clone())));
        WAS("[0 8] [165 3]", copy.indices, rssim::pack_symbols(rssim::Code(544, 514), {0x3a5}));

        namespace r = rssim::tlm_register;
        WAS("0 4 8 12 16 20 24 28 32 36 40 1 1 2",
            r::identity, r::n, r::k, r::m, r::status, r::words, r::corrected, r::failed, r::corrections,
            r::refused, r::clear, r::end > r::clear, r::busy_bit, r::failed_bit);
        WAS("1381188657 15 9 4 0 1 1 0 3 0 0",
            read(r::identity), read(r::n), read(r::k), read(r::m), read(r::status), read(r::words),
            read(r::corrected), read(r::failed), read(r::corrections), read(r::refused), read(r::clear));
        WAS("1 [] []", monitor_.transactions(), monitor_.violations(), second_monitor_.violations());
        finished = true;
    }

    rssim::Code code_;
    Socket source_{"source"}, channel_{"channel"}, control_{"control"};
    tlm_utils::simple_target_socket<Platform> codewords_{"codewords"}, results_{"results"};
    rssim::TlmEncoder encoder_;
    rssim::TlmDecoder decoder_;
    rssim::ProtocolMonitor monitor_{"monitor"}, second_monitor_{"second_monitor"};
    Word stored_;
};

void use_tlm() {
    Platform platform("platform", rssim::make_plan(rssim::Code(15, 9)));
    sc_core::sc_start();
    WAS("1 1", platform.finished, rssim::Fidelity::tlm != rssim::Fidelity::cycle);
}

#include <rssim/harness.h>

class OwnChannel : public rssim::ErrorModel {
public:
    void draw(rssim::Random& random, rssim::Hits& hits) override {
        hits = {rssim::Hit{0, 3, true}};
        for (unsigned i = 1; i < 15; ++i) {
            if (random.chance(0.2)) hits.push_back({i, static_cast<Symbol>(1 + random.below(15))});
        }
    }
    bool erases() const override { return true; }
};

void use_channels() {
    using rssim::Random;
    const Random::Purpose purpose = Random::first_free_purpose;
    WAS("0 1 2 3 4 5",
        Random::messages, Random::errors, Random::source_stalls, Random::sink_stalls, Random::resets, purpose);
    Random random(7, purpose, 2);
    const Random::result_type first = random();
    const unsigned below = random.below(1000);
    const double uniform = random.uniform();
    Word filled(5);
    random.fill(filled.data(), 5, 10);
    WAS("11126232701989598044 499 0.52515 [118 939 633 27 682] 0 18446744073709551615",
        first, below, uniform, filled, Random::min(), Random::max());

    rssim::FixedWeight weight(15, 4, 1, 1);
    rssim::Hits h;
    weight.draw(random, h);
    WAS("1 2 12 14 0 8 0 1",
        weight.erases(), h.size(), h[0].index, h[0].value, h[0].erased, h[1].index, h[1].value, h[1].erased);
    WAS("1", refused([] { rssim::FixedWeight(15, 4, 9, 9); }));
}

void use_fast_level() {
    rssim::Simulation s(rssim::make_plan(rssim::Code(7, 3)));
    const rssim::Traffic& t = s.traffic;
    WAS("7 1 1 0 1 [] 1 100 1 0 0 1 0 1",
        s.plan.code.n(), s.framing.plain(), s.level == rssim::Level::cycle, s.lockstep, s.vcd.empty(), s.inputs,
        !t.stimulus, t.words, !t.errors, t.stall, t.resets, t.seed, t.jams, rssim::Level::tlm != rssim::Level::rtl);
    s.level = rssim::Level::fast;
    s.framing = rssim::Framing(s.plan.code, 2);
    unsigned left = 2;
    s.traffic.stimulus = [&](Word& word, std::optional<rssim::Hits>& hits) {
        word = {1, 2, 3, 4, 5, 6};
        hits = rssim::Hits{{1, 4, false}, {2, 0, true}};
        return left-- > 0;
    };
    rssim::Journey j;
    s.on_word = [&](const rssim::Journey& journey) { j = journey; };
    const rssim::SimulationResult result = rssim::simulate(s);
    WAS("[1 2 3 4 5 6 5 0 7 0 3 2 7 6] 1 2 0", j.sent, j.decoded == j.sent, j.verdict.corrections, j.miscorrected);
    WAS("[1 6 0 4 5 6 5 0 7 0 3 2 7 6] [0 0 1 0 0 0 0 0 0 0 0 0 0 0] 2 0",
        j.received, j.erased, result.tally.words, result.timing.has_value());
}

void use_cycle_level() {
    rssim::Design design;
    design.solver = own_kind.name;
    rssim::Simulation s(rssim::Plan(rssim::Code(15, 9), design, own_kind));
    s.traffic.words = 30;
    s.traffic.errors = std::make_shared<OwnChannel>();
    s.traffic.stall = 0.2;
    s.traffic.resets = 1;
    s.traffic.seed = 5;
    s.traffic.jams = true;
    s.vcd = "names.vcd";
    bool progressed = false;
    s.on_progress = [&](std::uint64_t) { progressed = true; };
    std::vector<unsigned> seen;
    s.observer = [&](std::int64_t edge, const rssim::Watch& bench) {
        const rssim::Watch& solver = *bench.find_scope("solver");
        if (edge != 200) return;
        seen = solver.values("own");
        for (const char* name : {"grew", "erased", "factor", "phase"}) seen.push_back(solver.find(name)->read());
    };
    const rssim::SimulationResult result = rssim::simulate(s);
    const rssim::Tally& y = result.tally;
    WAS("30 0 17 13 0 0 1 [1 1 3 10 0 0 0 0 1 0 1]",
        y.words, y.clean, y.corrected, y.failed, y.miscorrected, y.mismatches, y.first_mismatch.empty(), seen);
    const rssim::Timing& t = *result.timing;
    WAS("1561 542 51 7 8", t.cycles, t.latency, t.cycles_per_word, t.blocks.size(), t.fifos.size());
    const auto& b = t.blocks.at(3);
    WAS("solver 510 1051 0 1 33 47",
        b.name, b.busy, b.starved, b.stalled, b.stays.at(1).word, b.stays.at(1).from, b.stays.at(1).to);
    WAS("delay 60 60", t.fifos.back().name, t.fifos.back().depth, t.fifos.back().peak);
    const std::string report = rssim::report_text(s, result);
    WAS("1 1 1", report.find("RS(15,9)") != report.npos, progressed, std::ifstream("names.vcd").good());
}

int sc_main(int argc, char* argv[]) {
    const std::string part = argc > 1 ? argv[1] : "";
    if (part == "codec") {
        use_fields_and_codes();
        use_codecs();
        use_framing();
    } else if (part == "blocks") {
        use_plans();
        use_registers();
        use_blocks();
    } else if (part == "tlm") {
        use_tlm();
    } else if (part == "harness") {
        use_channels();
        use_fast_level();
        use_cycle_level();
    } else {
        return 2;
    }
    if (differences == 0) std::cout << "all as released\n";
    return differences == 0 ? 0 : 1;
}
