#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "film/director.h"
#include "render/canvas.h"

namespace frond::film {

/// Takes the rows of a picture from the top down, some at a time.
using StripSink = std::function<void(const render::Image&)>;

/// Turns shots into pixels, in tiles where they are large, and in bounded memory.
/// It keeps the chunks of the latest take, since all the frames of one step of growth share them.
class Darkroom {
 public:
  explicit Darkroom(render::Canvas& canvas) : canvas_(canvas) {}

  void develop(const Shot& shot, const StripSink& sink, const Job& job);
  render::Image develop(const Shot& shot, const Job& job);

  /// Whether any take has been too intricate for its budget, by enough to be seen.
  bool approximated() const { return approximated_; }

 private:
  void draw(const Take& take, const Job& job);
  void draw_tile(const Shot& shot, const render::Rect& tile, const Job& job);

  render::Canvas& canvas_;
  std::optional<Take> kept_take_;
  std::vector<render::GpuChunk> kept_;
  bool approximated_ = false;
};

/// What to tell the user where `Darkroom::approximated`.
Diagnostic approximation_note();

}  // namespace frond::film
