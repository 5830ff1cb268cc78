#include "render/projection.h"

namespace frond::render {

glm::dvec3 Projection::turn(const glm::dvec3& direction) const {
  return {glm::dot(direction, view.right), -glm::dot(direction, view.up),
          glm::dot(direction, view.toward_eye())};
}

glm::dmat4 Projection::matrix(const glm::dvec3& origin, double unit) const {
  const auto column = [&](const glm::dvec3& offset, double weight) {
    const glm::dvec3 eye = turn(offset) * scale();
    const double w = weight - eye.z * convergence();
    return glm::dvec4(glm::dvec2(eye) + principal * w, eye.z, w);
  };
  return {column({unit, 0, 0}, 0), column({0, unit, 0}, 0), column({0, 0, unit}, 0),
          column(origin - view.centre, 1)};
}

Projection project_tile(const turtle::View& view, const Rect& tile, int samples) {
  const double count = samples;
  return {view, count, (view.size / 2.0 - glm::dvec2(tile.corner)) * count, tile.size * samples};
}

}  // namespace frond::render
