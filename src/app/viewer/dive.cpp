#include "app/viewer/dive.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "app/glide.h"
#include "film/dive.h"

namespace frond::app {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();

/// A pan alone does not start a dive.
constexpr double kLeastOctaves = 0.1;

/// A step is added a little early, so that a zoom by just the figure's own ratio gets it.
constexpr double kLead = 0.05;

/// A figure that gains less detail than this over so many steps has no more to reveal.
constexpr double kLeastGain = 0.05;
constexpr int kStepsToGain = 4;

}  // namespace

Dive::Dive(FigureCache& cache, const WakeUp& wake_up, const Job& terms)
    : cache_(cache), planning_(wake_up, terms) {}

Dive::Plan Dive::plan(FigureCache& cache, const Variant& variant, const Rig& rig, double octaves,
                      glm::dvec2 size, const glm::dvec3& aside, const Job& job) {
  const auto detail_at = [&](int depth) {
    return film::detail(cache.figure(variant, depth, job)->measures());
  };
  const double first_detail = detail_at(*rig.dive_depth);
  render::Camera camera = rig.held->camera;
  Plan plan{.next_octaves = kNever};
  for (int depth = *rig.dive_depth + static_cast<int>(rig.links.size()); depth + kStepsToGain <= kMaxDepth;
       ++depth) {
    const turtle::SharedFigure earlier = cache.figure(variant, depth, job);
    const turtle::SharedFigure later = cache.figure(variant, depth + 1, job);
    const double here = film::detail(earlier->measures());
    const double there = film::detail(later->measures());
    if (!(there - here > kLeastGain) && !(detail_at(depth + kStepsToGain) - here > kLeastGain)) break;
    const double due = std::max(kLeastOctaves, there - first_detail - kLead);
    if (due > octaves) return {std::move(plan.links), due};

    const double precision = camera.width / size.x;
    const glm::dvec3 from =
        film::nearest_point(*earlier, camera.centre + aside * camera.width, precision, job);
    const double scale = render::fitted(camera, later->measures(), size).width /
                         render::fitted(camera, earlier->measures(), size).width;
    plan.links.push_back({from, film::carry(*earlier, *later, from, precision, job), scale, due});
    camera = plan.links.back().deeper(camera);
  }
  return plan;
}

void Dive::take_plan(Rig& rig) {
  const std::optional<Outcome<Plan>> outcome = planning_.take();
  if (!outcome) return;
  // Past a limit, the dive simply goes no deeper.
  next_octaves_ = outcome->value ? outcome->value->next_octaves : kNever;
  if (!outcome->value) return;
  for (const Link& link : outcome->value->links) {
    rig.links.push_back(link);
    rig.held->camera = link.deeper(rig.held->camera);
  }
}

void Dive::drop_link(Rig& rig) {
  planning_.cancel();
  if (rig.held) rig.held->camera = rig.links.back().shallower(rig.held->camera);
  next_octaves_ = rig.links.back().octaves;
  rig.links.pop_back();
}

void Dive::surface(Rig& rig) {
  if (!rig.dive_depth) return;
  planning_.cancel();
  while (!rig.links.empty()) drop_link(rig);
  rig.dive_depth.reset();
  steps_ = goal_ = next_octaves_ = 0;
  surplus_ = false;
}

void Dive::update(Rig& rig, const Subject& base, const Picture& shown, bool deepen, double seconds) {
  if (!rig.dive_depth) {
    if (!deepen || shown.cast.later->depth() != base.later()) return;
    rig.dive_depth = base.later();
  }
  if (std::exchange(variant_, base.variant) != base.variant) next_octaves_ = 0;
  take_plan(rig);

  Shot shot = shown.shot;
  shot.rig = rig;
  // Against the fit to the box, as links are scaled: by any other, adding one could undo its own cause.
  const render::Camera camera = poses_of(shown.cast, shot).second.camera;
  const double zoom = render::fitted(camera, shown.cast.later->measures(), shot.size).width / camera.width;
  const double octaves = deepen && !rig.fitted() ? std::log2(zoom) : 0;
  const auto undue = std::find_if(rig.links.begin(), rig.links.end(),
                                  [octaves](const Link& link) { return link.octaves > octaves; });
  goal_ = static_cast<double>(undue - rig.links.begin());
  steps_ = glided(steps_, goal_, seconds);

  // The picture on screen needs its link for as long as it stays there.
  const double needed = std::max({goal_, steps_, 1.0 * (shown.cast.later->depth() - *rig.dive_depth)});
  while (static_cast<double>(rig.links.size()) >= needed + 1) drop_link(rig);
  surplus_ = static_cast<double>(rig.links.size()) > goal_;

  if (deepen && !surplus_ && octaves >= next_octaves_ && !planning_.busy()) {
    const turtle::View view = render::view_of(camera, shot.size);
    const glm::dvec3 aside = (view.right * pivot_.x + view.up * pivot_.y) / view.size.x;
    planning_.start([&cache = cache_, variant = variant_, rig, octaves, size = shot.size,
                     aside](const Job& job) { return plan(cache, variant, rig, octaves, size, aside, job); });
  }
}

}  // namespace frond::app
