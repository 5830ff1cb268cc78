#pragma once

#include <map>
#include <optional>

#include "app/viewer/budget.h"
#include "app/viewer/figure_cache.h"
#include "render/style.h"

namespace frond::app {

/// The measured figures that play a subject.
struct Cast {
  turtle::SharedFigure earlier;  ///< Null on a whole depth.
  turtle::SharedFigure later;
  turtle::SharedFigure last;         ///< At the end of the animation, or as near to that as is quick.
  std::shared_ptr<const Rows> rows;  ///< Only for a grammar with nothing to draw.
  std::map<turtle::SharedFigure, SharedSilhouette> silhouettes;  ///< Of those that are fitted closely.
  render::Style style;
  bool stand_in = false;            ///< `later` is shallower than the subject, for the sake of speed.
  std::optional<Diagnostic> limit;  ///< Or it is the deepest that fitted, for this reason.
};

/// How much may be asked of a figure that does not fold, if it is to follow a moving hand.
struct Allowance {
  Weights frame;      ///< What a frame can draw.
  double leeway = 1;  ///< How many times that, and as many times a frame's worth of symbols.
};

/// The subject's own figures where they are within `allowance`, and otherwise a stand-in.
Cast quick_cast(FigureCache& cache, const Subject& subject, const Allowance& allowance, const Job& job);

/// The subject's own figures however long they take, or else the deepest within the limits.
/// `still_camera` asks for the true last figure too.
Cast full_cast(FigureCache& cache, const Subject& subject, bool still_camera, const Job& job);

/// The depth that `cast` shows when the playhead is at `depth`.
double shown_depth(const Cast& cast, double depth);

/// Whether it has edges that only more samples make smooth.
bool needs_samples(const Cast& cast);

}  // namespace frond::app
