#pragma once

#include <optional>
#include <utility>

namespace frond::analysis {

class Effort;
struct System;

/// How the length of the word behaves in the long run.
struct Growth {
  enum class Kind { dies, bounded, polynomial, exponential };

  Kind kind = Kind::dies;
  int degree = 0;   ///< Of a polynomial.
  double rate = 0;  ///< The factor for each step, of an exponential.

  auto operator<=>(const Growth&) const = default;
};

/// No derivation of the system grows more slowly than the first of these, or faster than the second.
std::pair<Growth, Growth> growth_bounds(const System& system, Effort& effort);

}  // namespace frond::analysis
