#include "app/viewer/shot.h"

#include <cmath>

#include "film/cells.h"
#include "turtle/growth.h"

namespace frond::app {
namespace {

double extent_of(const turtle::Measures& measures) {
  if (measures.box.empty()) return 0;
  const glm::dvec3 far = glm::max(glm::abs(measures.box.min), glm::abs(measures.box.max));
  return std::hypot(far.x, far.y, far.z);
}

/// Between depths that are hundreds of steps apart, a camera can leave the range of a double.
bool in_range(const render::Camera& camera) { return camera.width > 1e-270 && camera.width < 1e270; }

/// A camera that looks the rig's way, yet to be placed.
render::Camera aim_of(const Cast& cast, const Rig& rig) {
  const render::Camera aim = render::aimed({.orbit = rig.orbit}, cast.style.solid);
  return cast.style.solid ? render::orbited(aim, {.yaw = rig.yaw}) : aim;
}

render::Camera fit_of(const turtle::SharedFigure& figure, const Cast& cast, const Shot& shot) {
  static const film::Silhouette kNone;
  const auto found = cast.silhouettes.find(figure);
  // An animation's yaw comes after the fit, so that the camera circles one point.
  const render::Camera fit =
      film::fitted(render::aimed({.orbit = shot.rig.orbit}, cast.style.solid), figure->measures(),
                   found != cast.silhouettes.end() ? *found->second : kNone,
                   {shot.size, shot.rig.circles, cast.style.shadows});
  return {fit.centre, fit.width, aim_of(cast, shot.rig).orbit, fit.perspective};
}

/// The camera that the user or the file has put on `figure`, if there is one that can be used.
std::optional<render::Camera> chosen_camera(const turtle::Figure& figure, const Cast& cast,
                                            const Shot& shot) {
  const Rig& rig = shot.rig;
  const turtle::Measures& measures = figure.measures();
  render::Camera placed;
  if (rig.held) {
    placed = rig.held_camera(figure.depth());
    if (rig.links.empty()) placed = render::in_units(placed, rig.held->exponent, measures.exponent);
    const double scale = extent_of(cast.later->measures()) / rig.held->extent;
    if ((cast.stand_in || rig.held->on_stand_in) && std::isnormal(scale)) {
      placed.centre *= scale;
      placed.width *= scale;
    }
  } else if (rig.saved_view && !cast.stand_in) {
    placed = render::camera_of({.view = rig.saved_view}, measures, shot.size);
  } else {
    return std::nullopt;
  }
  if (!in_range(placed)) return std::nullopt;
  render::Camera camera = aim_of(cast, rig);
  camera.centre = placed.centre;
  camera.width = placed.width;
  return camera;
}

turtle::View view_of(const film::Pose& pose, const Shot& shot, double margin) {
  turtle::View view = render::view_of(pose.camera, shot.size);
  view.size *= margin;
  return view;
}

}  // namespace

std::pair<film::Pose, film::Pose> poses_of(const Cast& cast, const Shot& shot) {
  const turtle::Figure& earlier = cast.earlier ? *cast.earlier : *cast.later;
  const turtle::Measures& from = earlier.measures();
  const turtle::Measures& to = cast.later->measures();
  const std::optional<render::Camera> first = chosen_camera(earlier, cast, shot);
  const std::optional<render::Camera> second = chosen_camera(*cast.later, cast, shot);
  if (first && second) return {{&from, *first}, {&to, *second}};

  if (shot.rig.tracking == film::Tracking::final) {
    const turtle::Measures& last = cast.last->measures();
    const render::Camera still = fit_of(cast.last, cast, shot);
    const render::Camera near = render::in_units(still, last.exponent, from.exponent);
    if (in_range(near)) {
      return {{&from, near}, {&to, render::in_units(still, last.exponent, to.exponent)}};
    }
  }
  if (!cast.style.solid) return film::following({}, from, to, shot.size);
  const film::Pose later{&to, fit_of(cast.later, cast, shot)};
  return film::sharing_fits(cast.earlier ? film::Pose{&from, fit_of(cast.earlier, cast, shot)} : later,
                            later);
}

film::Staging staging_of(const Cast& cast, const Shot& shot) {
  const auto [earlier, later] = poses_of(cast, shot);
  if (!cast.earlier) return film::stage(cast.style, later);
  return film::stage(cast.style, earlier, later,
                     shown_depth(cast, shot.subject.depth) - cast.earlier->depth());
}

render::Scene scene_of(const Cast& cast, const Shot& shot, render::Quality quality) {
  render::Scene scene = cast.rows ? film::cell_scene(cast.later->program()->grammar().look, shot.size)
                                  : film::scene_of(staging_of(cast, shot), shot.size);
  scene.quality = quality;
  scene.density = shot.density;
  return scene;
}

double zoom_of(const Cast& cast, const Shot& shot) {
  if (cast.rows) return 1 / (shot.rig.cells.right - shot.rig.cells.left);
  if (shot.rig.fitted()) return 1;
  return fit_of(cast.later, cast, shot).width / poses_of(cast, shot).second.camera.width;
}

analysis::CellView cell_view(const Shot& shot) {
  const analysis::CellView whole = film::whole_cell_view(shot.size);
  const analysis::CellView& part = shot.rig.cells;
  return {std::lerp(whole.left, whole.right, part.left),
          std::lerp(whole.top, whole.bottom, part.top),
          std::lerp(whole.left, whole.right, part.right),
          std::lerp(whole.top, whole.bottom, part.bottom),
          whole.width,
          whole.height};
}

Rig holding(const Cast& cast, const Shot& shot) {
  Rig rig = shot.rig;
  const auto [earlier, later] = poses_of(cast, shot);
  if (!rig.held) {
    rig.held = {staging_of(cast, shot).camera, later.measures->exponent, extent_of(*later.measures),
                cast.stand_in};
  } else if (rig.links.empty() && !cast.stand_in) {
    rig.held = {later.camera, later.measures->exponent, extent_of(*later.measures)};
  }
  rig.held->camera.orbit = later.camera.orbit;
  rig.saved_view.reset();
  return rig;
}

turtle::Request request_of(const Cast& cast, const Shot& shot, const Drawing& drawing) {
  const film::Pose later = poses_of(cast, shot).second;
  turtle::Request request =
      render::request_for(film::stage(cast.style, later).style, view_of(later, shot, drawing.margin));
  request.budget = drawing.budget;
  request.reveal = shot.subject.reveal;
  request.selection = drawing.selection;
  return request;
}

turtle::Drawn draw_cast(const Cast& cast, const Shot& shot, const Drawing& drawing,
                        const turtle::ChunkSink& sink, const Job& job) {
  const turtle::Request request = request_of(cast, shot, drawing);
  if (!cast.earlier) return cast.later->draw(request, sink, job);
  const turtle::View earlier_view = view_of(poses_of(cast, shot).first, shot, drawing.margin);
  return turtle::draw_growth(*cast.earlier, *cast.later, request, earlier_view, sink, job);
}

}  // namespace frond::app
