#pragma once

#include "expand/stream.h"
#include "turtle/legend.h"

namespace frond::turtle {

/// What a walk must give.
enum class Detail { segments, sketch };

/// Makes stamps for the small nodes of `fold`, and adds them to `legend`.
/// Returns the letter of each node, for `StreamOptions::folded_nodes`.
std::vector<expand::Letter> stamp_nodes(Legend& legend, const expand::Fold& fold, Detail detail);

/// The same for the variants of a grammar with chance.
std::vector<expand::Letter> stamp_nodes(Legend& legend, const expand::Variants& variants, Detail detail);

/// The same for the successor of each rule, for `StreamOptions::folded_rules`. Gives bare segments only.
std::vector<expand::Letter> stamp_successors(Legend& legend);

}  // namespace frond::turtle
