#include "export/pen/network.h"

#include <algorithm>
#include <bit>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <unordered_set>

#include "base/hash.h"
#include "export/pen/point_tree.h"

namespace frond::exports {
namespace {

using Edge = Network::Edge;
constexpr std::size_t kLinesBetweenChecks = 1 << 12;

/// Finds the junction near a place, through a hash of grid cells.
class Welder {
 public:
  Welder(std::vector<Point>& junctions, std::size_t expected, double tolerance)
      : junctions_(junctions), tolerance_(tolerance), newest_(std::bit_ceil(expected + 1), kNone) {}

  std::uint32_t junction_at(Point place) {
    const Cell low = cell_of(place - tolerance_);
    const Cell high = cell_of(place + tolerance_);
    for (Cell cell = low; cell.y <= high.y; ++cell.y) {
      for (cell.x = low.x; cell.x <= high.x; ++cell.x) {
        for (std::uint32_t known = bucket(cell); known != kNone; known = older_[known]) {
          const Point gap = junctions_[known] - place;
          if (glm::dot(gap, gap) <= tolerance_ * tolerance_) return known;
        }
      }
    }
    std::uint32_t& newest = bucket(cell_of(place));
    older_.push_back(newest);
    junctions_.push_back(place);
    return newest = junctions_.size() - 1;
  }

 private:
  using Cell = glm::vec<2, std::int64_t>;
  /// In tolerances: wide enough that most searches need one cell only.
  static constexpr double kCellSide = 24;

  Cell cell_of(Point place) const { return glm::floor(place / (kCellSide * tolerance_)); }
  std::uint32_t& bucket(Cell cell) { return newest_[mix(cell.x, cell.y) & (newest_.size() - 1)]; }

  std::vector<Point>& junctions_;
  double tolerance_;
  std::vector<std::uint32_t> newest_;
  std::vector<std::uint32_t> older_;
};

Edge edge_between(std::uint32_t a, std::uint32_t b) { return {std::min(a, b), std::max(a, b)}; }
std::uint64_t key_of(const Edge& edge) { return std::uint64_t{edge[0]} << 32 | edge[1]; }

/// Edges come nearly in order, which suits a merge sort.
void drop_repeats(std::vector<Edge>& edges) {
  std::stable_sort(edges.begin(), edges.end(),
                   [](const Edge& a, const Edge& b) { return key_of(a) < key_of(b); });
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
}

Network welded(const std::vector<Line>& lines, double tolerance, const Job& job) {
  Network network;
  network.edges.reserve(lines.size());
  Welder welder(network.junctions, lines.size(), tolerance);
  std::uint32_t to = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (i % kLinesBetweenChecks == 0) job.check_stop();
    const std::uint32_t from =
        i > 0 && lines[i].from == lines[i - 1].to ? to : welder.junction_at(lines[i].from);
    to = welder.junction_at(lines[i].to);
    if (from != to) network.edges.push_back(edge_between(from, to));
  }
  drop_repeats(network.edges);
  return network;
}

/// Overlapping lines break into the same large pieces, and each piece is cut up only once. So a
/// thousand lines along one another cost little more than one.
void cut_at_junctions(Network& network, double tolerance, const Job& job) {
  const PointTree tree(network.junctions);
  std::unordered_set<std::uint64_t> already_cut;
  std::vector<Edge> whole;
  whole.reserve(network.edges.size());
  std::vector<Edge> pending;
  for (std::size_t i = 0; i < network.edges.size(); ++i) {
    if (i % kLinesBetweenChecks == 0) {
      job.check_stop();
      job.report(static_cast<double>(i) / static_cast<double>(network.edges.size()));
    }
    for (pending = {network.edges[i]}; !pending.empty();) {
      const Edge edge = pending.back();
      pending.pop_back();
      const auto cut = tree.point_on({network.junctions[edge[0]], network.junctions[edge[1]]}, tolerance);
      if (!cut) {
        whole.push_back(edge);
      } else if (already_cut.insert(key_of(edge)).second) {
        pending.insert(pending.end(), {edge_between(edge[0], *cut), edge_between(*cut, edge[1])});
      }
    }
  }
  if (!already_cut.empty()) drop_repeats(whole);
  network.edges = std::move(whole);
}

}  // namespace

double Network::length(std::uint32_t edge) const {
  return glm::distance(junctions[edges[edge][0]], junctions[edges[edge][1]]);
}

Network network_of(std::vector<Line> lines, double tolerance, const Job& job) {
  Network network = welded(lines, tolerance, job);
  lines = std::vector<Line>();
  cut_at_junctions(network, tolerance, job);
  return network;
}

Incidence::Incidence(const Network& network)
    : starts_(network.junctions.size() + 1), ends_(2 * network.edges.size()) {
  for (std::uint32_t end = 0; end < ends_.size(); ++end) ++starts_[network.junction_at(end)];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::uint32_t end = ends_.size(); end-- > 0;) ends_[--starts_[network.junction_at(end)]] = end;
}

}  // namespace frond::exports
