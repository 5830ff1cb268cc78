#pragma once

#include <numbers>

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

/// The range of `diagonals_of` over all the ink.
Box diagonal_extent_of(const Outline& outline, const Job& job);

/// How far a point lies along the two diagonals of the ground.
inline glm::dvec3 diagonals_of(const glm::dvec3& point) {
  return glm::dvec3(point.x + point.z, point.x - point.z, 0) / std::numbers::sqrt2;
}

}  // namespace frond::turtle
