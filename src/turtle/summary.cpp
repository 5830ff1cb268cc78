#include "turtle/summary.h"

#include <cmath>

#include "turtle/walker.h"

namespace frond::turtle {
namespace {

struct Trial {
  State end;
  Sketch sketch;
};

/// Widths and colours are affine in those before, so walking from 0 and from 1 tells them for all.
Trial walk_from(const Legend& legend, const expand::Word& word, double before) {
  Trial trial;
  Walker walker(legend);
  walker.restart({.width = before, .last_width = -1, .color = before});
  walker.walk(word, trial.sketch);
  trial.end = walker.state;
  return trial;
}

Affine through(double at_zero, double at_one) { return {at_one - at_zero, at_zero}; }

/// A width is either set, or a multiple of the one before.
Widest widest(double at_zero, double at_one) { return {at_zero > 0 ? 0 : at_one, at_zero}; }

void dress_walked(const Trial& zero, const Trial& one, Ink& ink) {
  ink.weight = static_cast<double>(one.sketch.lines.size());
  for (std::size_t i = 0; i < one.sketch.lines.size(); ++i) {
    ink.width.add(widest(zero.sketch.lines[i].width, one.sketch.lines[i].width), {});
    ink.length += glm::length(FinePose::Vector(one.sketch.ends[2 * i + 1] - one.sketch.ends[2 * i]));
  }
  for (std::size_t i = 0; i < one.sketch.surfaces.size(); ++i) {
    const Surface& surface = one.sketch.surfaces[i];
    if (surface.is_round()) {
      ink.ball.add(widest(zero.sketch.surfaces[i].pose.step, surface.pose.step), {});
    }
    ink.weight += 1 + static_cast<double>(surface.shape != nullptr ? surface.shape->indices.size() / 6
                                                                   : surface.corner_count / 2);
    ink.color = through(zero.sketch.surfaces[i].paint.color, surface.paint.color);
    ink.branch_depth = std::max(ink.branch_depth, static_cast<int>(surface.paint.branch));
  }
}

double reach_of(const Piece& piece) {
  auto reach = static_cast<double>(glm::length(piece.effect.pose.position));
  for (const glm::vec3& point : piece.ink.extremes) reach = std::max(reach, glm::length(glm::dvec3(point)));
  return reach;
}

/// Adds a part that has `share` of the marks.
void add_dress(const Placement& part, const Ink& ink, float share, Ink& sum) {
  sum.width.add(ink.width, part.before.width);
  sum.ball.add(ink.ball, part.before.width);
  sum.mean_branch += share * (static_cast<float>(part.branch) + ink.mean_branch);
  sum.branch_depth = std::max(sum.branch_depth, part.branch + ink.branch_depth);
  const auto birth = static_cast<float>(part.birth);
  sum.inheriting += part.birth == 0 ? share * ink.inheriting : 0;
  sum.born += share * (ink.born + ink.inheriting * birth);
  sum.first_born = std::min(sum.first_born, std::max(birth, ink.first_born));
  sum.has_segments |= ink.has_segments;
  sum.weight += ink.weight;
  sum.uniform &= part.birth == 0 && part.branch == 0;
}

}  // namespace

void throw_out_of_range() {
  throw LimitError(
      "the turtle's steps grow past the range of numbers; lower the depth, or scale the step less");
}

Piece walk_piece(const Legend& legend, const expand::Word& word) {
  const Trial one = walk_from(legend, word, 1);
  const Trial zero = walk_from(legend, word, 0);
  Piece piece{{one.end.pose.as<long double>(), through(zero.end.width, one.end.width),
               through(zero.end.color, one.end.color)}};
  if (one.end.last_width >= 0) piece.effect.last_width = through(zero.end.last_width, one.end.last_width);

  std::vector<glm::dvec3> points(one.sketch.ends.begin(), one.sketch.ends.end());
  for (const Surface& surface : one.sketch.surfaces) {
    one.sketch.each_point(surface, [&](const glm::dvec3& point) { points.push_back(point); });
  }
  Ink& ink = piece.ink;
  ink.has_segments = !one.sketch.lines.empty();
  ink.uniform = one.sketch.surfaces.empty() && (ink.has_segments || one.end.pose.position == glm::dvec3(0)) &&
                piece.effect.width == Affine{} && piece.effect.color == Affine{};
  dress_walked(zero, one, ink);

  glm::dvec3 size = glm::abs(one.end.pose.position);
  for (const glm::dvec3& point : points) size = glm::max(size, glm::abs(point));
  const double largest = std::max({size.x, size.y, size.z});
  if (!std::isfinite(largest)) throw_out_of_range();
  const int exponent = largest > 0 ? std::max(std::ilogb(largest), -1000) : 0;
  piece.exponent = exponent;
  piece.effect.pose.position *= std::scalbn(1.0L, -exponent);
  if (one.sketch.marks() > 0) {
    if (points.empty()) points.emplace_back(0);
    for (glm::dvec3& point : points) point *= std::scalbn(1.0, -exponent);
    ink.log_marks = std::log2(static_cast<double>(one.sketch.marks()));
    ink.span_over(points);
    for (const glm::dvec3& point : points)
      ink.radius = std::max(ink.radius, glm::distance(point, ink.centre()));
  }
  piece.reach = reach_of(piece);
  return piece;
}

void gather_ink(std::span<const Placement> parts, std::span<const Piece> pieces, Piece& whole) {
  Ink& sum = whole.ink;
  std::vector<glm::dvec3> points;
  for (const Placement& part : parts) {
    const Piece& piece = pieces[part.piece];
    sum.uniform &= piece.ink.uniform;
    if (piece.ink.empty()) continue;
    const Pose pose = part.before.pose.as<double>();
    // The line's ends are exact, where the other extremes are floats.
    points.push_back(pose.place(piece.ink.from));
    points.push_back(pose.place(piece.ink.to));
    for (const glm::vec3& point : piece.ink.extremes) points.push_back(pose.place(point));
    const double gap = std::abs(sum.log_marks - piece.ink.log_marks);
    sum.log_marks = std::max(sum.log_marks, piece.ink.log_marks) + std::log2(1 + std::exp2(-gap));
    if (piece.ink.length > 0 && part.scale != 0) sum.length += piece.ink.length * std::abs(part.scale);
  }
  if (!sum.empty()) {
    sum.span_over(points);
    sum.inheriting = 0;
    sum.first_born = std::numeric_limits<float>::max();
    float largest_share = 0;
    for (const Placement& part : parts) {
      const Ink& ink = pieces[part.piece].ink;
      if (ink.empty()) continue;
      const Pose pose = part.before.pose.as<double>();
      sum.radius = std::max(sum.radius, glm::distance(pose.place(ink.centre()), sum.centre()) +
                                            ink.radius * std::abs(pose.step));
      const auto share = static_cast<float>(std::exp2(ink.log_marks - sum.log_marks));
      if (share >= largest_share) sum.color = part.before.color.then(ink.color);
      largest_share = std::max(largest_share, share);
      add_dress(part, ink, share, sum);
    }
  }
  whole.reach = reach_of(whole);
}

}  // namespace frond::turtle
