#pragma once

#include <vector>

#include "models/gf/field.h"

namespace rssim {

/// Coefficients, lowest degree first. Results carry no leading zeros, so zero is empty.
using Polynomial = std::vector<Symbol>;

Polynomial trimmed(Polynomial p);
/// -1 for zero.
int degree(const Polynomial& p);
Polynomial add(Polynomial a, const Polynomial& b);
Polynomial multiply(const Field& field, const Polynomial& a, const Polynomial& b);
/// p mod x^terms.
Polynomial truncated(Polynomial p, unsigned terms);
Polynomial derivative(const Polynomial& p);
Symbol evaluate(const Field& field, const Polynomial& p, Symbol x);

struct Division {
    Polynomial quotient;
    Polynomial remainder;
};
/// Throws Error if the divisor is zero.
Division divide(const Field& field, Polynomial dividend, const Polynomial& divisor);

}  // namespace rssim
