#include "export/pen/sketch.h"

#include <algorithm>
#include <map>

#include "base/degrees.h"
#include "export/sheet.h"

namespace frond::exports {
namespace {

/// Joins the edges of a rim into loops of corners. As many edges leave each corner as reach it.
std::vector<std::vector<std::uint32_t>> loops_of(const std::vector<DirectedEdge>& rim) {
  std::multimap<std::uint32_t, std::uint32_t> left;
  for (const DirectedEdge& edge : rim) left.emplace(edge[0], edge[1]);
  std::vector<std::vector<std::uint32_t>> loops;
  while (!left.empty()) {
    auto& loop = loops.emplace_back(1, left.begin()->first);
    for (auto edge = left.begin(); edge != left.end(); edge = left.lower_bound(loop.back())) {
      if (edge->first != loop.back()) break;
      loop.push_back(edge->second);
      left.erase(edge);
    }
  }
  return loops;
}

/// Gathers chunks, in units of the figure's size.
class Sketcher {
 public:
  explicit Sketcher(const Subject& subject) : subject_(subject), view_(subject.view) {
    const turtle::Box& box = subject.figure->measures().box;
    const double size = box.empty() ? 0 : box.size().x + box.size().y + box.size().z;
    view_.pixel = size > 0 ? size : 1;
    if (view_.eye_distance == 0 && !box.empty()) view_.centre = box.centre();
  }

  void add(const turtle::Chunk& chunk) {
    const turtle::Marks& marks = chunk.marks;
    for (std::size_t i = 0; i < marks.segments.size(); ++i) {
      const turtle::Stroke& stroke = marks.strokes[i];
      const Line line{place(chunk, marks.segments[i].from), place(chunk, marks.segments[i].to)};
      const bool shows = line.from != line.to && (stroke.from_width != 0 || stroke.to_width != 0);
      if (shows) sketch_for(subject_.line_color(stroke.tone)).lines.push_back(line);
    }
    for (const turtle::Sphere& sphere : marks.spheres) add_sphere(chunk, sphere);
    for (const turtle::Patch& patch : chunk.patches) add_patch(chunk, patch);
  }

  std::vector<Sketch> take() { return std::move(sketches_); }

 private:
  Point place(const turtle::Chunk& chunk, const glm::dvec3& point) const {
    return view_.project(chunk.origin + chunk.unit * point);
  }

  Sketch& sketch_for(Color color) {
    if (sketches_.empty() || sketches_[latest_].color != color) {
      latest_ = index_of_.try_emplace(color, sketches_.size()).first->second;
      if (latest_ == sketches_.size()) sketches_.push_back({.color = color});
    }
    return sketches_[latest_];
  }

  void add_sphere(const turtle::Chunk& chunk, const turtle::Sphere& sphere) {
    const glm::dvec3 middle = sphere.centre;
    const Point centre = place(chunk, middle);
    const double radius = glm::distance(centre, place(chunk, middle + view_.right * (sphere.diameter / 2.0)));
    if (!(radius > 0)) return;
    // Enough sides to stay within about a ten-thousandth of the figure of a true circle.
    const int sides = 4 * static_cast<int>(std::clamp(80 * std::sqrt(radius), 2.0, 64.0));
    std::vector<Point> circle;
    for (int i = 0; i <= sides; ++i) {
      const auto turn = cos_sin(360.0 * i / sides);
      circle.push_back(centre + radius * Point(turn.cos, turn.sin));
    }
    Fills& fills = sketch_for(subject_.surface_color(sphere.tone)).fills;
    fills.loops.add(circle);
    fills.ends.push_back(fills.loops.size());
  }

  void add_patch(const turtle::Chunk& chunk, const turtle::Patch& patch) {
    const turtle::Vertex* vertices = &chunk.marks.vertices[patch.first_vertex];
    const auto* indices = chunk.indices.data() + patch.first_index;
    const bool bulges = std::any_of(indices, indices + patch.index_count, [&](std::uint32_t index) {
      return index >= patch.first_vertex + patch.outline;
    });
    if (!bulges && patch.outline < 3) return;
    Fills& fills = sketch_for(subject_.surface_color(vertices->tone)).fills;
    const std::size_t before = fills.loops.size();
    if (bulges) {
      add_contours(chunk, patch, fills.loops);
    } else {
      std::vector<Point> loop;
      for (std::uint32_t i = 0; i <= patch.outline; ++i)
        loop.push_back(place(chunk, vertices[i % patch.outline].position));
      fills.loops.add(loop);
    }
    if (fills.loops.size() > before) fills.ends.push_back(fills.loops.size());
  }

  /// With every triangle turned to face the eye, what is left of their edges is the rim and the folds.
  void add_contours(const turtle::Chunk& chunk, const turtle::Patch& patch, Paths& loops) const {
    Sheet sheet = sheet_of(chunk, patch);
    std::vector<Point> places;
    places.reserve(sheet.positions.size());
    for (const glm::vec3& position : sheet.positions) places.push_back(place(chunk, position));
    for (Triangle& triangle : sheet.triangles) {
      const Point a = places[triangle[1]] - places[triangle[0]];
      const Point b = places[triangle[2]] - places[triangle[0]];
      if (a.x * b.y < a.y * b.x) std::swap(triangle[1], triangle[2]);
    }
    for (const auto& corners : loops_of(rim_of(sheet.triangles))) {
      std::vector<Point> loop(corners.size());
      for (std::size_t i = 0; i < corners.size(); ++i) loop[i] = places[corners[i]];
      loops.add(loop);
    }
  }

  const Subject& subject_;
  turtle::View view_;
  std::vector<Sketch> sketches_;
  std::map<Color, std::size_t> index_of_;
  std::size_t latest_ = 0;
};

template <typename Visit>
void for_each_point(std::vector<Sketch>& sketches, const Visit& visit) {
  for (Sketch& sketch : sketches) {
    for (Line& line : sketch.lines) {
      visit(line.from);
      visit(line.to);
    }
    for (Point& point : sketch.fills.loops.points()) visit(point);
  }
}

}  // namespace

std::vector<Sketch> sketch_on_page(const Subject& subject, const Page& page, const Job& job) {
  const Point room = page.room();
  Sketcher sketcher(subject);
  draw_whole(
      subject, [&](const turtle::Chunk& chunk) { sketcher.add(chunk); }, job);
  std::vector<Sketch> sketches = sketcher.take();

  turtle::Box box;
  for_each_point(sketches, [&](const Point& point) {
    if (!std::isfinite(point.x + point.y))
      throw Error("this figure reaches past the range of numbers; lower the depth, or scale the step less");
    box.add(glm::dvec3(point, 0));
  });
  const double scale = std::min(room.x / box.size().x, room.y / box.size().y);
  if (box.empty() || !std::isfinite(scale)) return {};
  const Point shift = page.size() / 2.0 - scale * Point(box.centre());
  for_each_point(sketches, [&](Point& point) { point = scale * point + shift; });
  return sketches;
}

}  // namespace frond::exports
