#include "models/gf/polynomial.h"

#include <algorithm>

#include "models/base/error.h"

namespace rssim {

int degree(const Polynomial& p) {
    int top = static_cast<int>(p.size()) - 1;
    while (top >= 0 && p[top] == 0) --top;
    return top;
}

Polynomial trimmed(Polynomial p) {
    p.resize(degree(p) + 1);
    return p;
}

Polynomial add(Polynomial a, const Polynomial& b) {
    a.resize(std::max(a.size(), b.size()));
    for (std::size_t i = 0; i < b.size(); ++i) a[i] ^= b[i];
    return trimmed(std::move(a));
}

Polynomial multiply(const Field& field, const Polynomial& a, const Polynomial& b) {
    Polynomial product(a.size() + b.size());
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (a[i] == 0) continue;
        for (std::size_t j = 0; j < b.size(); ++j) product[i + j] ^= field.multiply(a[i], b[j]);
    }
    return trimmed(std::move(product));
}

Polynomial truncated(Polynomial p, unsigned terms) {
    if (p.size() > terms) p.resize(terms);
    return trimmed(std::move(p));
}

Polynomial derivative(const Polynomial& p) {
    // In characteristic 2 the even terms vanish.
    Polynomial result(p.size());
    for (std::size_t i = 1; i < p.size(); i += 2) result[i - 1] = p[i];
    return trimmed(std::move(result));
}

Symbol evaluate(const Field& field, const Polynomial& p, Symbol x) {
    Symbol sum = 0;
    for (auto term = p.rbegin(); term != p.rend(); ++term) sum = field.multiply(sum, x) ^ *term;
    return sum;
}

Division divide(const Field& field, Polynomial dividend, const Polynomial& divisor) {
    const int top = degree(divisor);
    if (top < 0) throw Error("a polynomial's divisor must not be zero");
    Polynomial quotient(dividend.size());
    for (int shift = degree(dividend) - top; shift >= 0; --shift) {
        quotient[shift] = field.divide(dividend[shift + top], divisor[top]);
        for (int i = 0; i <= top; ++i) dividend[shift + i] ^= field.multiply(quotient[shift], divisor[i]);
    }
    return {trimmed(std::move(quotient)), trimmed(std::move(dividend))};
}

}  // namespace rssim
