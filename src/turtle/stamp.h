#pragma once

#include <vector>

#include "turtle/sketch.h"

namespace frond::turtle {

/// Points as three arrays, padded so that whole vectors can be read.
template <typename Real>
struct StampPoints {
  /// No vector has more lanes than this, so a kernel writes fewer than this many points too many.
  static constexpr std::size_t kPadding = 16;

  std::vector<Real> x, y, z;  ///< `z` is empty where all lie in the plane.
};

/// What a folded symbol draws and does, from the default pose. Assumes a rigid turtle.
struct Stamp {
  Pose effect;
  std::size_t segments = 0;
  Sketch sketch;
  StampPoints<float> coarse;  ///< The ends of the segments.
  StampPoints<double> fine;
};

/// Writes the ends of the segments of `stamp` as they lie from `pose`, in vector instructions.
/// `out` must have room for `StampPoints::kPadding` points more.
void press(const Stamp& stamp, const Pose& pose, glm::vec3* out);
void press(const Stamp& stamp, const Pose& pose, glm::dvec3* out);

}  // namespace frond::turtle
