#pragma once

#include <utility>

#include "render/camera.h"
#include "render/canvas.h"
#include "turtle/figure.h"

namespace frond::film {

/// One depth of a grammar, and the camera that is on it, in its own figure units.
struct Pose {
  const turtle::Measures* measures = nullptr;
  render::Camera camera;
};

/// How to show a figure at one instant, in the figure units of the later depth.
struct Staging {
  render::Camera camera;
  render::Style style;
  double blend = 1;
  turtle::Box box;
};

/// A whole depth. `style` is that of the animation's final depth.
Staging stage(const render::Style& style, const Pose& pose);

/// `part` of the way from one depth to the next.
/// The blend is not `part` itself: it is chosen so that ink moves evenly on the screen, however much
/// the two cameras differ. For a camera that stays still, pass it twice, through `render::in_units`.
Staging stage(const render::Style& style, const Pose& earlier, const Pose& later, double part);

/// The same poses, but a depth with nothing to fit borrows the other's camera.
std::pair<Pose, Pose> sharing_fits(Pose earlier, Pose later);

/// The cameras that follow growth from `earlier` to `later`: `aim`, fitted to each, and shared so.
std::pair<Pose, Pose> following(const render::Camera& aim, const turtle::Measures& earlier,
                                const turtle::Measures& later, glm::dvec2 size);

/// Quality, density and transparency are left at their defaults.
render::Scene scene_of(const Staging& staging, glm::dvec2 size);

}  // namespace frond::film
