#include "export/forecast.h"

#include <fmt/core.h>

#include "base/readable.h"
#include "export/mesh/solids.h"

namespace frond::exports {
namespace {

constexpr long double kPlanBytesPerSegment = 110;
constexpr long double kMeshBytesPerTriangle = 25;
/// A built-in leaf has about this many edges, and this many triangles.
constexpr long double kSurfaceEdges = 16;
constexpr long double kSurfaceTriangles = 24;
/// A word of this many modules is walked in a moment.
constexpr std::uint64_t kQuickSymbols = 4'000'000;

class Sizer {
 public:
  Sizer(const expand::SharedProgram& program, const Format& format, const Options& options, const Job& job)
      : program_(program), format_(format), options_(options), job_(job) {}

  turtle::SharedFigure figure_at(int depth) const {
    return std::make_shared<const turtle::Figure>(program_, depth, job_);
  }

  /// Which limit a figure is past, or nothing.
  std::optional<std::string> excess(const turtle::Measures& measures) const {
    const Forecast size = forecast(measures, format_, options_);
    const std::uint64_t limit =
        options_.max_size.value_or((format_.kind == Kind::segments ? 8ULL : 1ULL) << 30);
    try {
      job_.check_symbols(approximate(measures.symbols));
      if (size.file > limit) {
        return fmt::format("the limit on a file is {}, which --max-size raises", readable_bytes(limit));
      }
      job_.check_memory(size.memory);
    } catch (const LimitError& error) {
      return error.what();
    }
    return std::nullopt;
  }

  /// `figure` is too large, and no deeper than `wanted`.
  [[noreturn]] void refuse(const turtle::Figure& figure, int wanted, const std::string& reason) const {
    int fits = -1;
    for (int too_deep = figure.depth(); fits + 1 < too_deep;) {
      const int middle = (fits + too_deep) / 2;
      (excess(figure_at(middle)->measures()) ? too_deep : fits) = middle;
    }
    const turtle::Measures& measures = figure.measures();
    throw LimitError(fmt::format(
        "depth {} is too large to export: {} {} segments{}, about {} as {}, and {} ({})", wanted,
        figure.depth() < wanted ? fmt::format("depth {} already has", figure.depth()) : "it has",
        readable_count(measures.segments),
        measures.surfaces > 0 ? fmt::format(" and {} surfaces", readable_count(measures.surfaces)) : "",
        readable_bytes(forecast(measures, format_, options_).file), format_.name,
        fits >= 0 ? fmt::format("depth {} would fit", fits) : "no depth would fit", reason));
  }

 private:
  const expand::SharedProgram& program_;
  const Format& format_;
  const Options& options_;
  const Job& job_;
};

}  // namespace

Forecast forecast(const turtle::Measures& measures, const Format& format, const Options& options) {
  const long double segments = approximate(measures.segments);
  const long double surfaces = approximate(measures.surfaces);
  if (format.kind == Kind::plot) {
    const long double lines = segments + kSurfaceEdges * surfaces;
    return {lines * format.bytes_each, lines * kPlanBytesPerSegment};
  }
  if (format.kind == Kind::model) {
    const long double triangles = segments * tube_triangles(options.mesh.sides) +
                                  surfaces * kSurfaceTriangles * (format.strict ? 3 : 1);
    return {triangles * format.bytes_each, triangles * kMeshBytesPerTriangle};
  }
  return {segments * format.bytes_each, 0};
}

turtle::SharedFigure figure_for_export(const expand::SharedProgram& program, int depth, const Format& format,
                                       const Options& options, const Job& job) {
  check_depth(depth);
  const Sizer sizer(program, format, options, job);
  // A grammar that does not fold must be walked to be measured, so try shallower depths first.
  int measured = -1;
  for (std::uint64_t symbols = kQuickSymbols;; symbols *= 4) {
    const int reach =
        symbols < job.limits.max_symbols / 4 ? turtle::quick_depth(*program, depth, symbols, job) : depth;
    if (reach == measured) continue;
    turtle::SharedFigure figure = sizer.figure_at(measured = reach);
    if (const auto reason = sizer.excess(figure->measures())) sizer.refuse(*figure, depth, *reason);
    if (reach == depth) return figure;
  }
}

}  // namespace frond::exports
