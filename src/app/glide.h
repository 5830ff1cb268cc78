#pragma once

#include <algorithm>
#include <cmath>

namespace frond::app {

/// `depth` after moving toward `goal` for so long: quick from afar, gentle at the end, then exactly there.
inline double glided(double depth, double goal, double seconds) {
  constexpr double kRate = 5;            // Times the distance that is left, each second.
  constexpr double kSlowestSpeed = 1.5;  // Steps a second.
  const double left = std::abs(goal - depth);
  const double stride = std::max(kSlowestSpeed * seconds, left * -std::expm1(-kRate * seconds));
  return stride >= left ? goal : depth + std::copysign(stride, goal - depth);
}

}  // namespace frond::app
