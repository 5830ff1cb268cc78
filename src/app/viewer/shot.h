#pragma once

#include "app/viewer/cast.h"
#include "app/viewer/rig.h"
#include "film/staging.h"

namespace frond::app {

/// All that decides a picture. It is cheap to copy and to compare, and needs no figure to exist.
struct Shot {
  Subject subject;
  Rig rig;
  glm::ivec2 size{1};
  double density = 1;

  bool operator==(const Shot&) const = default;
};

/// The cameras on the earlier and the later figure of `cast`; on a whole depth, the one camera twice.
std::pair<film::Pose, film::Pose> poses_of(const Cast& cast, const Shot& shot);

film::Staging staging_of(const Cast& cast, const Shot& shot);
render::Scene scene_of(const Cast& cast, const Shot& shot, render::Quality quality);

/// How many times larger the figure is than when fitted.
double zoom_of(const Cast& cast, const Shot& shot);

/// The part of the rows of cells that `shot` shows.
analysis::CellView cell_view(const Shot& shot);

/// The rig of `shot`, with the camera that it gives to `cast` held, so that the user can move it.
Rig holding(const Cast& cast, const Shot& shot);

/// How to draw the figures of a shot.
struct Drawing {
  std::size_t budget = 0;  ///< As in `turtle::Request`.
  double margin = 1;       ///< The view is this many times as wide and as high as the picture.
  std::optional<turtle::Selection> selection;
};

/// What `draw_cast` asks of the later figure.
turtle::Request request_of(const Cast& cast, const Shot& shot, const Drawing& drawing);

/// The chunks of `cast`. Between two depths, they serve for all of that step.
turtle::Drawn draw_cast(const Cast& cast, const Shot& shot, const Drawing& drawing,
                        const turtle::ChunkSink& sink, const Job& job);

}  // namespace frond::app
