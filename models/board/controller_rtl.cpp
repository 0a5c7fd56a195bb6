#include "models/base/error.h"
#include "models/board/rtl.h"

namespace rssim::hdl {
namespace {

class ControllerRtl {
public:
    ControllerRtl(const Plan& plan, const BoardTiming& timing)
        : plan_(plan),
          code_(plan.code),
          m_("rs_controller",
             "Carries out the serial commands. Each beat from the channel goes to the host and then to the "
             "decoder; then each decoded beat goes to the host.") {
        std::tie(state_, states_) =
            m_.state_machine({"ready", "table", "payload", "store", "take", "send", "forward", "report"});
        awake_ = m_.reg("awake", 1, 0);
        index_ = m_.counter("index", std::max(code_.n() * code_.m(), protocol::report_bytes));
        lane_ = m_.counter("lane", plan.lanes - 1);
        low_byte_ = m_.reg("low_byte", 1);
        after_decoder_ = m_.reg("after_decoder", 1);
        failed_ = m_.reg("failed", 1, 0);
        corrections_ = m_.reg("corrections", count_bits(plan), 0);
        beat_ = m_.regs("beat", plan.lanes, code_.m());
        listening_ = m_.wire("listening", is("table") | is("payload"));
        m_.set(awake_, flag(true));

        const Expr ready = m_.wire("wants_byte", awake_ & (is("ready") | listening_));
        arrives_ = m_.wire("arrives", m_.input("request_valid", 1) & ready);
        m_.output("request_ready", ready);
        byte_ = m_.input("request_data", 8);
        commands();
        payload();
        silence(timing);
        word();
        reply();
        m_.output("run", is("take") | is("send") | is("forward"));
        m_.output("leds", gated(awake_ & is("ready"), constant(0xff, 8)));
    }

    Part part() const { return std::make_shared<const Module>(m_); }

private:
    Expr is(const std::string& name) const { return state_ == states_.at(name); }
    void go_if(const Expr& condition, const std::string& name) {
        m_.set_if(condition, state_, states_.at(name));
    }
    void clear(const Expr& target) { m_.set(target, constant(0, target.width())); }

    void commands() {
        const Expr non_linear = m_.reg("squaring", 1, 0);
        m_.output("non_linear", non_linear);
        m_.when(arrives_ & is("ready"), [&] {
            m_.set(index_,
                   gated(byte_ == protocol::ask_identity, constant(protocol::status_bytes, index_.width())));
            for (const Expr& each : {lane_, low_byte_, after_decoder_}) clear(each);
            go_if(byte_ == protocol::load_table, "table");
            go_if(byte_ == protocol::send_message, "payload");
            go_if((byte_ == protocol::ask_status) | (byte_ == protocol::ask_identity), "report");
            m_.set_if((byte_ == protocol::go_linear) | (byte_ == protocol::go_non_linear), non_linear,
                      byte_ == protocol::go_non_linear);
        });
    }

    void payload() {
        // The last two bytes to arrive are the table's entry, or a wide symbol.
        const Expr pair = m_.reg("pair", 16);
        const Expr writes = m_.reg("writes", 1, 0);
        const Expr next_pair = m_.wire("next_pair", concat({byte_, pair.slice(0, 8)}));
        const Expr two_bytes = is("table") | flag(code_.m() > 8);
        const Expr whole = m_.wire("whole", arrives_ & listening_ & (low_byte_ | ~two_bytes));
        m_.output("table_write", writes);
        m_.output("table_value", pair);
        m_.set(writes, whole & is("table"));
        m_.when(arrives_ & listening_, [&] {
            m_.set(pair, next_pair);
            m_.set(low_byte_, ~whole);
        });
        m_.set_if(whole, index_, index_ + 1);
        go_if(whole & is("table") & (index_ == code_.n() * code_.m() - 1), "ready");
        m_.when(whole & is("payload"), [&] {
            for (unsigned i = 0; i < plan_.lanes; ++i)
                m_.set_if(lane_ == i, beat_[i], next_pair.resized(code_.m()));
            m_.set(lane_, lane_ + 1);
            go_if((lane_ == plan_.lanes - 1) | (index_ == code_.k() - 1), "store");
        });
    }

    void silence(const BoardTiming& timing) {
        const Expr silence = m_.counter("silence", timing.silence - 1);
        const Expr flush = m_.reg("flushing", 1, 1);
        const Expr drops = m_.wire("drops", listening_ & ~arrives_ & (silence == timing.silence - 1));
        m_.output("flush", flush);
        m_.set_if(listening_, silence, silence + 1);
        m_.when(arrives_, [&] { clear(silence); });
        m_.set(flush, drops);
        go_if(drops, "ready");
    }

    /// A stream on which it sends the beat, and whether the beat moves.
    Expr offer(const std::string& stream, const std::string& state) {
        m_.output(stream + "_valid", is(state));
        const Expr moves = is(state) & m_.input(stream + "_ready", 1);
        m_.output(stream + "_data", concat(beat_));
        return m_.wire(stream + "_moves", moves);
    }

    Expr take(const std::string& stream, const Expr& wanted) {
        Expr moves = m_.wire(stream + "_moves", m_.input(stream + "_valid", 1) & is("take") & wanted);
        m_.output(stream + "_ready", is("take") & wanted);
        const Exprs data = split(m_.input(stream + "_data", plan_.lanes * code_.m()), plan_.lanes);
        m_.when(moves, [&] {
            m_.set(beat_, data);
            clear(lane_);
            go_if(flag(true), "send");
        });
        return moves;
    }

    void word() {
        m_.when(offer("message", "store"), [&] {
            clear(lane_);
            m_.set(state_, select(index_ == code_.k(), states_.at("take"), states_.at("payload")));
            m_.when(index_ == code_.k(), [&] { clear(index_); });
        });
        take("noisy", ~after_decoder_);
        m_.when(offer("received", "forward"), [&] {
            m_.set(after_decoder_, index_ == code_.n());
            m_.when(index_ == code_.n(), [&] { clear(index_); });
            go_if(flag(true), "take");
        });
        const Expr decoded = take("decoded", after_decoder_);
        const Exprs status{m_.input("decoded_failed", 1),
                           m_.input("decoded_corrections", corrections_.width())};
        m_.when(decoded, [&] { m_.set({failed_, corrections_}, status); });
    }

    void reply() {
        const Expr wide_count = m_.wire("wide_count", corrections_.resized(16));
        const Expr symbol = m_.wire("symbol", pick(beat_, lane_).resized(code_.m() > 8 ? 16 : 8));
        const Expr high_next = flag(code_.m() > 8) & ~low_byte_;
        // In the order of protocol::ReportByte.
        Exprs report{failed_.resized(8), wide_count.slice(8, 8), wide_count.slice(0, 8)};
        for (const unsigned value :
             {protocol::version, code_.m(), code_.n() >> 8, code_.n(), code_.k() >> 8, code_.k()})
            report.push_back(constant(value, 8));

        const Expr replying = m_.wire("replying", is("send") | is("report"));
        m_.output("reply_valid", replying);
        const Expr sent = m_.wire("sent", replying & m_.input("reply_ready", 1));
        m_.output(
            "reply_data",
            select(is("send"), select(high_next, symbol.slice(symbol.width() - 8, 8), symbol.slice(0, 8)),
                   pick(report, index_)));

        m_.when(sent & is("report"), [&] {
            m_.set(index_, index_ + 1);
            go_if((index_ == protocol::status_bytes - 1) | (index_ == protocol::report_bytes - 1), "ready");
        });
        m_.set_if(sent & is("send"), low_byte_, high_next);
        m_.when(sent & is("send") & ~high_next, [&] {
            const Expr word_ends = index_ == code_.n() - 1;
            m_.set(index_, index_ + 1);
            m_.set(lane_, lane_ + 1);
            m_.set_if((lane_ == plan_.lanes - 1) | word_ends, state_,
                      select(after_decoder_, select(word_ends, states_.at("ready"), states_.at("take")),
                             states_.at("forward")));
        });
    }

    const Plan& plan_;
    const Code& code_;
    Module m_;
    Expr state_;
    std::map<std::string, Expr> states_;
    Expr awake_;
    Expr index_;
    Expr lane_;
    Expr low_byte_;
    Expr after_decoder_;
    Expr failed_;
    Expr corrections_;
    Exprs beat_;
    Expr listening_;
    Expr arrives_;
    Expr byte_;
};

}  // namespace

Part controller_rtl(const Plan& plan, const BoardTiming& timing) {
    return ControllerRtl(plan, timing).part();
}

}  // namespace rssim::hdl
