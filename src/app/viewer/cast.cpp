#include "app/viewer/cast.h"

#include <fmt/format.h>

#include <algorithm>

#include "app/viewer/reach.h"

namespace frond::app {
namespace {

/// About what two cores measure and then walk within a frame.
constexpr double kSymbolsInAFrame = 400'000;

/// A polygon, a leaf or a sphere, counted in segments.
constexpr double kSurfaceWeight = 3;

/// The share of `allowance` that `figure` takes up.
double load(const turtle::Figure& figure, const Allowance& allowance) {
  if (figure.folds()) return 0;
  const turtle::Measures& measures = figure.measures();
  const bool solid = render::resolve_style(figure.program()->grammar().look, measures).solid;
  const double marks = measures.segments.get_d() + kSurfaceWeight * measures.surfaces.get_d();
  const double frames = std::max(marks / static_cast<double>(allowance.frame.of(solid)),
                                 measures.symbols.get_d() / kSymbolsInAFrame);
  return frames / allowance.leeway;
}

turtle::SharedFigure quick_figure(FigureCache& cache, const Variant& variant, int depth,
                                  const Allowance& allowance, const Job& job) {
  turtle::SharedFigure figure = cache.find(variant, depth);
  if (figure && load(*figure, allowance) <= 1) return figure;

  const expand::SharedProgram program = cache.program(variant);
  const auto within = [&](int deepest, double symbols) {
    return turtle::quick_depth(*program, deepest,
                               std::min(static_cast<std::uint64_t>(symbols), job.limits.max_symbols), job);
  };
  double symbols = kSymbolsInAFrame * allowance.leeway;
  while (true) {
    try {
      depth = within(depth, symbols);
      figure = cache.figure(variant, depth, job);
    } catch (const LimitError&) {
      if (depth == 0) throw;
      depth /= 2;
      continue;
    }
    const double excess = load(*figure, allowance);
    if (excess <= 1 || depth == 0) return figure;
    symbols = figure->measures().symbols.get_d() / excess;
    --depth;
  }
}

/// Fills in all that follows from `cast.later`. `make_last` is called only if the animation ends elsewhere.
template <typename MakeLast>
Cast completed(Cast cast, FigureCache& cache, const Subject& subject, const Job& job, MakeLast make_last) {
  const bool reached = cast.later->depth() == subject.later();
  if (reached && subject.earlier() != subject.later()) {
    cast.earlier = cache.figure(subject.variant, subject.earlier(), job);
  }
  cast.last = cast.later;
  if (reached && (subject.last_variant != subject.variant || subject.last_depth > subject.later())) {
    try {
      turtle::SharedFigure last = make_last();
      if (last->depth() >= cast.later->depth()) cast.last = std::move(last);
    } catch (const Error&) {
      // A mistake further on is reported when the playhead gets there.
    }
  }
  cast.style = render::resolve_style(subject.variant.program->grammar().look, cast.last->measures());
  // As in a film, a sweep is fitted to its box, which does not shake.
  if (!cast.style.solid || subject.variant.sweep) return cast;
  for (const turtle::SharedFigure& figure : {cast.earlier, cast.later, cast.last}) {
    if (figure && !cast.silhouettes.contains(figure))
      cast.silhouettes[figure] = cache.silhouette(figure, job);
  }
  return cast;
}

Cast cast_of_rows(FigureCache& cache, const Subject& subject, const Job& job) {
  Cast cast;
  cast.rows = cache.rows(subject.variant, std::max(subject.later(), subject.last_depth), job);
  cast.later = cast.last = cache.figure(subject.variant, std::min(subject.later(), cast.rows->depth), job);
  cast.style = render::resolve_style(subject.variant.program->grammar().look, cast.later->measures());
  if (cast.rows->depth < subject.later()) {
    cast.limit = {Severity::error,
                  {},
                  fmt::format("the word at depth {} is too long to hold as a row of cells; lower the depth",
                              cast.rows->depth + 1)};
  }
  return cast;
}

}  // namespace

Cast quick_cast(FigureCache& cache, const Subject& subject, const Allowance& allowance, const Job& job) {
  if (!subject.variant.program->draws()) return cast_of_rows(cache, subject, job);
  Cast cast;
  cast.later = quick_figure(cache, subject.variant, subject.later(), allowance, job);
  cast.stand_in = cast.later->depth() != subject.later();
  return completed(std::move(cast), cache, subject, job, [&] {
    const turtle::SharedFigure known = cache.find(subject.last_variant, subject.last_depth);
    return known ? known : quick_figure(cache, subject.last_variant, subject.last_depth, allowance, job);
  });
}

Cast full_cast(FigureCache& cache, const Subject& subject, bool still_camera, const Job& job) {
  const Allowance allowance{.leeway = 4};
  const auto reach = [&](const Variant& variant, int depth, bool all_the_way) -> Reach {
    if (turtle::SharedFigure known = cache.find(variant, depth)) return {known};
    turtle::SharedFigure start = quick_figure(cache, variant, depth, allowance, job.unwatched());
    if (!all_the_way) return {start};
    return climb(start, depth, job.limits, [&](int next) { return cache.figure(variant, next, job); });
  };
  Reach own = reach(subject.variant, subject.later(), true);
  return completed({.later = own.figure, .limit = own.limit}, cache, subject, job,
                   [&] { return reach(subject.last_variant, subject.last_depth, still_camera).figure; });
}

double shown_depth(const Cast& cast, double depth) {
  if (cast.rows) return std::min<double>(depth, cast.rows->depth);
  const double later = cast.later->depth();
  return cast.earlier ? std::clamp(depth, later - 1, later) : later;
}

bool needs_samples(const Cast& cast) {
  return !cast.rows && (cast.style.solid || cast.later->measures().surfaces > 0);
}

}  // namespace frond::app
