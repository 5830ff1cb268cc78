#pragma once

#include <optional>

#include "app/viewer/highlighter.h"
#include "app/viewer/refiner.h"
#include "app/viewer/sketch_painter.h"
#include "app/viewer/sketcher.h"
#include "app/viewer_status.h"

namespace frond::app {

/// Turns a stream of shots into pictures: a sketch at once, and the final picture when the shot holds still.
/// It decides which of the two is on screen, and how one gives way to the other.
class Screen {
 public:
  struct Wish {
    Shot shot;
    std::optional<Subject> upcoming;  ///< What the playhead will soon want.
    bool moving = false;              ///< The shot is sure to change again.
    bool playing = false;
    bool refine = true;
    std::optional<turtle::Selection> selection;
  };

  Screen(FigureCache& cache, const WakeUp& wake_up, const Job& terms);

  /// Does a frame's worth of work. `now` is in seconds.
  std::optional<Refusal> work(const Wish& wish, double now);
  /// Stops all work, and keeps the picture.
  void cancel();
  /// For a new document: the picture stays only until any other can replace it.
  void reset();
  /// Takes the picture away.
  void blank();

  /// Null while there is none.
  const Picture* picture() const;
  render::Image read();
  /// Whether `picture` is from before the last `reset`.
  bool outdated() const { return outdated_; }
  /// Whether the playhead should wait at `subject`, since its step has not been drawn yet.
  bool awaits(const Subject& subject) const;
  /// Fills in what only the screen knows: the layers, the chunks, and how the work stands.
  void describe(ViewerStatus& status, double now) const;

 private:
  enum class Front { none, sketch, refined };

  void change(const Wish& wish, double now);
  void sketch(const Wish& wish, double now);
  std::optional<Failure> refine(double now);
  void light(const std::optional<turtle::Selection>& selection);

  bool sketch_is_current() const;
  bool refined_is_current() const;
  bool is_final() const;
  std::optional<Layer> cover() const;
  double ghost_opacity(double now) const;
  std::optional<double> next_frame(double now) const;

  FrameBudget budget_;
  Sketcher sketcher_;
  SketchPainter painter_;
  Refiner refiner_;
  Highlighter highlighter_;

  Shot shot_;
  double leeway_ = 1;
  bool may_refine_ = false;
  bool outdated_ = false;
  Front front_ = Front::none;

  // Times, on the clock of `work`.
  double changed_ = -1e9;    ///< The shot's last change.
  double edited_ = -1e9;     ///< Its program's.
  double refine_from_ = 0;   ///< Until then, another change is too likely.
  double fade_from_ = -1e9;  ///< When the refined picture came to the front.
};

}  // namespace frond::app
