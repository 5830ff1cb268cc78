#pragma once

#include <array>
#include <optional>
#include <vector>

#include "analysis/cells.h"
#include "film/animation.h"
#include "render/camera.h"

namespace frond::app {

/// One step of a dive: how a camera on one depth is carried to the next, so that it keeps its subject.
struct Link {
  glm::dvec3 from{0};  ///< A point in the units of the shallower figure,
  glm::dvec3 to{0};    ///< and where growth takes it, in those of the deeper.
  double scale = 1;    ///< The deeper figure's size over the shallower's.
  double octaves = 0;  ///< The doublings of zoom from which the deeper one shows.

  render::Camera deeper(render::Camera camera) const;
  render::Camera shallower(render::Camera camera) const;

  bool operator==(const Link&) const = default;
};

/// A camera that the user has moved.
struct Held {
  render::Camera camera;      ///< Only its centre and width count. In a dive, it is on the deepest figure.
  std::int64_t exponent = 0;  ///< Of the units that it is in, before any dive.
  /// How far from the origin the figure reached when the camera was set. A stand-in is a smaller
  /// figure, and is seen through a camera that is smaller in proportion.
  double extent = 0;
  bool on_stand_in = false;  ///< It was set on one, so the true figure needs that scaling instead.

  bool operator==(const Held&) const = default;
};

/// Where the figure is seen from: all that it takes to find the camera, once a figure has been measured.
/// With neither `held` nor `saved_view`, the figure is fitted.
struct Rig {
  std::optional<Held> held;
  std::optional<std::array<double, 4>> saved_view;  ///< As in a look. `held` wins over it.
  std::optional<std::array<double, 2>> orbit;       ///< As in a look.
  film::Tracking tracking = film::Tracking::follow;
  double yaw = 0;        ///< What the animation adds.
  bool circles = false;  ///< The animation has an orbit, so the fit must hold all the way round.

  std::optional<int> dive_depth;  ///< The depth that `links` start from.
  std::vector<Link> links;

  analysis::CellView cells;  ///< For rows of cells: the part of their whole picture that shows.

  bool fitted() const { return !held && !saved_view && cells == analysis::CellView{}; }
  /// The held camera, on the figure at `depth`.
  render::Camera held_camera(int depth) const;

  bool operator==(const Rig&) const = default;
};

/// These move rows of cells as `render::panned` and `render::zoomed` move a figure, but never past an edge.
analysis::CellView panned(analysis::CellView view, glm::dvec2 pixels, glm::dvec2 size);
/// Rows grow taller only until they can be read; from there on, cells only widen.
analysis::CellView zoomed(analysis::CellView view, double factor, glm::dvec2 place, glm::dvec2 size,
                          int rows);

}  // namespace frond::app
