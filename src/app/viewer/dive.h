#pragma once

#include <vector>

#include "app/background.h"
#include "app/viewer/easel.h"

namespace frond::app {

/// Makes depth follow zoom. It adds a step whenever the figure has room for one, and takes it away again
/// on the way out, so that segments keep their size on the screen.
class Dive {
 public:
  Dive(FigureCache& cache, const WakeUp& wake_up, const Job& terms);

  /// Keeps the links of `rig` ahead of its zoom, and moves toward the depth that this calls for.
  /// `base` is the playhead's subject, on a whole depth. Without `deepen`, the dive comes back up.
  void update(Rig& rig, const Subject& base, const Picture& shown, bool deepen, double seconds);
  /// Brings the camera back to the depth where the dive began, at once.
  void surface(Rig& rig);

  /// A figure may turn as it grows. It then turns about this place, so that the wheel keeps its subject.
  void turn_about(glm::dvec2 place) { pivot_ = place; }

  /// What to add to the playhead's depth.
  double steps() const { return steps_; }
  bool moving() const { return steps_ != goal_ || surplus_; }
  bool busy() const { return planning_.busy(); }

 private:
  struct Plan {
    std::vector<Link> links;
    double next_octaves = 0;  ///< Where the link after these would be due.
  };

  /// `aside` leads from the camera's centre to the pivot, in widths of the picture.
  static Plan plan(FigureCache& cache, const Variant& variant, const Rig& rig, double octaves,
                   glm::dvec2 size, const glm::dvec3& aside, const Job& job);
  void take_plan(Rig& rig);
  void drop_link(Rig& rig);

  FigureCache& cache_;
  Variant variant_;
  glm::dvec2 pivot_{0};
  double steps_ = 0;
  double goal_ = 0;
  bool surplus_ = false;  ///< There are links past the goal, still to be dropped.
  double next_octaves_ = 0;
  Background<Plan> planning_;
};

}  // namespace frond::app
