#include "app/viewer/easel.h"

#include <algorithm>
#include <chrono>

#include "film/cells.h"
#include "render/context.h"

namespace frond::app {
namespace {

/// The seconds that `work` takes, on the CPU and the GPU together.
template <typename Work>
double timed(Work work) {
  render::finish();
  const auto start = std::chrono::steady_clock::now();
  work();
  render::finish();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

void Easel::begin(const Cast& cast, const Shot& shot, bool fine) {
  brush_ = {cast.style.solid, fine && needs_samples(cast)};
  const render::Scene scene =
      scene_of(cast, shot, brush_.fine ? render::Quality::fine : render::Quality::draft);
  canvas_.begin(scene);
  intact_ = false;
  begun_ = {.cast = cast, .shot = shot, .view = scene.view, .fine = fine || !needs_samples(cast)};
  chunk_ = nullptr;
}

bool Easel::paint(const Supply& supply, double frames) {
  const auto allowed = static_cast<std::size_t>(frames * static_cast<double>(budget_.weight(brush_)));
  std::size_t weight = 0;
  const double seconds = timed([&] {
    while (true) {
      if (chunk_ == nullptr) {
        chunk_ = supply();
        drawn_ = 0;
      }
      if (chunk_ == nullptr || weight == allowed) return;
      const std::size_t count = std::min(chunk_->weight() - drawn_, allowed - weight);
      canvas_.draw(*chunk_, {drawn_, count});
      weight += count;
      drawn_ += count;
      if (drawn_ == chunk_->weight()) chunk_ = nullptr;
    }
  });
  if (weight > 0) budget_.note_marks(brush_, weight, seconds);
  return chunk_ != nullptr;
}

void Easel::paint(std::span<const analysis::Cell> cells) {
  film::draw_cells(canvas_, cells, begun_.cast.later->program()->grammar());
}

void Easel::show(bool complete) {
  picture_ = begun_;
  intact_ = true;
  picture_->complete = complete;
  budget_.note_compose(brush_, timed([this] { picture_->texture = canvas_.compose().name(); }));
}

}  // namespace frond::app
