#include "film/silhouette.h"

#include <algorithm>
#include <cmath>
#include <glm/vec4.hpp>
#include <numbers>

#include "render/sun.h"

namespace frond::film {
namespace {

constexpr int kHeights = 64;
constexpr int kBearings = 32;
constexpr double kOutlinePixels = 192;
/// Of the picture's shorter side, on each edge.
constexpr double kCloseMargin = 0.06;

double radius_of(const glm::dvec3& point) { return std::hypot(point.x, point.z); }

/// How far the furthest of `points` lies along `gauge`; with `any_yaw`, once it is turned to face that way.
double reach_along(const Silhouette& points, const glm::dvec3& gauge, bool any_yaw) {
  const double across = radius_of(gauge);
  double most = -std::numeric_limits<double>::infinity();
  for (const glm::dvec3& point : points) {
    most = std::max(most, any_yaw ? radius_of(point) * across + point.y * gauge.y : glm::dot(point, gauge));
  }
  return most;
}

}  // namespace

// At each height and bearing, it keeps the point that is furthest from the upright axis.
Silhouette silhouette_of(const turtle::Figure& figure, const Job& job) {
  const turtle::Box& box = figure.measures().box;
  if (box.empty() || box.min == box.max) return {};
  const double diagonal = glm::length(box.size());
  Silhouette points(std::size_t{kHeights} * kBearings, glm::dvec3(0));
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

render::Camera fitted(const render::Camera& aim, const turtle::Measures& measures,
                      const Silhouette& silhouette, const Fitting& fitting) {
  render::Camera camera = render::fitted(aim, measures, fitting.size);
  if (!aim.perspective || silhouette.empty()) return camera;

  const turtle::View view = render::view_of(camera, fitting.size);
  const glm::dvec3 toward = view.toward_eye() * view.pixel / view.eye_distance;
  const glm::dvec3 sun = render::toward_sun(view);
  const glm::dvec2 room = fitting.size / 2.0 - kCloseMargin * std::min(fitting.size.x, fitting.size.y);
  const double half_width = measures.sets_width ? measures.max_width / 2 : 0;
  // The pixel that just brings everything within the edge that lies toward `side`, at `distance`.
  const auto pixel_for = [&](const glm::dvec3& side, double distance, bool with_shadow) {
    const glm::dvec3 gauge = side / distance + toward;
    double most = reach_along(silhouette, gauge, fitting.any_yaw);
    if (with_shadow) {
      // A shadow moves along the gauge in proportion to the height that casts it.
      const double slide = glm::dot(sun, gauge) / sun.y;
      most = std::max(most, reach_along(silhouette, gauge - glm::dvec3(0, slide, 0), fitting.any_yaw) -
                                slide * measures.box.size().y / 2);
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
