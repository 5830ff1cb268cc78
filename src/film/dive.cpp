#include "film/dive.h"

#include <algorithm>
#include <cmath>

#include "render/camera.h"
#include "turtle/growth.h"

namespace frond::film {
namespace {

using turtle::Figure;

/// A search looks through a small picture, and closes in by a factor that leaves room for its errors.
constexpr double kProbePixels = 32;
constexpr double kProbeZoom = 4;
constexpr std::size_t kProbeBudget = 8'000;
/// A step that adds next to no detail still takes up this much of a dive, so that the steps are few.
constexpr double kLeastDoublings = 0.25;
/// For a grammar that does not fold, a dive goes no deeper than a word of this length.
constexpr double kMaxWalkedSymbols = 500'000;
/// In mean segments: how far around itself a dive looks for the edge, and how far it turns aside in a step.
constexpr double kLookAround = 16;
constexpr double kSteering = 3;

double size_of(const turtle::Measures& measures) {
  return measures.box.empty() ? 0 : glm::length(measures.box.size());
}

double mean_segment(const turtle::Measures& measures) {
  return size_of(measures) * std::exp2(-detail(measures));
}

turtle::View probe(const glm::dvec3& centre, double width) {
  return {.centre = centre, .pixel = width / kProbePixels, .size = glm::dvec2(kProbePixels)};
}

turtle::Request probing(const turtle::View& view) {
  return {.dress = {.widths_in_lines = true}, .view = view, .tolerance = 1, .budget = kProbeBudget};
}

/// A mark as a line, from a point of the figure.
struct Line {
  glm::dvec3 from;
  glm::dvec3 to;

  glm::dvec3 at(double part) const { return glm::mix(from, to, part); }
  double nearest_part() const {
    const glm::dvec3 step = to - from;
    return from == to ? 0 : std::clamp(-glm::dot(from, step) / glm::dot(step, step), 0.0, 1.0);
  }
};

std::size_t mark_count(const turtle::Marks& marks) {
  return marks.segments.size() + marks.spheres.size() + marks.vertices.size();
}

Line mark_at(const turtle::Marks& marks, std::size_t i, const glm::dvec3& offset, double unit) {
  const auto place = [&](const glm::vec3& point) { return offset + unit * glm::dvec3(point); };
  if (i < marks.segments.size()) return {place(marks.segments[i].from), place(marks.segments[i].to)};
  i -= marks.segments.size();
  const glm::dvec3 point = place(
      i < marks.spheres.size() ? marks.spheres[i].centre : marks.vertices[i - marks.spheres.size()].position);
  return {point, point};
}

bool is_hidden(const turtle::Marks& marks, std::size_t i) {
  if (i >= marks.strokes.size()) return false;
  const turtle::Stroke& stroke = marks.strokes[i];
  return stroke.from_width + stroke.to_width + stroke.spread == 0;
}

/// Calls `visit` with each mark in `view`, as a line from `point`.
template <typename Visit>
void visit_marks(const Figure& figure, const turtle::View& view, const glm::dvec3& point, const Job& job,
                 Visit visit) {
  const auto sink = [&](const turtle::Chunk& chunk) {
    for (std::size_t i = 0; i < mark_count(chunk.marks); ++i) {
      visit(mark_at(chunk.marks, i, chunk.origin - point, chunk.unit));
    }
  };
  figure.draw(probing(view), sink, job);
}

/// The same part of a figure at two depths, both in the units of the later.
struct Match {
  glm::dvec3 earlier;
  glm::dvec3 later;
};

/// Closes in on the part that is nearest to `point`, at the later depth or else at the earlier.
Match find_match(const Figure& earlier, const Figure& later, const glm::dvec3& point, bool at_later,
                 double precision, const Job& job) {
  const auto shift = static_cast<int>(earlier.measures().exponent - later.measures().exponent);
  const double unit = std::ldexp(1.0, shift);
  Match match{earlier.measures().box.centre() * unit, later.measures().box.centre()};
  const double earlier_size = size_of(earlier.measures());
  const double later_size = size_of(later.measures());
  if (earlier_size == 0 || later_size == 0) return {point, point};

  for (double part = 1.1; true; part /= kProbeZoom) {
    const Match around = match;
    double nearest = std::numeric_limits<double>::infinity();
    const auto sink = [&](const turtle::Chunk& chunk) {
      for (std::size_t i = 0; i < mark_count(chunk.marks); ++i) {
        if (is_hidden(at_later ? chunk.marks : chunk.earlier, i)) continue;
        const Line before = mark_at(chunk.earlier, i, chunk.earlier_origin - point, chunk.earlier_unit);
        const Line after = mark_at(chunk.marks, i, chunk.origin - point, chunk.unit);
        const double along = (at_later ? after : before).nearest_part();
        const double distance = glm::length((at_later ? after : before).at(along));
        if (distance >= nearest) continue;
        nearest = distance;
        match = {point + before.at(along), point + after.at(along)};
      }
    };
    turtle::draw_growth(earlier, later, probing(probe(around.later, later_size * part)),
                        probe(around.earlier / unit, earlier_size * part), sink, job);
    const double pixel = (at_later ? later_size : earlier_size * unit) * part / kProbePixels;
    if (pixel <= precision || part < std::numeric_limits<double>::epsilon()) return match;
  }
}

/// A point of `figure` near `point`, but further from the bulk of what is around it.
glm::dvec3 toward_edge(const Figure& figure, const glm::dvec3& point, const Job& job) {
  const double step = mean_segment(figure.measures());
  if (step == 0) return point;
  glm::dvec3 bulk(0);
  std::vector<glm::dvec3> in_reach = {glm::dvec3(0)};
  visit_marks(figure, probe(point, 2 * kLookAround * step), point, job, [&](const Line& line) {
    if (glm::length(line.at(0.5)) < kLookAround * step) bulk += line.at(0.5) / step;
    if (glm::length(line.to) <= kSteering * step) in_reach.push_back(line.to);
  });
  return point + *std::min_element(in_reach.begin(), in_reach.end(), [&](const auto& a, const auto& b) {
           return glm::dot(a, bulk) < glm::dot(b, bulk);
         });
}

glm::dvec3 first_target(const Figure& figure, const std::optional<glm::dvec3>& target, const Job& job) {
  const turtle::Measures& measures = figure.measures();
  if (measures.box.empty()) return glm::dvec3(0);
  const glm::dvec3 aim = target ? render::in_units({.centre = *target}, 0, measures.exponent).centre
                                : measures.box.centre() + measures.box.size() * glm::dvec3(0.22, 0.6, 0.3);
  return nearest_point(figure, aim, mean_segment(measures) / 4, job);
}

}  // namespace

double detail(const turtle::Measures& measures) {
  const double size = size_of(measures);
  if (size == 0 || measures.segments == 0) return 0;
  // Where the length is past a double, the steps are taken to be the turtle's own.
  const long double mean = measures.length / approximate(measures.segments);
  const double log_mean = std::isfinite(mean) && mean > 0 ? static_cast<double>(std::log2(mean)) : 0;
  return std::log2(size) + static_cast<double>(measures.exponent) - log_mean;
}

glm::dvec3 nearest_point(const Figure& figure, const glm::dvec3& point, double precision, const Job& job) {
  const double size = size_of(figure.measures());
  if (size == 0) return figure.measures().box.empty() ? point : figure.measures().box.centre();
  glm::dvec3 found = figure.measures().box.centre();
  for (double part = 1.1; true; part /= kProbeZoom) {
    const glm::dvec3 around = found;
    double nearest = std::numeric_limits<double>::infinity();
    visit_marks(figure, probe(around, size * part), point, job, [&](const Line& line) {
      const glm::dvec3 offset = line.at(line.nearest_part());
      if (glm::length(offset) >= nearest) return;
      nearest = glm::length(offset);
      found = point + offset;
    });
    if (size * part / kProbePixels <= precision || part < std::numeric_limits<double>::epsilon())
      return found;
  }
}

glm::dvec3 carry(const Figure& earlier, const Figure& later, const glm::dvec3& point, double precision,
                 const Job& job) {
  const render::Camera at =
      render::in_units({point, precision}, earlier.measures().exponent, later.measures().exponent);
  return find_match(earlier, later, at.centre, false, at.width, job).later;
}

glm::dvec3 carry_back(const Figure& earlier, const Figure& later, const glm::dvec3& point, double precision,
                      const Job& job) {
  const glm::dvec3 found = find_match(earlier, later, point, true, precision, job).earlier;
  return render::in_units({.centre = found}, later.measures().exponent, earlier.measures().exponent).centre;
}

std::vector<Station> plan_dive(const expand::SharedProgram& program, int depth, double zoom,
                               const std::optional<glm::dvec3>& target, const Job& job) {
  const auto figure_at = [&](int at) { return std::make_unique<const Figure>(program, at, job); };
  const auto precision = [](const Figure& figure) { return mean_segment(figure.measures()) / 4; };
  std::unique_ptr<const Figure> figure = figure_at(depth);
  std::vector<Station> stations = {{depth, 0, first_target(*figure, target, job)}};
  while (stations.back().doublings < std::log2(zoom) && stations.back().depth < kMaxDepth &&
         (figure->folds() || approximate(figure->measures().symbols) < kMaxWalkedSymbols)) {
    const Station last = stations.back();
    std::unique_ptr<const Figure> next = figure_at(last.depth + 1);
    const double gain = std::max(detail(next->measures()) - detail(figure->measures()), kLeastDoublings);
    const glm::dvec3 carried = carry(*figure, *next, last.target, precision(*figure), job);
    stations.push_back({last.depth + 1, last.doublings + gain, toward_edge(*next, carried, job)});
    figure = std::move(next);
  }
  // Turning aside at every step would make the camera wobble, so it follows the last target from the start.
  for (std::size_t i = stations.size() - 1; i > 0; --i) {
    std::unique_ptr<const Figure> previous = figure_at(stations[i - 1].depth);
    stations[i - 1].target = carry_back(*previous, *figure, stations[i].target, precision(*figure), job);
    figure = std::move(previous);
  }
  return stations;
}

}  // namespace frond::film
