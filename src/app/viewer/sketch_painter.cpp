#include "app/viewer/sketch_painter.h"

#include <algorithm>
#include <cmath>

namespace frond::app {
namespace {

/// One long frame is better than two for a sketch that is only a little over its budget.
constexpr double kLongestFrame = 1.75;

}  // namespace

Shot SketchPainter::nearest_shot(const Sketch& sketch, const Shot& wanted) const {
  const Shot& made = sketch.order.shot;
  if (sketch.cast.rows || made.rig.dive_depth != wanted.rig.dive_depth) return made;
  Shot shot = wanted;
  shot.subject = made.subject;
  const double nearest =
      std::clamp<double>(wanted.subject.depth, made.subject.earlier(), made.subject.later());
  if (std::abs(nearest - wanted.subject.depth) < 0.5) {
    shot.subject.depth = nearest;
  } else if (&sketch == sketch_.get()) {
    shot.subject.depth = shot_.subject.depth;  // The playhead has jumped: stay still until its sketch comes.
  }
  return shot;
}

const render::GpuChunk* SketchPainter::next_chunk() {
  if (next_ == sketch_->chunks.size()) return nullptr;
  if (next_ == uploaded_.size()) uploaded_.emplace_back(sketch_->chunks[next_]);
  return &uploaded_[next_++];
}

bool SketchPainter::paint(const std::shared_ptr<const Sketch>& sketch, const Shot& wanted) {
  overtaken_ = false;
  if (!painting_) {
    if (!sketch) return false;
    Shot shot = nearest_shot(*sketch, wanted);
    if (sketch == sketch_ && shot == shot_) return false;
    if (sketch != sketch_) uploaded_.clear();
    sketch_ = sketch;
    shot_ = std::move(shot);
    next_ = 0;
    easel_.begin(sketch->cast, shot_, budget_.affords_fine(sketch->cast.style.solid, sketch->weight));
    if (sketch->cast.rows) easel_.paint(sketch->cells);
  }
  painting_ = easel_.paint([this] { return next_chunk(); }, kLongestFrame);
  if (painting_) return false;
  easel_.show(true);
  chunks_ = sketch_->cast.rows ? 1 : uploaded_.size();
  overtaken_ = sketch != sketch_ || nearest_shot(*sketch_, wanted) != shot_;
  return true;
}

void SketchPainter::clear() {
  painting_ = overtaken_ = false;
  sketch_.reset();
  uploaded_.clear();
}

}  // namespace frond::app
