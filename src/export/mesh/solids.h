#pragma once

#include <span>

#include "export/mesh/mesh.h"

/// Each of these adds one closed surface to a part.
namespace frond::exports {

/// A place on the axis of a tube.
struct Knot {
  glm::dvec3 centre;
  double radius;
};

/// A tube through two or more knots, which are apart and bend gently, with a dome on each end.
void add_tube(Part& part, std::span<const Knot> knots, int sides);

void add_sphere(Part& part, const Knot& sphere, int sides);

/// `sheet` with a front, a back and a rim, or as it is where it is closed already.
void add_slab(Part& part, const Sheet& sheet, float thickness);

/// Of a tube of two knots.
std::size_t tube_triangles(int sides);

}  // namespace frond::exports
