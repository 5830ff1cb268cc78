#include "film/director.h"

#include <algorithm>
#include <cmath>

#include "film/cells.h"
#include "film/silhouette.h"

namespace frond::film {
namespace {

/// The mean side, in pixels, of the picture that the themes' lines are chosen for.
constexpr double kUsualSide = 960;
/// With 1 a dive's target would stay where it starts on the screen; with more it drifts to the middle.
constexpr double kCentring = 1.6;

/// Lines widen with the picture, but more slowly, so that a large one shows finer detail too.
double density_for(const render::Style& style, glm::dvec2 size) {
  if (style.free_line == 0) return 1;
  return std::max(std::sqrt(std::sqrt(size.x * size.y) / kUsualSide), 0.7);
}

std::size_t budget_for(const Framing& framing) {
  if (framing.budget > 0) return framing.budget;
  const double pixels = static_cast<double>(framing.size.x) * framing.size.y;
  return static_cast<std::size_t>(std::clamp(pixels, 7e5, 1e7));
}

void close_in(render::Camera& camera, const glm::dvec3& target, double zoom) {
  if (zoom == 1) return;
  camera.centre = target + (camera.centre - target) * std::pow(std::max(zoom, 1.0), -kCentring);
  camera.width /= zoom;
}

}  // namespace

bool Take::operator==(const Take& other) const {
  return earlier == other.earlier && later == other.later && earlier_view == other.earlier_view &&
         request.dress == other.request.dress && request.view == other.request.view &&
         request.tolerance == other.request.tolerance && request.budget == other.request.budget &&
         request.reveal == other.request.reveal && request.selection == other.request.selection;
}

Director::Director(expand::SharedProgram program, Animation animation, Framing framing, Job job)
    : program_(std::move(program)),
      animation_(std::move(animation)),
      framing_(std::move(framing)),
      job_(std::move(job)) {
  const bool grows = animation_.motion == Motion::growth;
  const double deepest = grows ? std::max(animation_.from, animation_.to) : animation_.depth;
  check_depth(grows ? std::min(animation_.from, animation_.to) : deepest);
  check_depth(deepest);
  final_depth_ = static_cast<int>(std::ceil(deepest));
  sweep_to(animation_.to);
  if (!program_->draws()) {
    if (animation_.motion == Motion::dive) throw Error("this grammar draws nothing to dive into");
    rows_.emplace(program_, final_depth_, job_);
    return;
  }
  if (animation_.motion == Motion::dive) {
    std::optional<glm::dvec3> target;
    if (const auto& view = framing_.look.view) target = {(*view)[0], (*view)[1], (*view)[2]};
    stations_ = plan_dive(program_, final_depth_, std::max(animation_.from, animation_.to), target, job_);
  }
  choose_style_and_camera();
}

void Director::choose_style_and_camera() {
  const turtle::SharedFigure last = figure_at(final_depth_);
  diagnostics_ = last->diagnostics();
  turtle::Measures measures = last->measures();
  if (animation_.motion == Motion::sweep) {
    // A sweep may pass through space between two flat ends, and be flat again at its very middle.
    for (const double time : {0.0, 0.382}) {
      sweep_to(moment_at(animation_, time).value);
      measures.flat = measures.flat && figure_at(final_depth_)->measures().flat;
    }
  }
  style_ = render::resolve_style(framing_.look, measures);
  aim_ = render::aimed(framing_.look, style_.solid);
  aim_.perspective = !framing_.parallel && (style_.solid || animation_.orbit != 0);

  if (animation_.motion == Motion::dive) return;
  if (const auto& view = framing_.look.view) {
    fixed_ = {{(*view)[0], (*view)[1], (*view)[2]}, (*view)[3], aim_.orbit, aim_.perspective};
  } else if (animation_.tracking == Tracking::final && !measures.box.empty()) {
    fixed_ = fit(*last);
    fixed_exponent_ = measures.exponent;
  }
}

void Director::sweep_to(double value) {
  if (animation_.motion != Motion::sweep || swept_value_ == value) return;
  program_ = expand::compile(swept(program_->grammar(), animation_.define, value));
  swept_value_ = value;
  figures_.clear();
  rows_.reset();
}

turtle::SharedFigure Director::figure_at(int depth) {
  if (const auto found = figures_.find(depth); found != figures_.end()) return found->second;
  std::erase_if(figures_, [&](const auto& entry) {
    return std::abs(entry.first - depth) > 1 && entry.first != final_depth_;
  });
  return figures_[depth] = std::make_shared<const turtle::Figure>(program_, depth, job_);
}

Director::Leg Director::leg_at(double zoom) const {
  const double doublings = std::max(std::log2(zoom), 0.0);
  const auto later = std::find_if(stations_.begin(), stations_.end(),
                                  [&](const Station& station) { return station.doublings >= doublings; });
  if (later == stations_.end() || later->doublings == doublings) {
    const Station& at = later == stations_.end() ? stations_.back() : *later;
    return {static_cast<double>(at.depth), &at, &at};
  }
  const Station& earlier = *(later - 1);
  const double depth =
      earlier.depth + (doublings - earlier.doublings) / (later->doublings - earlier.doublings);
  return {depth, depth == later->depth ? &*later : &earlier, depth == earlier.depth ? &earlier : &*later};
}

render::Camera Director::fit(const turtle::Figure& figure) {
  const Fitting fitting{framing_.size, animation_.orbit != 0, style_.shadows};
  // A silhouette is coarse, so it would shake from frame to frame of a sweep.
  if (!aim_.perspective || animation_.motion == Motion::sweep)
    return fitted(aim_, figure.measures(), {}, fitting);
  if (const auto found = fits_.find(figure.depth()); found != fits_.end()) return found->second;
  return fits_[figure.depth()] =
             fitted(aim_, figure.measures(), silhouette_of(figure, job_.unwatched()), fitting);
}

std::pair<Pose, Pose> Director::poses(const turtle::Figure& earlier, const turtle::Figure& later,
                                      const Moment& moment) {
  const auto pose = [&](const turtle::Figure& figure) {
    const turtle::Measures& measures = figure.measures();
    return Pose{&measures,
                fixed_ ? render::in_units(*fixed_, fixed_exponent_, measures.exponent) : fit(figure)};
  };
  auto [from, to] = sharing_fits(pose(earlier), pose(later));
  if (animation_.motion == Motion::dive) {
    const Leg leg = leg_at(moment.zoom);
    close_in(from.camera, leg.earlier->target, moment.zoom);
    close_in(to.camera, leg.later->target, moment.zoom);
  }
  from.camera.orbit.yaw += moment.yaw;
  to.camera.orbit.yaw += moment.yaw;
  return {from, to};
}

Shot Director::figure_shot(const Moment& moment) {
  const double depth = animation_.motion == Motion::dive ? leg_at(moment.zoom).depth : moment.depth;
  const double part = depth - std::floor(depth);
  if (part > 0 && moment.reveal < 1) throw Error("a pen draws a whole depth; give one without a fraction");
  Take take{.later = figure_at(static_cast<int>(std::ceil(depth)))};
  if (part > 0) take.earlier = figure_at(static_cast<int>(depth));
  const auto [from, to] = poses(part > 0 ? *take.earlier : *take.later, *take.later, moment);
  if (part > 0) take.earlier_view = render::view_of(from.camera, framing_.size);
  take.request = render::request_for(style_, render::view_of(to.camera, framing_.size));
  take.request.budget = budget_for(framing_);
  take.request.reveal = moment.reveal;
  return {.scene = scene_of(part > 0 ? stage(style_, from, to, part) : stage(style_, to), framing_.size),
          .take = take};
}

Shot Director::cell_shot(const Moment& moment) {
  if (!rows_) rows_.emplace(program_, final_depth_, job_);
  analysis::CellView view = whole_cell_view(framing_.size);
  if (const auto& seen = framing_.look.view) {
    const double half = (*seen)[3] / 2;
    view = {(*seen)[0] - half, (*seen)[1] - half, (*seen)[0] + half,
            (*seen)[1] + half, view.width,        view.height};
  }
  Shot shot{.scene = cell_scene(framing_.look, framing_.size), .cells = rows_->cells(moment.depth, view)};
  shot.cells.resize(static_cast<std::size_t>(moment.reveal * static_cast<double>(shot.cells.size())));
  return shot;
}

Shot Director::shot_at(double time) {
  const Moment moment = moment_at(animation_, time);
  sweep_to(moment.value);
  Shot shot = program_->draws() ? figure_shot(moment) : cell_shot(moment);
  shot.program = program_;
  shot.scene.quality = framing_.quality;
  shot.scene.transparent = framing_.transparent;
  shot.scene.density = density_for(shot.scene.style, framing_.size);
  return shot;
}

}  // namespace frond::film
