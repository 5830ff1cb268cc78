#include "turtle/painter.h"

#include <cmath>

#include "base/hash.h"
#include "turtle/polygon.h"

namespace frond::turtle {
namespace {

constexpr std::size_t kChunkWeight = 16'384;
constexpr std::size_t kRecentMarks = 1 << 18;

/// Ends farther than this many pixels away are clipped, while their doubles still place the line.
/// In perspective, what lies far behind the centre shows too.
constexpr double kFarFlat = 1e5;
constexpr double kFarDeep = 1e7;

double largest(const glm::dvec3& v) { return std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)}); }

Lens::Sight see(const Dresser& dresser, const glm::dvec3& centre, double radius) {
  const auto& lens = dresser.lens();
  return lens ? lens->see(centre, radius + dresser.margin(0)) : Lens::Sight{};
}

/// The edges of the view that both ends lie beyond.
unsigned beyond(const Dresser& dresser, const Mark& mark) {
  const double radius = std::max(mark.stroke.from_width, mark.stroke.to_width) + mark.stroke.spread;
  const unsigned first = see(dresser, mark.from, radius).beyond;
  return first == 0 ? 0 : first & see(dresser, mark.to, radius).beyond;
}

/// Liang and Barsky's clipping, to a cube. A line that misses the cube is left as it is.
void clip(Mark& mark, double far) {
  const glm::dvec3 along = mark.to - mark.from;
  double enter = 0;
  double leave = 1;
  for (int axis = 0; axis < 3; ++axis) {
    if (along[axis] == 0) continue;
    const double a = (-far - mark.from[axis]) / along[axis];
    const double b = (far - mark.from[axis]) / along[axis];
    enter = std::max(enter, std::min(a, b));
    leave = std::min(leave, std::max(a, b));
  }
  if (enter >= leave) return;
  const Mark whole = mark;
  const auto width_at = [&](double part) {
    return static_cast<float>(std::lerp(whole.stroke.from_width, whole.stroke.to_width, part));
  };
  if (enter > 0) mark.from = whole.from + along * enter;
  if (leave < 1) mark.to = whole.from + along * leave;
  mark.stroke.from_width = width_at(enter);
  mark.stroke.to_width = width_at(leave);
}

std::uint64_t hash_of(const Mark& mark, double per_cell, std::uint64_t hash) {
  const auto add = [&](double value) {
    hash = (hash + static_cast<std::int64_t>(value + 0x1p40)) * kGoldenGamma;
  };
  const auto add_point = [&](const glm::dvec3& point) {
    for (int axis = 0; axis < 3; ++axis) add(point[axis] * per_cell);
  };
  add_point((mark.from + mark.to) * 0.5);
  // Rounded, so that all marks much shorter than a cell are alike.
  add_point((mark.to - mark.from) * 0.5 + 0.5 / per_cell);
  add(std::min(mark.stroke.to_width, 1e6F) * 2);
  add(std::abs(mark.stroke.tone) < 1e6F ? mark.stroke.tone * 16 : 0);
  return mix(hash);
}

/// A sphere that holds `face`.
std::pair<glm::dvec3, double> hold(const Face& face) {
  if (face.kind == Surface::Kind::shape) {
    float square = 0;
    for (const glm::vec3& point : face.shape->positions) square = std::max(square, glm::dot(point, point));
    return {face.pose.position, std::abs(face.pose.step) * std::sqrt(square)};
  }
  if (face.corners.empty())
    return {face.pose.position, face.kind == Surface::Kind::polygon ? 0 : face.pose.step / 2};
  Box box;
  for (const glm::dvec3& corner : face.corners) box.add(corner);
  return {box.centre(), glm::length(box.size()) / 2};
}

void add_vertices(const Face& face, const Filling& fill, const glm::vec3& polygon_normal,
                  Buffer<Vertex>& vertices) {
  for (const glm::dvec3& corner : with_crossings(face.corners, fill.crossings))
    vertices.push_back({corner, polygon_normal, face.tone});
  if (face.shape == nullptr) return;
  const glm::mat3 axes(face.pose.axes);
  for (std::size_t i = 0; i < face.shape->positions.size(); ++i) {
    vertices.push_back({face.pose.place(face.shape->positions[i]), axes * face.shape->normals[i], face.tone});
  }
}

Sphere sphere_of(const Face& face) {
  return {face.pose.position, static_cast<float>(face.pose.step), face.tone};
}

}  // namespace

Painter::Painter(const Dresser& dresser, Economy economy, const ChunkSink& sink, const Job& job,
                 const Dresser* earlier, double earlier_scale)
    : dresser_(dresser),
      earlier_(earlier),
      earlier_scale_(earlier_scale),
      economy_(economy),
      sink_(sink),
      job_(job),
      drawn_{.tolerance = economy.tolerance, .whole = !economy.cull && !economy.thin},
      recent_(economy.thin ? kRecentMarks : 0) {}

bool Painter::repeats(const Mark& mark, const Mark* earlier) {
  constexpr double kFarthest = 1e9;
  constexpr double kMostMagnified = 2;
  const auto can_hash = [](const Mark& m) {
    return largest(m.from) < kFarthest && largest(m.to) < kFarthest;
  };
  const auto& lens = dresser_.lens();
  if (!can_hash(mark) || (earlier != nullptr && !can_hash(*earlier)) ||
      (lens && lens->has_perspective() && lens->see(mark.from, 0).magnified > kMostMagnified)) {
    return false;
  }
  const double per_cell = 1 / std::max(economy_.tolerance, 1e-3);
  const std::uint64_t hash = hash_of(mark, per_cell, earlier != nullptr ? hash_of(*earlier, per_cell, 0) : 0);
  const auto tag = static_cast<std::uint32_t>(hash >> 32);
  return std::exchange(recent_[hash % kRecentMarks], tag) == tag;
}

void Painter::add(Mark mark, const Mark* earlier) {
  if (economy_.cull) {
    const unsigned edges = beyond(dresser_, mark);
    if (edges != 0 && (earlier == nullptr || (edges & beyond(*earlier_, *earlier)) != 0)) return;
    const auto& lens = dresser_.lens();
    const double far = lens && lens->has_perspective() ? kFarDeep : kFarFlat;
    if (earlier == nullptr && std::max(largest(mark.from), largest(mark.to)) > far) clip(mark, far);
  }
  if (economy_.thin) {
    if (repeats(mark, earlier)) return;
    // What is left of a chain of tiny marks is a cell apart, and must still join up.
    mark.stroke.spread = std::max(mark.stroke.spread, static_cast<float>(economy_.tolerance - 1));
  }
  chunk_.marks.segments.push_back({mark.from, mark.to});
  chunk_.marks.strokes.push_back(mark.stroke);
  if (earlier != nullptr) {
    chunk_.earlier.segments.push_back({earlier->from, earlier->to});
    chunk_.earlier.strokes.push_back(earlier->stroke);
  }
  flush_if_full();
}

/// Deals with a face that is out of view or too small to have a shape. Returns whether it was.
bool Painter::add_as_mark(const Face& face, const Face* earlier) {
  unsigned edges = ~0U;
  bool tiny = economy_.thin;
  const auto dot_for = [&](const Face& which, const Dresser& dresser) {
    const auto [centre, radius] = hold(which);
    const Lens::Sight sight = see(dresser, centre, radius);
    edges &= sight.beyond;
    tiny = tiny && radius * sight.magnified < economy_.tolerance;
    return Mark{centre, centre, {0, 0, which.tone, static_cast<float>(radius)}};
  };
  const Mark dot = dot_for(face, dresser_);
  const Mark earlier_dot = earlier != nullptr ? dot_for(*earlier, *earlier_) : dot;
  if (economy_.cull && edges != 0) return true;
  if (tiny) add(dot, earlier != nullptr ? &earlier_dot : nullptr);
  return tiny;
}

void Painter::add_patch(const Face& face, const Face* earlier) {
  Filling fill;
  Filling earlier_fill;
  if (face.shape == nullptr) {
    fill = fill_polygon(face.corners);
    if (earlier != nullptr) earlier_fill = fill_polygon(earlier->corners);
    if (fill.triangles.indices.empty()) fill = earlier_fill;
    if (earlier_fill.triangles.indices.empty()) earlier_fill.triangles.normal = fill.triangles.normal;
    if (fill.triangles.indices.empty()) return;
  }
  const std::vector<std::uint32_t>& indices =
      face.shape != nullptr ? face.shape->indices : fill.triangles.indices;
  const auto first = static_cast<std::uint32_t>(chunk_.marks.vertices.size());
  const auto corners = static_cast<std::uint32_t>(face.corners.size() + fill.crossings.size());
  chunk_.patches.push_back({first, face.shape != nullptr ? face.shape->outline : corners,
                            static_cast<std::uint32_t>(chunk_.indices.size()),
                            static_cast<std::uint32_t>(indices.size())});
  for (const std::uint32_t index : indices) chunk_.indices.push_back(first + index);
  add_vertices(face, fill, fill.triangles.normal, chunk_.marks.vertices);
  if (earlier != nullptr)
    add_vertices(*earlier, fill, earlier_fill.triangles.normal, chunk_.earlier.vertices);
}

void Painter::add(const Face& face, const Face* earlier) {
  if (!drawn_.whole && add_as_mark(face, earlier)) return;
  if (face.kind == Surface::Kind::sphere) {
    chunk_.marks.spheres.push_back(sphere_of(face));
    if (earlier != nullptr) chunk_.earlier.spheres.push_back(sphere_of(*earlier));
  } else {
    add_patch(face, earlier);
  }
  flush_if_full();
}

void Painter::flush_if_full() {
  if (chunk_.weight() >= kChunkWeight) flush();
}

void Painter::flush() {
  job_.check_stop();
  if (chunk_.empty()) return;
  chunk_.origin = dresser_.origin();
  chunk_.unit = dresser_.unit();
  if (earlier_ != nullptr) {
    chunk_.earlier_origin = earlier_->origin() * earlier_scale_;
    chunk_.earlier_unit = earlier_->unit() * earlier_scale_;
  }
  ++drawn_.chunks;
  drawn_.weight += chunk_.weight();
  sink_(chunk_);
  chunk_.clear();
}

Drawn Painter::finish() {
  flush();
  return drawn_;
}

void paint(const Sketch& sketch, Stretch stretch, const Dresser& dresser, Painter& painter,
           const std::function<bool(const Paint&)>& wanted) {
  std::size_t line = 0;
  std::size_t surface = 0;
  while (line + surface < sketch.marks()) {
    const double start = stretch.start + stretch.per_mark * static_cast<double>(line + surface);
    const double shown = stretch.reveal < 1 ? (stretch.reveal - start) / stretch.per_mark : 1;
    if (!(shown > 1e-9)) return;
    const double path = start + stretch.per_mark / 2;
    if (surface < sketch.surfaces.size() && sketch.surfaces[surface].lines_before == line) {
      const Surface& next = sketch.surfaces[surface++];
      if (!wanted || wanted(next.paint)) painter.add(dresser.face(next, sketch.corners_of(next), path));
      continue;
    }
    if (!wanted || wanted(sketch.lines[line].paint)) {
      Mark mark = dresser.mark(sketch, line, path);
      if (shown < 1) mark.to = glm::mix(mark.from, mark.to, shown);
      painter.add(mark);
    }
    ++line;
  }
}

}  // namespace frond::turtle
