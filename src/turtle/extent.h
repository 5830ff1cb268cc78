#pragma once

#include "turtle/outline.h"
#include "turtle/view.h"

namespace frond::turtle {

struct Extent {
  Box reached;        ///< Ink touches each of its sides.
  Box enclosing;      ///< Holds all the ink.
  bool exact = true;  ///< The two are one.
};

enum class InkKind {
  segments,
  all_points,  ///< Surfaces too, with spheres and discs by their centres.
  all,
};

/// The box of a figure in figure units, at a cost that follows its depth and not its length.
Extent extent_of(const Outline& outline, InkKind kind, bool planar, const Job& job);

}  // namespace frond::turtle
