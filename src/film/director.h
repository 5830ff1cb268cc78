#pragma once

#include <map>
#include <optional>
#include <vector>

#include "analysis/cells.h"
#include "film/animation.h"
#include "film/dive.h"
#include "film/picture.h"
#include "film/staging.h"

namespace frond::film {

/// What to ask the turtle for. Equal takes give the same chunks.
struct Take {
  turtle::SharedFigure earlier;  ///< Null at a whole depth.
  turtle::SharedFigure later;
  turtle::Request request;
  std::optional<turtle::View> earlier_view;

  bool operator==(const Take& other) const;
};

/// One frame: a take, or the cells of a grammar that draws nothing.
struct Shot {
  render::Scene scene;
  std::optional<Take> take;
  std::vector<analysis::Cell> cells;
  expand::SharedProgram program;
};

/// Decides what each frame of an animation shows. It needs no OpenGL.
/// A shot depends on its time alone, never on which others have been asked for.
class Director {
 public:
  /// Measures the final figure, so that a grammar past a limit is refused before the first frame.
  Director(expand::SharedProgram program, Animation animation, Framing framing, Job job);

  /// `time` runs from 0 to 1.
  Shot shot_at(double time);

  /// Those of the final figure.
  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  /// Where a dive is between its stations.
  struct Leg {
    double depth = 0;
    const Station* earlier = nullptr;
    const Station* later = nullptr;
  };

  void choose_style_and_camera();
  void sweep_to(double value);
  turtle::SharedFigure figure_at(int depth);
  Leg leg_at(double zoom) const;
  render::Camera fit(const turtle::Figure& figure);
  std::pair<Pose, Pose> poses(const turtle::Figure& earlier, const turtle::Figure& later,
                              const Moment& moment);
  Shot figure_shot(const Moment& moment);
  Shot cell_shot(const Moment& moment);

  expand::SharedProgram program_;
  Animation animation_;
  Framing framing_;
  Job job_;
  int final_depth_ = 0;
  std::optional<double> swept_value_;
  std::map<int, turtle::SharedFigure> figures_;
  std::map<int, render::Camera> fits_;
  std::optional<analysis::CellRows> rows_;
  std::vector<Station> stations_;
  std::vector<Diagnostic> diagnostics_;
  render::Style style_;
  render::Camera aim_;
  std::optional<render::Camera> fixed_;  ///< In units of 2^`fixed_exponent_`.
  std::int64_t fixed_exponent_ = 0;
};

}  // namespace frond::film
