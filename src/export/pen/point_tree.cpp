#include "export/pen/point_tree.h"

#include <algorithm>
#include <array>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <limits>

namespace frond::exports {
namespace {

double squared(Point vector) { return glm::dot(vector, vector); }

}  // namespace

PointTree::PointTree(std::span<const Point> points) : nodes_(points.size()), node_of_(points.size()) {
  Point low(std::numeric_limits<double>::infinity());
  Point high = -low;
  for (std::uint32_t i = 0; i < points.size(); ++i) {
    nodes_[i] = {points[i], i};
    low = glm::min(low, points[i]);
    high = glm::max(high, points[i]);
  }
  build(nodes_, high - low);
  for (std::uint32_t i = 0; i < nodes_.size(); ++i) node_of_[nodes_[i].point] = i;
}

void PointTree::build(std::span<Node> range, Point extent) {
  if (range.size() < 2) return;
  const std::size_t middle = range.size() / 2;
  const std::uint8_t axis = extent.x >= extent.y ? 0 : 1;
  std::nth_element(range.begin(), range.begin() + middle, range.end(),
                   [axis](const Node& a, const Node& b) { return a.at[axis] < b.at[axis]; });
  range[middle].axis = axis;
  for (const std::span<Node> half : {range.first(middle), range.subspan(middle + 1)}) {
    Point low = range[middle].at;
    Point high = low;
    for (const Node& node : half) {
      low = glm::min(low, node.at);
      high = glm::max(high, node.at);
    }
    build(half, high - low);
  }
}

struct PointTree::Along {
  Line line;
  double tolerance;
  Point direction = line.to - line.from;
  double length_squared = squared(direction);

  bool holds(Point at) const {
    const Point offset = at - line.from;
    const double aside = direction.x * offset.y - direction.y * offset.x;
    return aside * aside <= tolerance * tolerance * length_squared && squared(offset) < length_squared &&
           squared(at - line.to) < length_squared && at != line.from && at != line.to;
  }

  /// What is left of `part` on the side of `split` to which `sign` points, if anything.
  std::optional<Line> clipped(Line part, const Node& split, double sign) const {
    const double from = sign * (part.from[split.axis] - split.at[split.axis]) + tolerance;
    const double to = sign * (part.to[split.axis] - split.at[split.axis]) + tolerance;
    if (from < 0 && to < 0) return std::nullopt;
    if (from < 0 || to < 0)
      (from < 0 ? part.from : part.to) = glm::mix(part.from, part.to, from / (from - to));
    return part;
  }

  const Node* search(std::span<const Node> range, const Line& part) const {
    // Most lines are short, and lie clear of nearly every split on the way down.
    const Point low = glm::min(part.from, part.to) - 2 * tolerance;
    const Point high = glm::max(part.from, part.to) + 2 * tolerance;
    while (true) {
      if (range.empty()) return nullptr;
      const Node& node = range[range.size() / 2];
      const bool is_below = high[node.axis] < node.at[node.axis];
      if (!is_below && low[node.axis] <= node.at[node.axis]) break;
      range = is_below ? range.first(range.size() / 2) : range.subspan(range.size() / 2 + 1);
    }
    const std::size_t middle = range.size() / 2;
    const Node& split = range[middle];
    if (holds(split.at)) return &split;
    if (const auto below = clipped(part, split, -1)) {
      if (const Node* found = search(range.first(middle), *below)) return found;
    }
    const auto above = clipped(part, split, 1);
    return above ? search(range.subspan(middle + 1), *above) : nullptr;
  }
};

std::optional<std::uint32_t> PointTree::point_on(const Line& line, double tolerance) const {
  const Node* found = Along{line, tolerance}.search(nodes_, line);
  return found != nullptr ? std::optional(found->point) : std::nullopt;
}

struct PointTree::Nearest {
  Point place;
  std::span<std::uint32_t> found;
  std::array<double, kMaxNearest> distances{};
  std::size_t count = 0;
  double worst = std::numeric_limits<double>::infinity();  ///< Of those found, once there are enough.

  bool wants(double distance) const { return distance < worst; }

  void offer(const Node& node) {
    const double distance = squared(node.at - place);
    if (node.removed || !wants(distance)) return;
    count = std::min(count + 1, found.size());
    std::size_t at = count - 1;
    for (; at > 0 && distances[at - 1] > distance; --at) {
      distances[at] = distances[at - 1];
      found[at] = found[at - 1];
    }
    distances[at] = distance;
    found[at] = node.point;
    if (count == found.size()) worst = distances[count - 1];
  }

  /// `gap` is how far `place` is from the range's cell, along each axis.
  void search(std::span<const Node> range, Point gap) {
    const std::size_t middle = range.size() / 2;
    if (range.empty() || range[middle].all_removed || !wants(squared(gap))) return;
    const Node& split = range[middle];
    const double beyond = place[split.axis] - split.at[split.axis];
    search(beyond < 0 ? range.first(middle) : range.subspan(middle + 1), gap);
    offer(split);
    gap[split.axis] = beyond;
    search(beyond < 0 ? range.subspan(middle + 1) : range.first(middle), gap);
  }
};

std::size_t PointTree::nearest(Point place, std::span<std::uint32_t> found) const {
  Nearest nearest{place, found.first(std::min(found.size(), kMaxNearest))};
  nearest.search(nodes_, Point(0));
  return nearest.count;
}

void PointTree::remove(std::uint32_t point) {
  Node& node = nodes_[node_of_[point]];
  node.removed = true;
  remove(nodes_, &node);
}

/// Brings `all_removed` up to date on the way to `node`, and returns that of `range`.
bool PointTree::remove(std::span<Node> range, const Node* node) {
  if (range.empty()) return true;
  const std::size_t middle = range.size() / 2;
  Node& split = range[middle];
  if (node < range.data() || node >= range.data() + range.size()) return split.all_removed;
  const bool below = remove(range.first(middle), node);
  const bool above = remove(range.subspan(middle + 1), node);
  return split.all_removed = split.removed && below && above;
}

}  // namespace frond::exports
