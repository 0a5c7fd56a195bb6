#include "tb/app/files/file_coding.h"

#include <algorithm>
#include <cstring>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/codec/fast_codec.h"
#include "models/design/design.h"
#include "tb/app/files/json_words.h"
#include "tb/app/files/ordered_work.h"
#include "tb/app/files/word_batches.h"
#include "tb/app/files/word_writer.h"

namespace rssim {
namespace {

constexpr std::size_t batch_symbols = 1U << 17;            ///< so that a batch stays in a core's cache
constexpr std::size_t simulated_batch_symbols = 1U << 13;  ///< so that progress shows
constexpr std::size_t vector_words = 64;                   ///< the fast codec's widest step
constexpr std::size_t kept_failures = 12;
constexpr std::size_t kept_words = 24;
constexpr std::size_t working_bytes = 1U << 26;  ///< for all threads' batches together

template <class Value>
FileWord as_file_word(const Value* symbols, const std::uint8_t* erased, std::size_t length,
                      std::uint64_t line) {
    FileWord word{Word(symbols, symbols + length), std::vector<std::uint8_t>(length), line, {}};
    if (erased != nullptr) std::copy_n(erased, length, word.erased.begin());
    return word;
}

/// What the workers share. They touch it only while they read or write.
struct Stream {
    const FileCoding& coding;
    BatchReader reader;
    OutputFile& output;
    DecodeTally tally{};

    std::size_t batch_words() const {
        const std::size_t span = coding.framing.blocks() * coding.framing.code().n();
        const std::size_t words = (coding.codec != nullptr ? simulated_batch_symbols : batch_symbols) / span;
        return words > vector_words ? words - words % vector_words : std::max<std::size_t>(words, 1);
    }

    /// Whether a file's bytes can go to the codec just as they are.
    bool in_bytes() const {
        const Code& code = coding.framing.code();
        return reader.raw() && coding.output.form == Form::raw && !coding.json && coding.codec == nullptr &&
               code.m() <= 8 && code.systematic() && coding.framing.plain() && !coding.input.low_first &&
               !coding.output.low_first;
    }

    unsigned threads() const {
        const std::size_t bytes_a_symbol = in_bytes() ? 3 : 32;
        const std::size_t each =
            bytes_a_symbol * batch_words() * coding.framing.blocks() * coding.framing.code().n();
        return coding.codec != nullptr
                   ? 1
                   : std::clamp<std::size_t>(working_bytes / each, 1, std::max(coding.threads, 1U));
    }

    void write(std::string_view bytes, std::uint64_t bytes_read) const {
        output.write(bytes);
        if (coding.progress) coding.progress(bytes_read);
    }

    /// True if the word that was just read is one to keep.
    bool samples_next() {
        const std::size_t kept = tally.sample.first_words.size();
        tally.sample.whole_file =
            kept < kept_words && kept * coding.framing.word_length() < limits::max_frame;
        return tally.sample.whole_file;
    }

    /// True if the word failed, and is one to keep.
    bool count(const Verdict& verdict, std::uint64_t line) {
        ++tally.words;
        tally.corrected += verdict.corrections > 0 ? 1 : 0;
        tally.symbols_corrected += verdict.corrections;
        if (!verdict.failed) return false;
        if (++tally.failed <= limits::max_named_failures && coding.notify)
            coding.notify(reader.place(line) + (reader.raw() ? "" : join(": word ", tally.words)) +
                          " failed");
        return tally.sample.first_failures.size() < kept_failures;
    }
};

/// Raw file to raw file, with no widening to Symbol.
class ByteWorker : public BatchWorker {
public:
    ByteWorker(Stream& stream, bool decoding)
        : stream_(stream),
          decoding_(decoding),
          code_(stream.coding.framing.code()),
          codec_(code_),
          words_(stream.batch_words() * code_.n()),
          messages_(stream.batch_words() * code_.k()),
          verdicts_(stream.batch_words()) {}

    bool read() override {
        first_ = stream_.reader.words_read() + 1;
        count_ = stream_.reader.next_bytes(decoding_ ? words_.data() : messages_.data(), verdicts_.size());
        position_ = stream_.reader.input().position();
        for (std::size_t i = 0; decoding_ && i < count_ && stream_.samples_next(); ++i)
            stream_.tally.sample.first_words.push_back(word(i));
        return count_ > 0;
    }

    void work() override {
        if (!decoding_) return codec_.encode(messages_.data(), words_.data(), count_);
        codec_.decode(words_.data(), nullptr, verdicts_.data(), count_);
        for (std::size_t i = 0; i < count_; ++i)
            std::memcpy(&messages_[i * code_.k()], &words_[i * code_.n()], code_.k());
    }

    void write() override {
        for (std::size_t i = 0; decoding_ && i < count_; ++i) {
            if (stream_.count(verdicts_[i], first_ + i))
                stream_.tally.sample.first_failures.push_back(word(i));
        }
        const auto* bytes = reinterpret_cast<const char*>(decoding_ ? messages_.data() : words_.data());
        stream_.write({bytes, count_ * (decoding_ ? code_.k() : code_.n())}, position_);
    }

private:
    FileWord word(std::size_t i) const {
        return as_file_word(&words_[i * code_.n()], nullptr, code_.n(), first_ + i);
    }

    Stream& stream_;
    bool decoding_;
    const Code& code_;
    FastCodec codec_;
    std::vector<std::uint8_t> words_;
    std::vector<std::uint8_t> messages_;
    std::vector<Verdict> verdicts_;
    std::size_t count_ = 0;
    std::uint64_t first_ = 0;
    std::uint64_t position_ = 0;
};

/// Any form to any form.
class SymbolWorker : public BatchWorker {
public:
    explicit SymbolWorker(Stream& stream)
        : stream_(stream), coding_(stream.coding), speller_(coding_.framing.code().field(), coding_.output) {
        if (coding_.codec == nullptr) fast_.emplace(coding_.framing.code());
    }

    bool read() override {
        const bool more = stream_.reader.next(batch_, stream_.batch_words());
        position_ = stream_.reader.input().position();
        text_.clear();
        return more;
    }

    void write() override { stream_.write(text_, position_); }

protected:
    Codec& codec() { return fast_ ? *fast_ : *coding_.codec; }

    void refuse_erasures(const std::string& why) const {
        const std::size_t at =
            std::find(batch_.erased.begin(), batch_.erased.end(), 1) - batch_.erased.begin();
        if (at == batch_.erased.size()) return;
        throw Error(stream_.reader.place(batch_.lines[at / batch_.length]), ": found an erasure (*), but ",
                    why, ": a symbol is from 0 to ", coding_.framing.code().field().order());
    }

    Stream& stream_;
    const FileCoding& coding_;
    WordSpeller speller_;
    Batch batch_;
    Word words_;
    std::string text_;

private:
    std::optional<FastCodec> fast_;
    std::uint64_t position_ = 0;
};

class EncodeWorker : public SymbolWorker {
public:
    using SymbolWorker::SymbolWorker;

    void work() override {
        refuse_erasures("a message has none");
        const bool whole = batch_.length == coding_.framing.message_length();
        encode(whole ? coding_.framing : short_.emplace(coding_.framing.shortened_to(batch_.length)));
    }

    void write() override {
        if (short_ && (coding_.json || coding_.output.form != Form::raw) && coding_.notify)
            coding_.notify(
                join(stream_.reader.place(batch_.lines[0]), ": the last message has ", batch_.length, " of ",
                     coding_.framing.message_length(),
                     " symbols, and decode reads its shortened word only from a raw file: write raw "
                     "output, or pad the input"));
        SymbolWorker::write();
    }

private:
    void encode(const Framing& framing) {
        const std::size_t length = framing.word_length();
        words_.resize(batch_.count() * length);
        framing.encode(codec(), batch_.symbols.data(), words_.data(), batch_.count());
        for (std::size_t i = 0; i < batch_.count(); ++i) {
            if (coding_.json) {
                append_encoded_json(&words_[i * length], length, coding_.output.low_first, text_);
            } else {
                speller_.append(&words_[i * length], nullptr, length, text_);
            }
        }
    }

    std::optional<Framing> short_;
};

class DecodeWorker : public SymbolWorker {
public:
    using SymbolWorker::SymbolWorker;

    void work() override {
        if (coding_.errors_only)
            refuse_erasures(
                "an errors-only design has no hardware for it: leave out --errors-only, and any --arch that "
                "implies it");
        const Framing& framing = whole() ? coding_.framing : shortened();
        words_ = batch_.symbols;
        verdicts_.resize(batch_.count());
        framing.decode(codec(), words_.data(), batch_.flags(0), verdicts_.data(), batch_.count());
        for (std::size_t i = 0; i < batch_.count(); ++i) spell(framing, i);
    }

    void write() override {
        for (std::size_t i = 0; i < batch_.count(); ++i) {
            const auto word = [&] {
                return as_file_word(batch_.word(i), batch_.flags(i), batch_.length, batch_.lines[i]);
            };
            if (stream_.samples_next()) stream_.tally.sample.first_words.push_back(word());
            if (stream_.count(verdicts_[i], batch_.lines[i]))
                stream_.tally.sample.first_failures.push_back(word());
        }
        SymbolWorker::write();
    }

private:
    bool whole() const { return batch_.length == coding_.framing.word_length(); }

    const Framing& shortened() {
        const Framing& full = coding_.framing;
        const std::size_t parity = full.word_length() - full.message_length();
        if (batch_.length <= parity)
            throw Error(stream_.reader.place(batch_.lines[0]), ": the last word has ", batch_.length,
                        " symbols, but even a shortened one has from ", parity + 1, " to ",
                        full.word_length(), ": the file is cut short, or of another code");
        return short_.emplace(full.shortened_to(batch_.length - parity));
    }

    void spell(const Framing& framing, std::size_t i) {
        const Symbol* word = &words_[i * batch_.length];
        const Word message = framing.message_of(word);
        if (coding_.json)
            return append_decoded_json(
                {verdicts_[i], batch_.word(i), batch_.flags(i), word, batch_.length, message},
                coding_.output.low_first, text_);
        // A failed word's message is as received, erasures and all.
        std::vector<std::uint8_t> erased;
        if (verdicts_[i].failed && batch_.flags(i) != nullptr && framing.code().systematic()) {
            for (unsigned j = 0; j < message.size(); ++j)
                erased.push_back(batch_.flags(i)[framing.index_in_word(j)]);
        }
        speller_.append(message.data(), erased.empty() ? nullptr : erased.data(), message.size(), text_);
    }

    std::vector<Verdict> verdicts_;
    std::optional<Framing> short_;
};

template <class Worker>
void run(Stream& stream) {
    if (stream.in_bytes())
        run_in_order(stream.threads(), [&] {
            return std::make_unique<ByteWorker>(stream, std::is_same_v<Worker, DecodeWorker>);
        });
    // After the bytes, this has only a short last word left.
    run_in_order(stream.threads(), [&] { return std::make_unique<Worker>(stream); });
}

}  // namespace

void encode_file(const FileCoding& coding, Input input, OutputFile& output) {
    const Framing& framing = coding.framing;
    Stream stream{
        coding,
        {std::move(input), framing.code().field(), framing.message_length(), coding.input, coding.notify},
        output};
    run<EncodeWorker>(stream);
}

DecodeTally decode_file(const FileCoding& coding, Input input, OutputFile& output) {
    const Framing& framing = coding.framing;
    if (coding.errors_only && !framing.punctured().empty()) refuse_erasure("--puncture");
    Stream stream{
        coding,
        {std::move(input), framing.code().field(), framing.word_length(), coding.input, coding.notify},
        output};
    run<DecodeWorker>(stream);
    return std::move(stream.tally);
}

}  // namespace rssim
