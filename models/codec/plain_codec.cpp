#include "models/codec/plain_codec.h"

#include <algorithm>

namespace rssim {

Word PlainCodec::codeword(const Symbol* message) const {
    Polynomial p = code_.polynomial_of(message, code_.k());
    if (!code_.systematic()) return code_.word_of(multiply(code_.field(), p, code_.generator()), code_.n());
    p.insert(p.begin(), code_.r(), 0);
    return code_.word_of(add(p, divide(code_.field(), p, code_.generator()).remainder), code_.n());
}

Decoding PlainCodec::work_through(const Symbol* word, const std::uint8_t* erased) const {
    const Field& field = code_.field();
    const unsigned r = code_.r();
    Decoding d;

    const Polynomial received = code_.polynomial_of(word, code_.n());
    for (unsigned i = 0; i < r; ++i) d.syndromes.push_back(evaluate(field, received, code_.root(i)));

    std::vector<unsigned> erasures;
    for (unsigned index = 0; erased != nullptr && index < code_.n(); ++index) {
        if (erased[index] != 0) erasures.push_back(index);
    }
    d.verdict.failed = erasures.size() > r;
    if (d.verdict.failed) return d;

    berlekamp_massey(erasures, d);
    d.evaluator = truncated(multiply(field, d.locator, d.syndromes), r);

    // Only the n symbols that were sent are tried, so a root in a shortened code's gap is a missing root.
    for (unsigned index = 0; index < code_.n(); ++index) {
        if (evaluate(field, d.locator, field.inverse(locator_of(index))) == 0) d.roots.push_back(index);
    }
    const std::size_t errors = d.length - erasures.size();
    d.verdict.failed = 2 * errors + erasures.size() > r || d.roots.size() != d.length;
    if (d.verdict.failed) return d;

    for (const unsigned index : d.roots) d.corrections.push_back({index, code_.to_wire(forney(d, index))});
    d.verdict.corrections = d.length;
    return d;
}

// Massey's shortest shift register, started from the erasures' locator as Blahut does.
void PlainCodec::berlekamp_massey(const std::vector<unsigned>& erasures, Decoding& d) const {
    const Field& field = code_.field();
    const auto s = static_cast<unsigned>(erasures.size());
    d.locator = {1};
    for (const unsigned index : erasures) d.locator = multiply(field, d.locator, {1, locator_of(index)});
    d.length = s;

    Polynomial previous = d.locator;  // the locator before its last growth, over its discrepancy then
    for (unsigned step = s; step < code_.r(); ++step) {
        Symbol discrepancy = 0;
        for (unsigned i = 0; i < d.locator.size() && i <= step; ++i) {
            discrepancy ^= field.multiply(d.locator[i], d.syndromes[step - i]);
        }
        d.discrepancies.push_back(discrepancy);
        previous.insert(previous.begin(), 0);
        if (discrepancy == 0) continue;

        Polynomial updated = add(d.locator, multiply(field, {discrepancy}, previous));
        if (2 * d.length <= step + s) {
            previous = multiply(field, {field.inverse(discrepancy)}, d.locator);
            d.length = step + 1 + s - d.length;
        }
        d.locator = std::move(updated);
    }
}

Symbol PlainCodec::forney(const Decoding& d, unsigned index) const {
    const Field& field = code_.field();
    const Symbol x = field.inverse(locator_of(index));
    const Symbol ratio =
        field.divide(evaluate(field, d.evaluator, x), evaluate(field, derivative(d.locator), x));
    return field.multiply(field.power(locator_of(index), 1 - std::int64_t{code_.fcr()}), ratio);
}

void PlainCodec::encode(const Symbol* messages, Symbol* words, std::size_t count) {
    require_symbols(code_.m(), messages, code_.k() * count);
    for (std::size_t i = 0; i < count; ++i) {
        const Word word = codeword(messages + i * code_.k());
        std::copy(word.begin(), word.end(), words + i * code_.n());
    }
}

void PlainCodec::decode(Symbol* words, const std::uint8_t* erased, Verdict* verdicts, std::size_t count) {
    require_symbols(code_.m(), words, code_.n() * count);
    for (std::size_t i = 0; i < count; ++i) {
        Symbol* word = words + i * code_.n();
        const Decoding d = work_through(word, erased == nullptr ? nullptr : erased + i * code_.n());
        for (const Correction& correction : d.corrections) word[correction.index] ^= correction.value;
        verdicts[i] = d.verdict;
    }
}

}  // namespace rssim
