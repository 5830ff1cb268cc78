#include "app/viewer/steering.h"

#include <algorithm>

namespace frond::app {
namespace {

/// The wheel cannot shrink a figure to a speck, nor go past where doubles give out.
constexpr double kLeastZoom = 1.0 / 32;
constexpr double kMostZoom = 1e14;

Shot through(const Rig& rig, const Picture& shown) {
  Shot shot = shown.shot;
  shot.rig = rig;
  return shot;
}

}  // namespace

Rig panned(const Rig& rig, const Picture& shown, glm::dvec2 pixels) {
  Rig moved = shown.cast.rows ? rig : holding(shown.cast, through(rig, shown));
  if (shown.cast.rows) {
    moved.cells = panned(rig.cells, pixels, shown.shot.size);
  } else {
    moved.held->camera = render::panned(moved.held->camera, pixels, shown.shot.size);
  }
  return moved;
}

Rig zoomed(const Rig& rig, const Picture& shown, double factor, glm::dvec2 place) {
  const Shot shot = through(rig, shown);
  Rig moved = shown.cast.rows ? rig : holding(shown.cast, shot);
  if (shown.cast.rows) {
    moved.cells = zoomed(rig.cells, factor, place, shot.size, shown.cast.later->depth() + 1);
  } else {
    const double zoom = zoom_of(shown.cast, shot);
    factor = std::clamp(factor, std::min(1.0, kLeastZoom / zoom), std::max(1.0, kMostZoom / zoom));
    moved.held->camera = render::zoomed(moved.held->camera, factor, place, shot.size);
  }
  return moved;
}

Rig orbited(Rig rig, render::Orbit by) {
  const render::Orbit orbit = render::orbited(render::aimed({.orbit = rig.orbit}, true), by).orbit;
  rig.orbit = {{orbit.yaw, orbit.pitch}};
  return rig;
}

Rig kept(const Rig& rig, const Picture& shown) {
  const bool placed = rig.held || (rig.saved_view && !shown.cast.stand_in);
  return placed && !shown.cast.rows ? holding(shown.cast, through(rig, shown)) : rig;
}

grammar::Look with_camera(grammar::Look look, const Rig& rig) {
  if (rig.orbit) render::save_camera(render::aimed({.orbit = rig.orbit}, true), true, {}, look);
  look.view = rig.saved_view;
  if (rig.held) {
    const render::Camera camera = rig.held_camera(rig.dive_depth.value_or(0));
    render::save_camera({camera.centre, camera.width}, false, {.exponent = rig.held->exponent}, look);
  }
  return look;
}

}  // namespace frond::app
