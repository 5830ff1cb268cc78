#include "app/viewer/figure_cache.h"

#include <algorithm>

#include "film/animation.h"

namespace frond::app {
namespace {

/// A step of growth, the step after it, the final figure, and a stand-in or two.
constexpr std::size_t kMostFigures = 6;

/// Rows that do not fold are held whole, with their ancestry.
constexpr std::uint64_t kMostSymbolsInARow = 8'000'000;

}  // namespace

expand::SharedProgram FigureCache::program(const Variant& variant) {
  if (!variant.sweep) return variant.program;
  {
    const std::lock_guard lock(mutex_);
    for (const Entry& entry : entries_) {
      if (entry.variant == variant) return entry.figure->program();
    }
  }
  return expand::compile(
      film::swept(variant.program->grammar(), variant.sweep->define, variant.sweep->value));
}

turtle::SharedFigure FigureCache::find(const Variant& variant, int depth) {
  const std::lock_guard lock(mutex_);
  const auto found = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& entry) {
    return entry.variant == variant && entry.figure->depth() == depth;
  });
  if (found == entries_.end()) return nullptr;
  std::rotate(entries_.begin(), found, found + 1);
  return entries_.front().figure;
}

turtle::SharedFigure FigureCache::figure(const Variant& variant, int depth, const Job& job) {
  if (turtle::SharedFigure known = find(variant, depth)) return known;
  auto made = std::make_shared<const turtle::Figure>(program(variant), depth, job);
  const std::lock_guard lock(mutex_);
  job.check_stop();
  std::erase_if(entries_, [&](const Entry& entry) { return entry.variant.program != variant.program; });
  if (entries_.size() == kMostFigures) entries_.pop_back();
  entries_.insert(entries_.begin(), {variant, made});
  return made;
}

SharedSilhouette FigureCache::silhouette(const turtle::SharedFigure& figure, const Job& job) {
  {
    const std::lock_guard lock(mutex_);
    for (const Entry& entry : entries_) {
      if (entry.figure == figure && entry.silhouette) return entry.silhouette;
    }
  }
  auto made = std::make_shared<const film::Silhouette>(film::silhouette_of(*figure, job.unwatched()));
  const std::lock_guard lock(mutex_);
  for (Entry& entry : entries_) {
    if (entry.figure == figure) entry.silhouette = made;
  }
  return made;
}

std::shared_ptr<const Rows> FigureCache::rows(const Variant& variant, int depth, const Job& job) {
  {
    const std::lock_guard lock(mutex_);
    if (rows_ && rows_variant_ == variant && rows_depth_ == depth) return rows_;
  }
  const expand::SharedProgram compiled = program(variant);
  const int reached =
      turtle::quick_depth(*compiled, depth, std::min(kMostSymbolsInARow, job.limits.max_symbols), job);
  auto made = std::make_shared<const Rows>(Rows{analysis::CellRows(compiled, reached, job), reached});
  const std::lock_guard lock(mutex_);
  rows_variant_ = variant;
  rows_depth_ = depth;
  return rows_ = made;
}

}  // namespace frond::app
