#include "app/viewer/sketch.h"

namespace frond::app {
namespace {

/// While the camera is in the user's hand, marks just outside the picture are about to be needed.
constexpr double kMargin = 1.2;

/// Chunks hold floats, which stop being exact to a pixel under more magnification than this.
constexpr double kMostMagnification = 64;

/// Even the axiom can be too heavy. Past this many times the allowance, the rest is left for later.
constexpr double kMostOverweight = 3;

}  // namespace

Sketch make_sketch(FigureCache& cache, const Order& order, const Job& job) {
  const Shot& shot = order.shot;
  Sketch sketch{.order = order, .cast = quick_cast(cache, shot.subject, order.allowance, job)};
  const Cast& cast = sketch.cast;
  if (cast.rows) {
    sketch.cells = cast.rows->cells.cells(shown_depth(cast, shot.subject.depth), cell_view(shot));
    sketch.exact = true;
    return sketch;
  }

  const Drawing drawing{order.allowance.frame.of(cast.style.solid), shot.rig.fitted() ? 1 : kMargin};
  const double most = kMostOverweight * order.allowance.leeway * static_cast<double>(drawing.budget);
  sketch.rough = cast.stand_in;
  const auto keep = [&](turtle::Chunk& chunk) {
    if (static_cast<double>(sketch.weight) > most) {
      sketch.rough = true;
      return;
    }
    sketch.weight += chunk.weight();
    sketch.chunks.push_back(std::move(chunk));
  };
  const turtle::Drawn drawn = draw_cast(cast, shot, drawing, keep, job);
  sketch.whole = drawn.whole;
  sketch.exact = !sketch.rough && drawn.tolerance <= request_of(cast, shot, drawing).tolerance;
  return sketch;
}

bool serves(const Sketch& sketch, const Order& order) {
  const Shot& made = sketch.order.shot;
  const Shot& wanted = order.shot;
  if (sketch.cast.rows) return made == wanted;
  if (!same_figures(made.subject, wanted.subject) || made.subject.reveal != wanted.subject.reveal)
    return false;
  if (sketch.cast.stand_in && order.allowance.leeway > sketch.order.allowance.leeway) return false;
  if (made.rig == wanted.rig && made.size == wanted.size) return true;
  if (!sketch.whole || made.rig.dive_depth != wanted.rig.dive_depth) return false;
  const double magnification =
      poses_of(sketch.cast, made).second.camera.width / poses_of(sketch.cast, wanted).second.camera.width;
  return magnification < kMostMagnification;
}

}  // namespace frond::app
