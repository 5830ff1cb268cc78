#include "film/darkroom.h"

#include <algorithm>

#include "export/subject.h"
#include "film/cells.h"
#include "film/relay.h"
#include "render/context.h"
#include "turtle/growth.h"

namespace frond::film {
namespace {

/// Holds a frame of 1080p. At nine samples a pixel it takes 170 MB.
constexpr glm::ivec2 kTileSize{2048, 1152};
constexpr std::size_t kMaxKeptBytes = std::size_t{256} << 20;
/// Pixels around a tile whose lines may reach into it.
constexpr double kTileMargin = 64;
/// Marks that stand for more than this many pixels can be told from what they stand for.
constexpr double kVisibleTolerance = 2;

turtle::View narrowed(turtle::View view, const render::Rect& tile) {
  const glm::dvec2 offset = glm::dvec2(tile.corner) + glm::dvec2(tile.size) / 2.0 - view.size / 2.0;
  view.centre += (view.right * offset.x - view.up * offset.y) * view.pixel;
  view.size = glm::dvec2(tile.size) + 2 * kTileMargin;
  return view;
}

/// Where the turtle can skip to a tile, each gets a budget of its own. Perspective and shadows need the
/// whole view, and a figure that does not fold would be walked again for every tile.
Take take_for(const Shot& shot, Take take, const render::Rect& tile) {
  const turtle::View& view = shot.scene.view;
  if (glm::dvec2(tile.size) == view.size || !take.request.view || view.eye_distance > 0 ||
      shot.scene.style.shadows || !take.later->folds()) {
    return take;
  }
  take.request.view = narrowed(*take.request.view, tile);
  if (take.earlier_view) take.earlier_view = narrowed(*take.earlier_view, tile);
  return take;
}

void paste(const render::Image& tile, int left, render::Image& strip) {
  for (int y = 0; y < tile.size.y; ++y) {
    std::copy_n(tile.pixel(0, y), 4 * tile.size.x,
                &strip.rgba[(std::size_t{1} * y * strip.size.x + left) * 4]);
  }
}

}  // namespace

void Darkroom::draw(const Take& take, const Job& job) {
  if (kept_take_ == take) {
    for (const render::GpuChunk& chunk : kept_) {
      job.check_stop();
      canvas_.draw(chunk);
    }
    return;
  }
  kept_take_.reset();
  kept_.clear();
  const std::size_t room = std::min<std::size_t>(kMaxKeptBytes, job.limits.max_memory / 4);
  std::size_t bytes = 0;
  turtle::Drawn drawn;
  const auto produce = [&](const turtle::ChunkSink& sink) {
    drawn = take.earlier
                ? turtle::draw_growth(*take.earlier, *take.later, take.request, take.earlier_view, sink, job)
                : take.later->draw(take.request, sink, job);
  };
  relay(produce, [&](const turtle::Chunk& chunk) {
    job.check_stop();
    canvas_.draw(kept_.emplace_back(chunk));
    render::flush();
    bytes += kept_.back().bytes();
    if (bytes > room) kept_.clear();
  });
  if (bytes <= room) kept_take_ = take;
  approximated_ = approximated_ || (!drawn.whole && drawn.tolerance > kVisibleTolerance);
}

void Darkroom::draw_tile(const Shot& shot, const render::Rect& tile, const Job& job) {
  if (tile.corner == glm::ivec2(0)) {
    canvas_.begin(shot.scene, tile);
  } else {
    canvas_.next_tile(tile);
  }
  if (shot.take) {
    draw(take_for(shot, *shot.take, tile), job);
  } else {
    draw_cells(canvas_, shot.cells, shot.program->grammar());
  }
}

void Darkroom::develop(const Shot& shot, const StripSink& sink, const Job& job) {
  const glm::ivec2 size(shot.scene.view.size);
  // A tall picture takes its tiles on end, so that a vertical film needs only one.
  const glm::ivec2 step = size.x <= kTileSize.y ? glm::ivec2(kTileSize.y, kTileSize.x) : kTileSize;
  const glm::ivec2 tiles = (size + step - 1) / step;
  const double share = 1.0 / (tiles.x * tiles.y);
  int done = 0;
  for (int top = 0; top < size.y; top += step.y) {
    render::Image strip{.size = {size.x, std::min(step.y, size.y - top)}};
    if (tiles.x > 1) strip.rgba.resize(std::size_t{4} * strip.size.x * strip.size.y);
    for (int left = 0; left < size.x; left += step.x, ++done) {
      job.check_stop();
      draw_tile(shot, {{left, top}, {std::min(step.x, size.x - left), strip.size.y}},
                exports::stage(job, done * share, (done + 1) * share));
      if (tiles.x > 1) {
        paste(canvas_.read(), left, strip);
      } else {
        strip = canvas_.read();
      }
      job.report((done + 1) * share);
    }
    sink(strip);
  }
}

render::Image Darkroom::develop(const Shot& shot, const Job& job) {
  render::Image image{.size = glm::ivec2(shot.scene.view.size)};
  const auto append = [&](const render::Image& strip) {
    image.rgba.insert(image.rgba.end(), strip.rgba.begin(), strip.rgba.end());
  };
  develop(shot, append, job);
  return image;
}

Diagnostic approximation_note() {
  return {
      Severity::note, {}, "the picture is approximate: the figure overlaps itself too often to draw it all"};
}

}  // namespace frond::film
