#pragma once

#include "expand/variants.h"
#include "turtle/figure.h"
#include "turtle/outline.h"
#include "turtle/painter.h"

namespace frond::turtle {

/// What a figure keeps for the ways of drawing it.
struct Figure::Parts {
  expand::SharedProgram program;
  int depth = 0;
  Legend legend;
  std::optional<expand::Fold> fold;
  std::optional<expand::Variants> variants;
  std::vector<expand::Letter> stamped;  ///< For each node of the fold or of the variants, or none.
  std::unique_ptr<Outline> outline;
  Measures measures;
  std::vector<Diagnostic> diagnostics;
  long double modules = 0;  ///< About how many the turtle is given.

  /// The part of the figure that one mark is, in the order of the word.
  double per_mark() const {
    return static_cast<double>(1 / approximate(measures.segments + measures.surfaces));
  }
};

/// Whether going down the outline serves a view better than walking the word does.
bool descends(const Figure& figure, const Request& request);

/// What a walk of `figure` may leave out.
Economy walk_economy(const Figure& figure, const Request& request);

/// `in_any_order`, if given, and then `in_turn` get each sketch.
struct SketchConsumer {
  std::function<void(const Sketch&, std::size_t slot)> in_any_order;
  std::function<void(const Sketch&, std::size_t slot)> in_turn;
};

struct Walked {
  std::uint64_t modules = 0;
  std::vector<Diagnostic> warnings;
};

/// Walks the whole word on all cores.
Walked walk_figure(const Figure::Parts& parts, bool births, const SketchConsumer& consumer, const Job& job);

}  // namespace frond::turtle
