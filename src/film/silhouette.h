#pragma once

#include "render/camera.h"
#include "turtle/figure.h"

namespace frond::film {

struct Fitting {
  glm::dvec2 size{1, 1};
  bool any_yaw = false;  ///< The fit must hold all the way round.
  bool shadow = false;   ///< Leave room below for the shadow on the ground.
};

/// `render::fitted` for a camera in perspective, but to the figure itself rather than to its box, whose
/// corners a tree leaves empty. It costs a coarse drawing.
render::Camera fitted_closely(const render::Camera& aim, const turtle::Figure& figure, const Fitting& fitting,
                              const Job& job);

}  // namespace frond::film
