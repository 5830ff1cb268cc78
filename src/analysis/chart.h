#pragma once

#include <optional>

#include "analysis/effort.h"
#include "analysis/system.h"

namespace frond::analysis {

/// A word to look for. Letters that are spelt alike are of one kind.
struct Sought {
  std::vector<std::uint32_t> kinds;           ///< Of each of its modules.
  std::vector<std::uint32_t> kind_of_letter;  ///< Of each letter of the system.
};

/// The words of a derivation with the fewest steps, or nothing if there is none.
/// It is exact even where rules erase, and its cost is a power of the word's length.
std::optional<std::vector<Letters>> derive_by_chart(const System& system, const Sought& word, Effort& effort);

}  // namespace frond::analysis
