#pragma once

#include "app/timeline.h"
#include "app/viewer/dive.h"
#include "app/viewer/screen.h"

namespace frond::app {

/// The state behind a `Viewer`. Each frame, it turns the program, the playhead and the rig into a shot for
/// the screen, and falls back on the last good subject where that one is refused.
class ViewerLoop {
 public:
  ViewerLoop(Timeline& timeline, const WakeUp& wake_up, const Job& terms);

  void open(expand::SharedProgram program);
  void show(expand::SharedProgram program);
  void frame(double now, glm::ivec2 size, double density);
  void fit();
  void zoom(double factor, glm::dvec2 place);
  void cancel();
  void resume();

  /// The picture that the user can steer by, or null.
  const Picture* steerable() const { return screen_.outdated() ? nullptr : screen_.picture(); }
  render::Image read() { return screen_.read(); }
  const ViewerStatus& status() const { return status_; }

  Rig rig;
  bool depth_follows_zoom = false;
  std::optional<turtle::Selection> selection;
  std::optional<glm::dvec2> pointer;

 private:
  Subject playhead_subject() const;
  Subject asked_subject() const;
  void advance(double now);
  std::optional<Subject> subject_to_show(const Subject& asked);
  void refuse(const Refusal& refusal);
  void remember(const Subject& asked);
  void describe(double now, bool idle);

  Timeline& timeline_;
  expand::SharedProgram program_;
  std::optional<double> last_time_;  ///< Of the frame before, if anything was moving in it.

  std::optional<Subject> refused_;
  std::optional<Subject> last_good_;
  std::optional<Refusal> refusal_;  ///< Outlasts `refused_`, until something better is on screen.
  std::optional<Subject> cancelled_;
  ViewerStatus status_;

  FigureCache cache_;  ///< Before all that has a worker, so that it outlives them.
  Dive dive_;
  Screen screen_;
};

}  // namespace frond::app
