#include "export/mesh/solids.h"

#include <glm/geometric.hpp>

#include "base/degrees.h"

namespace frond::exports {
namespace {

/// Bands from the end of a tube to its pole.
int dome_bands(int sides) { return std::max(1, sides / 4); }

/// The directions to the corners of a regular polygon. A sphere has twice the sides of a tube.
std::span<const CosSin<double>> polygon_of(int sides) {
  static const auto polygons = [] {
    std::vector<std::vector<CosSin<double>>> all(2 * kMostSides + 1);
    for (int count = 1; count < std::ssize(all); ++count) {
      for (int i = 0; i < count; ++i) all[count].push_back(cos_sin(360.0 * i / count));
    }
    return all;
  }();
  return polygons.at(sides);
}

/// Builds a surface ring by ring, from one pole to the other.
class Lathe {
 public:
  Lathe(Part& part, int sides, const glm::dvec3& axis)
      : part_(part), sides_(sides), polygon_(polygon_of(sides)), axis_(axis) {
    across_ =
        glm::normalize(glm::cross(axis, std::abs(axis.z) < 0.9 ? glm::dvec3(0, 0, 1) : glm::dvec3(0, 1, 0)));
  }

  /// From the pole behind `knot` up to the ring round it, but without that.
  void open(const Knot& knot, int bands) {
    const std::uint32_t pole = part_.add_vertex(knot.centre - knot.radius * axis_, -axis_);
    for (int i = 0; i < sides_; ++i)
      part_.triangles.push_back({pole, corner(pole + 1, i + 1), corner(pole + 1, i)});
    for (int band = bands - 1; band > 0; --band) ring(knot, -90.0 * band / bands);
  }

  void close(const Knot& knot, int bands) {
    for (int band = 1; band < bands; ++band) ring(knot, 90.0 * band / bands);
    const std::uint32_t pole = part_.add_vertex(knot.centre + knot.radius * axis_, axis_);
    for (int i = 0; i < sides_; ++i)
      part_.triangles.push_back({pole, corner(latest_, i), corner(latest_, i + 1)});
  }

  /// The circle at `latitude` degrees on the sphere about `knot`.
  void ring(const Knot& knot, double latitude = 0) {
    const std::uint32_t first = part_.positions.size();
    const auto lift = cos_sin(latitude);
    const glm::dvec3 beside = glm::cross(axis_, across_);
    for (int i = 0; i < sides_; ++i) {
      const CosSin<double> turn = polygon_[i];
      const glm::dvec3 normal = lift.cos * (turn.cos * across_ + turn.sin * beside) + lift.sin * axis_;
      part_.add_vertex(knot.centre + knot.radius * normal, normal);
      if (latest_ == 0) continue;
      part_.triangles.push_back({corner(latest_, i), corner(latest_, i + 1), corner(first, i + 1)});
      part_.triangles.push_back({corner(latest_, i), corner(first, i + 1), corner(first, i)});
    }
    latest_ = first;
  }

  /// Turns the axis without twisting about it.
  void steer(const glm::dvec3& axis) {
    axis_ = axis;
    across_ = glm::normalize(across_ - glm::dot(across_, axis) * axis);
  }

 private:
  std::uint32_t corner(std::uint32_t ring, int side) const { return ring + (side == sides_ ? 0 : side); }

  Part& part_;
  int sides_;
  std::span<const CosSin<double>> polygon_;
  glm::dvec3 axis_;
  glm::dvec3 across_;
  std::uint32_t latest_ = 0;  ///< The first vertex of the last ring. A pole always comes before one.
};

std::vector<glm::vec3> vertex_normals(const Sheet& sheet) {
  std::vector<glm::dvec3> sums(sheet.positions.size(), glm::dvec3(0));
  for (const Triangle& triangle : sheet.triangles) {
    const auto at = [&](int corner) { return glm::dvec3(sheet.positions[triangle[corner]]); };
    for (const std::uint32_t corner : triangle) sums[corner] += glm::cross(at(1) - at(0), at(2) - at(0));
  }
  std::vector<glm::vec3> normals(sums.size(), {0, 0, 1});
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (glm::length(sums[i]) > 0) normals[i] = glm::normalize(sums[i]);
  }
  return normals;
}

}  // namespace

void add_tube(Part& part, std::span<const Knot> knots, int sides) {
  const auto heading = [&](std::size_t from) {
    return glm::normalize(knots[from + 1].centre - knots[from].centre);
  };
  Lathe lathe(part, sides, heading(0));
  lathe.open(knots.front(), dome_bands(sides));
  lathe.ring(knots.front());
  for (std::size_t i = 1; i < knots.size(); ++i) {
    lathe.steer(i + 1 < knots.size() ? glm::normalize(heading(i - 1) + heading(i)) : heading(i - 1));
    lathe.ring(knots[i]);
  }
  lathe.close(knots.back(), dome_bands(sides));
}

void add_sphere(Part& part, const Knot& sphere, int sides) {
  Lathe lathe(part, sides, {0, 1, 0});
  lathe.open(sphere, dome_bands(sides));
  lathe.ring(sphere);
  lathe.close(sphere, dome_bands(sides));
}

void add_slab(Part& part, const Sheet& sheet, float thickness) {
  const std::vector<DirectedEdge> rim = rim_of(sheet.triangles);
  const std::vector<glm::vec3> normals = vertex_normals(sheet);
  const auto add_face = [&](float side) {
    const std::uint32_t first = part.positions.size();
    for (std::size_t i = 0; i < normals.size(); ++i) {
      part.add_vertex(sheet.positions[i] + normals[i] * (rim.empty() ? 0 : side * thickness / 2),
                      side * normals[i]);
    }
    for (const Triangle& t : sheet.triangles) {
      part.triangles.push_back({first + t[0], first + t[side > 0 ? 1 : 2], first + t[side > 0 ? 2 : 1]});
    }
    return first;
  };
  const std::uint32_t front = add_face(1);
  if (rim.empty()) return;
  const std::uint32_t back = add_face(-1);
  for (const auto& [from, to] : rim) {
    part.triangles.push_back({front + to, front + from, back + from});
    part.triangles.push_back({front + to, back + from, back + to});
  }
}

std::size_t tube_triangles(int sides) { return std::size_t{4} * sides * dome_bands(sides); }

}  // namespace frond::exports
