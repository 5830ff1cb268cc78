#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/facts.h"

namespace frond::analysis {

/// One fact, put into words for a reader who may not know the term.
struct Term {
  std::string name;
  std::string value;
  std::string meaning;  ///< One line. Where the value is unknown, the reason.
};

std::vector<Term> terms_of(const Facts& facts);

std::string_view name_of(ContextSides sides);
std::string_view name_of(Growth::Kind kind);

/// Such as "exponential, rate 1.618034".
std::string describe(const Growth& growth);

}  // namespace frond::analysis
