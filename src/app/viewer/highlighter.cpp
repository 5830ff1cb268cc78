#include "app/viewer/highlighter.h"

#include <utility>

namespace frond::app {
namespace {

constexpr std::size_t kFramesToLight = 6;

}  // namespace

Highlighter::Highlighter(const FrameBudget& budget, const WakeUp& wake_up, const Job& terms)
    : budget_(budget), stream_(wake_up, terms) {}

void Highlighter::work(Easel& easel, const turtle::Selection& selection) {
  if (easel_ != &easel) clear();
  easel_ = &easel;
  const Picture& picture = *easel.picture();
  const std::size_t frame = budget_.weight({picture.cast.style.solid});
  if (selection_ != selection) {
    selection_ = selection;
    outdated_ = true;
    const Drawing drawing{.budget = kFramesToLight * frame, .selection = selection};
    stream_.start(
        [cast = picture.cast, shot = picture.shot, drawing](const turtle::ChunkSink& sink, const Job& job) {
          return draw_cast(cast, shot, drawing, sink, job);
        });
  }
  if (!stream_.has_next() && !stream_.take_end()) return;

  render::Canvas& canvas = easel.canvas();
  if (std::exchange(outdated_, false)) canvas.clear_highlight();
  for (std::size_t weight = 0; weight < frame;) {
    const std::optional<turtle::Chunk> chunk = stream_.next();
    if (!chunk) break;
    canvas.highlight(render::GpuChunk(*chunk));
    weight += chunk->weight();
  }
  canvas.compose();
}

void Highlighter::clear() {
  if (easel_ == nullptr) return;
  stream_.cancel();
  selection_.reset();
  render::Canvas& canvas = std::exchange(easel_, nullptr)->canvas();
  canvas.clear_highlight();
  canvas.compose();
}

}  // namespace frond::app
