#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "analysis/cells.h"
#include "app/viewer/subject.h"
#include "film/silhouette.h"
#include "turtle/figure.h"

namespace frond::app {

/// The rows of a grammar with nothing to draw, as deep as they could be made.
struct Rows {
  analysis::CellRows cells;
  int depth = 0;
};

using SharedSilhouette = std::shared_ptr<const film::Silhouette>;

/// The last few figures that were measured, so that a move of the camera or the playhead measures nothing
/// again. Any thread may use it. No lock is held while a figure is made.
class FigureCache {
 public:
  expand::SharedProgram program(const Variant& variant);
  /// Null unless it has been made already.
  turtle::SharedFigure find(const Variant& variant, int depth);
  turtle::SharedFigure figure(const Variant& variant, int depth, const Job& job);
  SharedSilhouette silhouette(const turtle::SharedFigure& figure, const Job& job);
  std::shared_ptr<const Rows> rows(const Variant& variant, int depth, const Job& job);

 private:
  struct Entry {
    Variant variant;
    turtle::SharedFigure figure;
    SharedSilhouette silhouette;  ///< Null until it is asked for.
  };

  std::mutex mutex_;
  std::vector<Entry> entries_;  ///< The one used last is first.
  Variant rows_variant_;
  int rows_depth_ = 0;  ///< The depth that was asked for.
  std::shared_ptr<const Rows> rows_;
};

}  // namespace frond::app
