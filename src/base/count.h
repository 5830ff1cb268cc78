#pragma once

#include <gmpxx.h>

#include <string>

namespace frond {

/// An exact count of symbols or segments, which soon outgrows every built-in type.
using Count = mpz_class;

/// The nearest long double, or infinity.
long double approximate(const Count& count);

/// "1,488", or "2.41 × 10⁶⁰" past twelve digits.
std::string readable_count(const Count& count);

}  // namespace frond
