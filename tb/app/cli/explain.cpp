#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/decoders/architectures.h"
#include "tb/app/cli/command.h"
#include "tb/app/cli/file_options.h"
#include "tb/app/cli/shared_options.h"
#include "tb/app/explain/framed_word.h"
#include "tb/app/files/text/characters.h"
#include "tb/app/files/text/numeral.h"
#include "tb/app/files/word_reader.h"

namespace rssim {
namespace {

/// Whether --sent is meant as a file's name, and not as the word itself.
bool names_a_file(const std::string& sent) {
    if (std::error_code not_a_path; std::filesystem::exists(sent, not_a_path)) return true;
    const std::string extension = extension_of(sent);
    const bool one_name = text::made_of(sent, [](char c) { return !text::is_one_of(c, " \t\n,;:|'\"\\[("); });
    return (one_name && sent != "-" && text::parse_numeral(sent).kind == text::Numeral::Kind::none) ||
           (extension.size() > 1 && text::made_of(extension.substr(1), text::is_letter));
}

class Explain : public Command {
public:
    void declare(Options& options) override {
        options.text("FILE", "FILE", file_, "received words (standard input)");
        options.number("--word", word_, 1, limits::max_simulated_words, "which word of FILE, from 1 (1)");
        options.number("--block", block_, 0, limits::max_interleave,
                       "which codeword of an interleaved word, from 0 (the worst)");
        options.text("--sent", "FILE|WORD", sent_, "the codeword that was sent, to explain a miscorrection");
        options.flag("--numbers", numbers_, "show symbols as numbers, not powers of alpha");
        setup_.declare_code(options);
        setup_.declare_design(options);
        declare_file_format(options, format_);
        options.text("-o,--output", "FILE", output_, "where to write (standard output)");
        options.flag("--json", json_, "write JSON");
        options.flag("--markdown", markdown_, "write Markdown, as an output that ends in .md does");
        options.text("--wavedrom", "FILE", wavedrom_, "also write a WaveDrom timing diagram");
        options.examples("  echo 15 6 5 2 10 11 6 1 10 14 9 0 11 14 1 | rssim explain --solver euclid\n");
    }

    int run(const Options& options) override {
        setup_.finish(options);
        if (json_ && markdown_) throw Error("--json and --markdown exclude each other");
        if (wavedrom_) require_distinct_outputs({output_, *wavedrom_});
        const Framing framing = setup_.framing();
        const Plan plan = narrowed(make_plan(framing.code(), setup_.design()));
        const FileWord word = read_word(Input(file_), format_, framing, word_, plan.erasures);
        FramedWord framed(framing, word, format_.low_first, block_);
        const std::optional<Word> sent = read_sent(framing, framed.block());
        std::vector<std::string> inputs = setup_.inputs_beside(file_);
        inputs.push_back(sent_.value_or(""));
        OutputFile output(output_, inputs);

        std::optional<OutputFile> diagram;
        if (wavedrom_) diagram.emplace(*wavedrom_, inputs);
        const Recording recording = framed.record_in(plan);
        const Notation notation(plan.code.field(), numbers_);
        const std::vector<Section> sections = framed.sections(plan, recording, notation, sent);
        const bool markdown = markdown_ || extension_of(output_) == ".md";
        output.write(json_      ? framed.json(KeyEquation(plan, recording), sections)
                     : markdown ? sections_markdown(sections)
                                : sections_text(sections));
        std::vector<OutputFile*> files{&output};
        if (diagram) files.emplace_back(&*diagram)->write(wavedrom(plan, recording, notation));
        commit_together(files);
        return exit_done;
    }

private:
    static Plan narrowed(const Plan& plan) {
        Design design = plan.design;
        design.lanes = design.solvers = 1;
        design.fifo_depth = design.delay_depth = 0;
        Plan narrow = make_plan(plan.code, design);
        if (narrow.lanes < plan.lanes || plan.design.solvers > 1)
            notice("the tables show this design with one lane and one solver");
        return narrow;
    }

    static FileWord read_word(const Input& input, const FileFormat& format, const Framing& framing,
                              std::uint64_t number, bool erasures) {
        WordReader reader(input, framing.code().field(), framing.word_length(), format);
        FileWord word;
        for (std::uint64_t read = 0; read < number; ++read) {
            if (!reader.next(word))
                throw Error(input.name(), ": there is no word ", number, ": it holds ", read,
                            read == 1 ? " word of " : " words of ", framing.word_length(), " symbols");
        }
        if (!erasures && (word.any_erased() || !framing.punctured().empty()))
            refuse_erasure(reader.place(word.line));
        return word;
    }

    std::optional<Word> read_sent(const Framing& framing, unsigned block) const {
        if (!sent_) return std::nullopt;
        const bool in_file = names_a_file(*sent_);
        FileFormat format = format_;
        if (!in_file && format.form != Form::memh) format.form = Form::text;
        const FramedWord sent(framing,
                              read_word(in_file ? Input(*sent_) : Input::from_memory("--sent", *sent_),
                                        format, framing, in_file ? word_ : 1, true),
                              format_.low_first, block);
        if (sent.verdict().status() != Status::clean) {
            throw Error("--sent is not a codeword of ", framing.code().name(),
                        ": `rssim encode` makes one from a message");
        }
        return sent.codeword();
    }

    SetupOptions setup_;
    FileFormat format_;
    std::string file_ = "-";
    std::string output_ = "-";
    std::uint64_t word_ = 1;
    std::optional<unsigned> block_;
    std::optional<std::string> sent_;
    std::optional<std::string> wavedrom_;
    bool numbers_ = false;
    bool json_ = false;
    bool markdown_ = false;
};

const Registered<Explain> explain_command(40, "explain",
                                          "work one received word through each block, cycle by cycle");

}  // namespace
}  // namespace rssim
