#include "tb/app/files/conventions.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <tuple>

#include "models/base/error.h"
#include "models/base/limits.h"
#include "models/codec/plain_codec.h"

namespace rssim {
namespace {

constexpr double false_alarm = 1e-3;
constexpr double most_multiplications = 6e7;
constexpr unsigned words_before_giving_up = 3;

struct Variant {
    unsigned poly;
    unsigned alpha;
    unsigned fcr;
    unsigned prim;
    Basis basis;

    auto key() const { return std::tie(poly, alpha, fcr, prim, basis); }
    bool operator<(const Variant& other) const { return key() < other.key(); }
};

/// The polynomials of degree m in which 2 is primitive, and the field of AES, in which it is not.
std::vector<std::pair<unsigned, unsigned>> fields_near(const Field& own) {
    const unsigned m = own.m();
    std::vector<std::pair<unsigned, unsigned>> fields{{own.poly(), own.alpha()}, {Field::default_poly(m), 2}};
    if (m == 8) fields.emplace_back(0x11b, 3);
    for (unsigned poly = own.size() + 1; poly < 2 * own.size() && fields.size() < limits::max_hint_fields;
         poly += 2) {
        if (Field::irreducible(poly)) fields.emplace_back(poly, 2);  // resolve() refuses the rest
    }
    return fields;
}

/// Likeliest first, with repeats.
std::vector<Variant> variants_of(const Code& code) {
    const CodeParameters& p = code.parameters();
    const unsigned order = code.field().order();
    const Variant own{*p.poly, p.alpha, p.fcr, p.prim, p.basis};
    const std::vector<unsigned> usual_fcrs{p.fcr, 0, 1};
    std::vector<Variant> all;
    all.reserve(limits::max_hint_exponents);
    for (const unsigned fcr : usual_fcrs) all.push_back({own.poly, own.alpha, fcr, own.prim, own.basis});
    for (const Basis basis : {Basis::conventional, Basis::dual}) {
        all.push_back({own.poly, own.alpha, own.fcr, own.prim, basis});
        if (code.m() == 8) all.push_back({0x187, 2, 128 - code.t(), 11, basis});  // CCSDS
    }
    for (const auto& [poly, alpha] : fields_near(code.field())) {
        for (const unsigned fcr : usual_fcrs)
            all.push_back({poly, alpha, fcr, fcr == p.fcr ? p.prim : 1, Basis::conventional});
        all.push_back({poly, alpha, p.fcr, 1, Basis::conventional});
    }
    for (unsigned fcr = 2; fcr < std::min(order, limits::max_hint_exponents); ++fcr)
        all.push_back({own.poly, own.alpha, fcr, own.prim, own.basis});
    for (unsigned prim = 1; prim < std::min(order, limits::max_hint_exponents); ++prim) {
        for (const unsigned fcr : usual_fcrs) {
            if (std::gcd(prim, order) == 1) all.push_back({own.poly, own.alpha, fcr, prim, own.basis});
        }
    }
    return all;
}

std::vector<std::string> changes(const Variant& variant, const CodeParameters& from, bool reversed,
                                 bool low_first) {
    std::vector<std::string> options;
    if (variant.poly != *from.poly) options.push_back(fmt::format("--poly {:#x}", variant.poly));
    if (variant.alpha != from.alpha) options.push_back(join("--alpha ", variant.alpha));
    if (variant.fcr != from.fcr) options.push_back(join("--fcr ", variant.fcr));
    if (variant.prim != from.prim) options.push_back(join("--prim ", variant.prim));
    if (variant.basis != from.basis)
        options.emplace_back(variant.basis == Basis::dual ? "--basis dual" : "--basis conventional");
    if (reversed) options.emplace_back(low_first ? "no --low-first" : "--low-first");
    return options;
}

double log_choose(double n, double k) {
    return std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1);
}

/// The logarithm of about the chance that a random word lies this near a codeword.
double log_chance(const Framing& framing, unsigned errors, unsigned erasures) {
    const double log_size = std::log(framing.code().field().size());
    const double checks = framing.word_length() - framing.message_length() - erasures;
    return std::min(0.0, log_choose(framing.word_length() - erasures, errors) + (errors - checks) * log_size +
                             std::log(2.0));
}

struct Trial {
    unsigned decoded = 0;
    double log_chance = 0;
    std::vector<std::string> options{};
    Variant variant{};
    bool reversed = false;
    std::size_t oddness = 0;  ///< low for few changes, to values that are in common use
};

void reverse(FileWord& word) {
    std::reverse(word.symbols.begin(), word.symbols.end());
    std::reverse(word.erased.begin(), word.erased.end());
}

Trial try_words(const Framing& full, const std::vector<FileWord>& words, bool reversed, double& work) {
    PlainCodec codec(full.code());
    Trial trial;
    for (unsigned i = 0; i < words.size() && (trial.decoded > 0 || i < words_before_giving_up); ++i) {
        FileWord word = words[i];
        if (reversed) reverse(word);
        std::optional<Framing> shortened;
        if (const std::size_t missing = full.word_length() - word.symbols.size())
            shortened = full.shortened_to(full.message_length() - missing);
        const Framing& framing = shortened ? *shortened : full;
        Verdict verdict;
        framing.decode(codec, word.symbols.data(), word.erased.data(), &verdict, 1);
        work += 2.0 * framing.blocks() * framing.code().n() * framing.code().r();
        if (verdict.failed) continue;
        const auto erasures = static_cast<unsigned>(std::count(word.erased.begin(), word.erased.end(), 1));
        ++trial.decoded;
        trial.log_chance += log_chance(framing, verdict.corrections - erasures, erasures);
    }
    trial.log_chance += log_choose(static_cast<double>(words.size()), trial.decoded);
    return trial;
}

std::optional<Framing> framing_of(CodeChoice choice, const Variant& variant) {
    std::tie(choice.poly, choice.alpha, choice.fcr, choice.prim, choice.basis) = variant.key();
    try {
        return resolve(choice);
    } catch (const Error&) {
        return std::nullopt;
    }
}

/// A word that repeats is no further evidence.
std::vector<FileWord> distinct(std::vector<FileWord> words) {
    std::set<Word> seen;
    words.erase(std::remove_if(words.begin(), words.end(),
                               [&](const FileWord& word) { return !seen.insert(word.symbols).second; }),
                words.end());
    return words;
}

bool convinces(const Trial& trial, std::size_t words, std::size_t trials) {
    return 2 * std::size_t{trial.decoded} > words &&
           trial.log_chance <= std::log(false_alarm / static_cast<double>(trials));
}

/// Reversing a word inverts its roots, which gives this variant's codewords.
Variant mirrored(Variant variant, const Code& code) {
    const unsigned order = code.field().order();
    variant.fcr = (order - (variant.fcr + code.r() - 1) % order) % order;
    return variant;
}

std::size_t oddness(const Trial& trial, const Code& code) {
    const Variant& v = trial.variant;
    const bool ccsds = v.prim == 11 && v.fcr == 128 - code.t();
    const bool odd_fcr = v.fcr > 1 && v.fcr != code.fcr() && !ccsds;
    const bool odd_prim = v.prim > 1 && v.prim != code.parameters().prim && !ccsds;
    return trial.options.size() + (odd_fcr ? 2 : 0) + (odd_prim ? 3 : 0);
}

std::string spelt(const Trial& trial) {
    return fmt::format("{}", fmt::join(trial.options, " "));
}

std::optional<Convention> other_roots(const CodeChoice& choice, const Code& code, bool low_first,
                                      const std::vector<FileWord>& failed) {
    std::set<Variant> tried;
    std::vector<Trial> trials;
    double work = 0;
    const auto attempt = [&](Variant variant) {
        if (!tried.insert(variant).second) return;
        work += 8.0 * code.field().size() + 2.0 * code.r() * code.r();
        const std::optional<Framing> framing = framing_of(choice, variant);
        for (const bool reversed : {false, true}) {
            if (!framing) break;
            Trial trial = try_words(*framing, failed, reversed, work);
            trial.options = changes(variant, code.parameters(), reversed, low_first);
            trial.variant = variant;
            trial.reversed = reversed;
            trial.oddness = oddness(trial, code);
            if (trial.decoded > 0) trials.push_back(std::move(trial));
        }
    };
    const auto rank = [&] {
        const auto weak = [&](const Trial& trial) {
            return !convinces(trial, failed.size(), 2 * tried.size());
        };
        trials.erase(std::remove_if(trials.begin(), trials.end(), weak), trials.end());
        std::stable_sort(trials.begin(), trials.end(), [](const Trial& a, const Trial& b) {
            return std::pair(a.log_chance, a.oddness) < std::pair(b.log_chance, b.oddness);
        });
        return !trials.empty();
    };
    for (const Variant& variant : variants_of(code)) {
        if (work <= most_multiplications) attempt(variant);
    }
    if (rank()) attempt(mirrored(trials[0].variant, code));
    if (!rank()) return std::nullopt;
    const Trial& best = trials[0];
    const auto twin = std::find_if(trials.begin(), trials.end(), [&](const Trial& trial) {
        return trial.reversed != best.reversed && trial.log_chance == best.log_chance;
    });
    return Convention{spelt(best), twin == trials.end() ? "" : spelt(*twin), best.decoded,
                      static_cast<unsigned>(failed.size())};
}

/// The same symbols of the file, cut into the words of another framing.
std::vector<FileWord> recut(const FileSample& sample, const Framing& framing, bool low_first) {
    std::vector<FileWord> frames(1);
    for (FileWord word : sample.first_words) {
        if (low_first) reverse(word);
        for (std::size_t i = 0; i < word.symbols.size(); ++i) {
            if (frames.back().symbols.size() == framing.word_length()) frames.emplace_back();
            frames.back().symbols.push_back(word.symbols[i]);
            frames.back().erased.push_back(word.erased[i]);
        }
    }
    const std::size_t missing = framing.word_length() - frames.back().symbols.size();
    if (missing > 0 && (!sample.whole_file || missing >= framing.message_length())) frames.pop_back();
    if (low_first) std::for_each(frames.begin(), frames.end(), reverse);
    return distinct(std::move(frames));
}

std::optional<Convention> other_depth(CodeChoice choice, const Framing& own, bool low_first,
                                      const FileSample& sample) {
    double work = 0;
    // A file may begin with zeros, which decode at any depth.
    if (2 * std::size_t{try_words(own, sample.first_words, false, work).decoded} > sample.first_words.size())
        return std::nullopt;
    const CodeParameters& p = own.code().parameters();
    for (unsigned depth = 1; depth <= limits::max_hint_interleave && work <= most_multiplications; ++depth) {
        choice.interleave = depth;
        const std::optional<Framing> framing = framing_of(choice, {*p.poly, p.alpha, p.fcr, p.prim, p.basis});
        if (!framing || framing->blocks() == own.blocks()) continue;
        const std::vector<FileWord> frames = recut(sample, *framing, low_first);
        const Trial trial = try_words(*framing, frames, false, work);
        if (convinces(trial, frames.size(), limits::max_hint_interleave))
            return Convention{join("--interleave ", depth), "", trial.decoded,
                              static_cast<unsigned>(frames.size())};
    }
    return std::nullopt;
}

}  // namespace

std::optional<Convention> find_convention(const CodeChoice& choice, bool low_first,
                                          const FileSample& sample) {
    const Framing own = resolve(choice);
    const Code& code = own.code();
    if (sample.first_failures.empty() || 2.0 * own.blocks() * code.n() * code.r() > most_multiplications)
        return std::nullopt;
    if (auto found = other_roots(choice, code, low_first, distinct(sample.first_failures))) return found;
    return other_depth(choice, own, low_first, sample);
}

}  // namespace rssim
