#include "film/silhouette.h"

#include <algorithm>
#include <cmath>
#include <glm/vec4.hpp>
#include <numbers>
#include <vector>

#include "base/degrees.h"
#include "render/sun.h"

namespace frond::film {
namespace {

constexpr int kHeights = 64;
constexpr int kBearings = 32;
constexpr double kOutlinePixels = 192;
/// Of the picture's shorter side, on each edge.
constexpr double kCloseMargin = 0.06;

double radius_of(const glm::dvec3& point) { return std::hypot(point.x, point.z); }

/// From the centre of the figure's box: at each height and bearing, the point furthest from its axis.
std::vector<glm::dvec3> outermost_points(const turtle::Figure& figure, const Job& job) {
  const turtle::Box& box = figure.measures().box;
  const double diagonal = glm::length(box.size());
  std::vector<glm::dvec3> points(std::size_t{kHeights} * kBearings, glm::dvec3(0));
  const auto slot = [](double part, int count) {
    return std::clamp(static_cast<int>(part * count), 0, count - 1);
  };
  const auto sink = [&](const turtle::Chunk& chunk) {
    const auto add = [&](const glm::vec3& place, double reach) {
      glm::dvec3 point = chunk.origin - box.centre() + chunk.unit * glm::dvec3(place);
      if (reach > 0) point *= 1 + reach * chunk.unit / std::max(glm::length(point), 1e-9 * diagonal);
      const double bearing = std::atan2(point.z, point.x) / (2 * std::numbers::pi) + 0.5;
      const double height = point.y / std::max(box.size().y, 1e-9 * diagonal) + 0.5;
      glm::dvec3& kept = points[slot(height, kHeights) * kBearings + slot(bearing, kBearings)];
      if (radius_of(point) >= radius_of(kept)) kept = point;
    };
    for (const turtle::Segment& segment : chunk.marks.segments) {
      add(segment.from, 0);
      add(segment.to, 0);
    }
    for (const turtle::Sphere& sphere : chunk.marks.spheres) add(sphere.centre, sphere.diameter / 2);
    for (const turtle::Vertex& vertex : chunk.marks.vertices) add(vertex.position, 0);
  };
  const turtle::View view{
      .centre = box.centre(), .pixel = diagonal / kOutlinePixels, .size = glm::dvec2(kOutlinePixels)};
  figure.draw({.dress = {.widths_in_lines = true}, .view = view, .tolerance = 1, .budget = 50'000}, sink,
              job);
  points.emplace_back(0, box.size().y / 2, 0);
  points.emplace_back(0, -box.size().y / 2, 0);
  return points;
}

/// Each point all the way round the axis.
std::vector<glm::dvec3> revolved(const std::vector<glm::dvec3>& points) {
  std::vector<glm::dvec3> rings;
  for (int step = 0; step < kBearings; ++step) {
    const CosSin around = cos_sin(360.0 * step / kBearings);
    for (const glm::dvec3& point : points) {
      rings.emplace_back(radius_of(point) * around.cos, point.y, radius_of(point) * around.sin);
    }
  }
  return rings;
}

}  // namespace

render::Camera fitted_closely(const render::Camera& aim, const turtle::Figure& figure, const Fitting& fitting,
                              const Job& job) {
  const turtle::Measures& measures = figure.measures();
  render::Camera camera = render::fitted(aim, measures, fitting.size);
  if (measures.box.empty() || measures.box.min == measures.box.max) return camera;
  std::vector<glm::dvec3> points = outermost_points(figure, job);
  if (fitting.any_yaw) points = revolved(points);

  const turtle::View view = render::view_of(camera, fitting.size);
  const glm::dvec3 toward = view.toward_eye() * view.pixel / view.eye_distance;
  const glm::dvec3 sun = render::toward_sun(view);
  const glm::dvec2 room = fitting.size / 2.0 - kCloseMargin * std::min(fitting.size.x, fitting.size.y);
  const double half_width = measures.sets_width ? measures.max_width / 2 : 0;
  // The pixel that just brings everything within the edge that lies toward `side`, at `distance`.
  const auto pixel_for = [&](const glm::dvec3& side, double distance, bool with_shadow) {
    const glm::dvec3 gauge = side / distance + toward;
    double most = -std::numeric_limits<double>::infinity();
    for (const glm::dvec3& point : points) {
      const double height = with_shadow ? point.y + measures.box.size().y / 2 : 0;
      most = std::max({most, glm::dot(point, gauge), glm::dot(point - sun * (height / sun.y), gauge)});
    }
    return most + half_width / distance - glm::dot(camera.centre - measures.box.centre(), gauge);
  };
  const auto sides = [&] {
    return glm::dvec4(pixel_for(view.right, room.x, false), pixel_for(-view.right, room.x, false),
                      pixel_for(view.up, room.y, false), pixel_for(-view.up, room.y, fitting.shadow));
  };
  // A camera that orbits must stay on the axis.
  const glm::dvec4 before = sides();
  const glm::dvec2 shift = room * glm::dvec2(before[0] - before[1], before[2] - before[3]) / 2.0;
  camera.centre +=
      fitting.any_yaw ? glm::dvec3(0, shift.y * view.up.y, 0) : view.right * shift.x + view.up * shift.y;
  const glm::dvec4 after = sides();
  camera.width = std::max({after[0], after[1], after[2], after[3]}) * fitting.size.x;
  return camera;
}

}  // namespace frond::film
