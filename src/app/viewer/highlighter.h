#pragma once

#include <optional>

#include "app/viewer/chunk_stream.h"
#include "app/viewer/easel.h"

namespace frond::app {

/// Lights a selection on a finished picture, as its chunks come.
class Highlighter {
 public:
  Highlighter(const FrameBudget& budget, const WakeUp& wake_up, const Job& terms);

  /// Does a frame's worth toward lighting `selection` on the picture of `easel`.
  void work(Easel& easel, const turtle::Selection& selection);
  /// Puts the light out. Call it before the easel starts another picture.
  void clear();
  /// Whether there is more to draw without waiting for a worker.
  bool behind() const { return stream_.has_next(); }

 private:
  const FrameBudget& budget_;
  Easel* easel_ = nullptr;
  std::optional<turtle::Selection> selection_;
  bool outdated_ = false;  ///< The light is still that of the selection before, so that it does not blink.
  ChunkStream stream_;
};

}  // namespace frond::app
