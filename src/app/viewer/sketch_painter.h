#pragma once

#include <deque>
#include <memory>

#include "app/viewer/easel.h"
#include "app/viewer/sketch.h"

namespace frond::app {

/// Paints the newest sketch under the newest camera and playhead, without waiting for the sketch that
/// was made for them.
class SketchPainter {
 public:
  explicit SketchPainter(FrameBudget& budget) : budget_(budget), easel_(budget) {}

  /// Does a frame's worth, if anything has changed. Returns whether there is a new picture.
  bool paint(const std::shared_ptr<const Sketch>& sketch, const Shot& wanted);
  /// A heavy sketch takes several frames, and by its end there may be something newer to paint.
  bool busy() const { return painting_ || overtaken_; }
  void clear();

  /// The one in the picture, unless `busy`.
  const std::shared_ptr<const Sketch>& sketch() const { return sketch_; }
  std::size_t chunks() const { return chunks_; }
  Easel& easel() { return easel_; }
  const std::optional<Picture>& picture() const { return easel_.picture(); }

 private:
  Shot nearest_shot(const Sketch& sketch, const Shot& wanted) const;
  const render::GpuChunk* next_chunk();

  FrameBudget& budget_;
  Easel easel_;
  std::shared_ptr<const Sketch> sketch_;
  std::deque<render::GpuChunk> uploaded_;  ///< The first of its chunks: each goes up when it is first drawn.
  std::size_t next_ = 0;
  std::size_t chunks_ = 0;  ///< In the picture.
  Shot shot_;
  bool painting_ = false;
  bool overtaken_ = false;
};

}  // namespace frond::app
