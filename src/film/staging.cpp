#include "film/staging.h"

#include <cmath>

namespace frond::film {
namespace {

bool has_extent(const turtle::Measures& measures) {
  return !measures.box.empty() && measures.box.min != measures.box.max;
}

turtle::Box blend(const turtle::Box& from, const turtle::Box& to, double part) {
  if (from.empty() || to.empty()) return from.empty() ? to : from;
  return {glm::mix(from.min, to.min, part), glm::mix(from.max, to.max, part)};
}

}  // namespace

Staging stage(const render::Style& style, const Pose& pose) {
  return {pose.camera, render::weighted_for(style, *pose.measures), 1, pose.measures->box};
}

Staging stage(const render::Style& style, const Pose& earlier, const Pose& later, double part) {
  const render::Camera start =
      render::in_units(earlier.camera, earlier.measures->exponent, later.measures->exponent);
  // A point that blends by b, under a camera that blends by b too, goes the part b·w1 / mix(w0, w1, b)
  // of its way on the screen. This is the inverse of that.
  const double amount = part * start.width / (part * start.width + (1 - part) * later.camera.width);

  const double unit = start.width / earlier.camera.width;
  turtle::Box box = earlier.measures->box;
  if (!box.empty()) box = {box.min * unit, box.max * unit};
  const render::Style before =
      render::weighted_for(style, has_extent(*earlier.measures) ? *earlier.measures : *later.measures);
  Staging staging = stage(style, later);
  staging.camera = render::blend(start, later.camera, amount);
  staging.blend = amount;
  staging.box = blend(box, staging.box, amount);
  staging.style.line = std::lerp(before.line, staging.style.line, part);
  staging.style.tube = std::lerp(before.tube * unit, staging.style.tube, amount);
  return staging;
}

std::pair<Pose, Pose> sharing_fits(Pose earlier, Pose later) {
  if (!has_extent(*earlier.measures)) {
    earlier.camera = render::in_units(later.camera, later.measures->exponent, earlier.measures->exponent);
  } else if (!has_extent(*later.measures)) {
    later.camera = render::in_units(earlier.camera, earlier.measures->exponent, later.measures->exponent);
  }
  return {earlier, later};
}

std::pair<Pose, Pose> following(const render::Camera& aim, const turtle::Measures& earlier,
                                const turtle::Measures& later, glm::dvec2 size) {
  return sharing_fits({&earlier, render::fitted(aim, earlier, size)},
                      {&later, render::fitted(aim, later, size)});
}

render::Scene scene_of(const Staging& staging, glm::dvec2 size) {
  return {.view = render::view_of(staging.camera, size),
          .style = staging.style,
          .blend = staging.blend,
          .box = staging.box};
}

}  // namespace frond::film
