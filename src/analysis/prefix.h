#pragma once

#include "analysis/effort.h"
#include "analysis/system.h"

namespace frond::analysis {

/// Whether the system has exactly one word at each depth.
bool has_no_choice(const System& system);

/// Whether, from some depth on, each word of a system with no choice is a prefix of the next.
/// Either answer is a proof. Where it finds none, it goes on until `effort` is used up.
bool words_become_prefixes(const System& system, Effort& effort);

}  // namespace frond::analysis
