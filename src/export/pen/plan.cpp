#include "export/pen/plan.h"

#include <fmt/core.h>

#include <glm/geometric.hpp>

#include "export/pen/network.h"
#include "export/pen/retrace.h"
#include "export/pen/strokes.h"
#include "export/pen/tour.h"

namespace frond::exports {
namespace {

/// Places this close are one, as a part of the page. The turtle's floats are off by a tenth of it at
/// most, and no pen could show it.
constexpr double kTolerance = 1e-6;

// A desktop plotter, in millimetres and seconds.
constexpr double kTravelSpeed = 100;
constexpr double kAcceleration = 1000;
constexpr double kLiftAndDrop = 0.4;

void outline_fills(Sketch& sketch) {
  for (std::size_t i = 0; i < sketch.fills.loops.size(); ++i) {
    const std::span<const Point> loop = sketch.fills.loops[i];
    for (std::size_t to = 1; to < loop.size(); ++to) sketch.lines.push_back({loop[to - 1], loop[to]});
  }
  sketch.fills = {};
}

Paths unordered_strokes(std::vector<Line> lines, const PlanOptions& options, const Job& job) {
  const double tolerance = kTolerance * std::max(options.page.room().x, options.page.room().y);
  Network network = network_of(std::move(lines), tolerance, job);
  if (options.single_line) add_retracing(network, job);
  return strokes_of(network, tolerance, job);
}

/// From rest to rest.
double seconds_to_move(double length, double speed) {
  if (length * kAcceleration < speed * speed) return 2 * std::sqrt(length / kAcceleration);
  return length / speed + speed / kAcceleration;
}

}  // namespace

Plan plan_sketches(std::vector<Sketch> sketches, const PlanOptions& options, const Job& job) {
  Plan plan{.size = options.page.size()};
  Point pen(0);
  const auto count = static_cast<double>(sketches.size());
  double done = 0;
  for (Sketch& sketch : sketches) {
    const Job part = stage(job, done / count, (done + 1) / count);
    ++done;
    if (options.outline_fills) outline_fills(sketch);
    const Paths strokes = unordered_strokes(std::move(sketch.lines), options, stage(part, 0, 0.6));
    if (strokes.empty() && sketch.fills.ends.empty()) continue;
    plan.layers.push_back(
        {sketch.color, in_short_tour(strokes, pen, stage(part, 0.6, 1)), std::move(sketch.fills)});
    if (!strokes.empty()) pen = plan.layers.back().strokes.points().back();
  }
  return plan;
}

Plan plan_figure(const Subject& subject, const PlanOptions& options, const Job& job) {
  Plan plan =
      plan_sketches(sketch_on_page(subject, options.page, stage(job, 0, 0.15)), options, stage(job, 0.15, 1));
  if (plan.layers.empty()) throw Error("there is nothing to export: the figure leaves no mark on the page");
  return plan;
}

Tally tally_of(const Plan& plan, double feed) {
  Tally tally{.pens = plan.layers.size()};
  const Point* pen = nullptr;
  for (const Layer& layer : plan.layers) {
    tally.strokes += layer.strokes.size();
    tally.fills += layer.fills.ends.size();
    for (std::size_t i = 0; i < layer.strokes.size(); ++i) {
      const std::span<const Point> stroke = layer.strokes[i];
      const double trip = pen != nullptr ? glm::distance(*pen, stroke.front()) : 0;
      tally.travel += trip;
      tally.seconds += seconds_to_move(trip, kTravelSpeed) + kLiftAndDrop;
      for (std::size_t to = 1; to < stroke.size(); ++to) {
        const double length = glm::distance(stroke[to - 1], stroke[to]);
        tally.drawn += length;
        tally.seconds += seconds_to_move(length, feed / 60);
      }
      pen = &stroke.back();
    }
  }
  return tally;
}

std::string readable_length(double millimetres) {
  if (millimetres < 999.5) return fmt::format("{:.0f} mm", millimetres);
  return fmt::format("{:.{}f} m", millimetres / 1000, millimetres < 1e4 ? 2 : millimetres < 1e5 ? 1 : 0);
}

std::string readable_time(double seconds) {
  if (seconds < 90) return fmt::format("{:.0f} s", std::ceil(seconds));
  const long long minutes = std::llround(seconds / 60);
  return minutes < 60 ? fmt::format("{} min", minutes)
                      : fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

}  // namespace frond::exports
