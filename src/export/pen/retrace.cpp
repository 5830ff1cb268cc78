#include "export/pen/retrace.h"

#include <algorithm>
#include <limits>
#include <queue>

namespace frond::exports {
namespace {

/// How far each junction is from the nearest odd one, along the edges.
std::vector<double> distances_from_odd(const Network& network, const Incidence& incidence) {
  std::vector<double> distances(network.junctions.size(), std::numeric_limits<double>::infinity());
  using Entry = std::pair<double, std::uint32_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  const auto reach = [&](std::uint32_t junction, double distance) {
    if (distance >= distances[junction]) return;
    distances[junction] = distance;
    queue.emplace(distance, junction);
  };
  for (std::uint32_t junction = 0; junction < distances.size(); ++junction) {
    if (incidence[junction].size() % 2 == 1) reach(junction, 0);
  }
  while (!queue.empty()) {
    const auto [distance, junction] = queue.top();
    queue.pop();
    if (distance > distances[junction]) continue;
    for (const std::uint32_t end : incidence[junction]) {
      reach(network.junction_at(end ^ 1), distance + network.length(end / 2));
    }
  }
  return distances;
}

/// A spanning forest that prefers the edges on short ways between odd junctions.
std::vector<bool> spanning_edges(const Network& network, const Incidence& incidence) {
  const std::vector<double> distances = distances_from_odd(network, incidence);
  std::vector<std::pair<double, std::uint32_t>> ranked(network.edges.size());
  for (std::uint32_t edge = 0; edge < ranked.size(); ++edge) {
    const auto [a, b] = network.edges[edge];
    ranked[edge] = {distances[a] + network.length(edge) + distances[b], edge};
  }
  std::sort(ranked.begin(), ranked.end());
  Groups parts(network.junctions.size());
  std::vector<bool> spanning(ranked.size());
  for (const auto& [way, edge] : ranked)
    spanning[edge] = parts.join(network.edges[edge][0], network.edges[edge][1]);
  return spanning;
}

/// Decides which edges of a spanning forest to double, a tree at a time.
class Retracer {
 public:
  explicit Retracer(const Network& network)
      : network_(network),
        incidence_(network),
        spanning_(spanning_edges(network, incidence_)),
        nodes_(network.junctions.size()) {}

  void add_doubles(std::uint32_t root, std::vector<Network::Edge>& doubles) {
    if (nodes_[root].seen) return;
    const std::vector<std::uint32_t> order = tree_from(root);

    // An edge is doubled where an odd number of odd junctions hang below it. That would close the
    // stroke; its ends may lie anywhere, so the way between them that saves most is flipped.
    double best_saving = 0;
    std::array<std::uint32_t, 3> best_way{root, root, root};  // Its top, then its ends.
    for (std::size_t i = order.size(); i-- > 1;) {
      const Node& node = nodes_[order[i]];
      Node& above = nodes_[parent(order[i])];
      above.odd ^= node.odd;
      const double saving = node.saving + (node.odd ? 1 : -1) * network_.length(node.end_above / 2);
      if (saving + above.saving > best_saving) {
        best_saving = saving + above.saving;
        best_way = {parent(order[i]), node.way_end, above.way_end};
      }
      if (saving > above.saving) std::tie(above.saving, above.way_end) = std::pair(saving, node.way_end);
    }
    for (std::uint32_t at : {best_way[1], best_way[2]}) {
      for (; at != best_way[0]; at = parent(at)) nodes_[at].odd = !nodes_[at].odd;
    }
    for (std::size_t i = 1; i < order.size(); ++i) {
      if (nodes_[order[i]].odd) doubles.push_back(network_.edges[nodes_[order[i]].end_above / 2]);
    }
  }

 private:
  struct Node {
    std::uint32_t end_above = kNone;  ///< Its parent's end of the edge between them.
    std::uint32_t way_end = 0;        ///< Where the way down from it that saves most ends.
    double saving = 0;
    bool odd = false;
    bool seen = false;
  };

  std::uint32_t parent(std::uint32_t junction) const {
    return network_.junction_at(nodes_[junction].end_above);
  }

  /// Parents come before their children.
  std::vector<std::uint32_t> tree_from(std::uint32_t root) {
    std::vector<std::uint32_t> order;
    const auto visit = [&](std::uint32_t junction, std::uint32_t end_above) {
      nodes_[junction] = {end_above, junction, 0, incidence_[junction].size() % 2 == 1, true};
      order.push_back(junction);
    };
    visit(root, kNone);
    for (std::size_t next = 0; next < order.size();) {
      for (const std::uint32_t end : incidence_[order[next++]]) {
        const std::uint32_t other = network_.junction_at(end ^ 1);
        if (spanning_[end / 2] && !nodes_[other].seen) visit(other, end);
      }
    }
    return order;
  }

  const Network& network_;
  Incidence incidence_;
  std::vector<bool> spanning_;
  std::vector<Node> nodes_;
};

}  // namespace

void add_retracing(Network& network, const Job& job) {
  std::vector<Network::Edge> doubles;
  Retracer retracer(network);
  job.check_stop();
  for (std::uint32_t root = 0; root < network.junctions.size(); ++root) retracer.add_doubles(root, doubles);
  network.edges.insert(network.edges.end(), doubles.begin(), doubles.end());
}

}  // namespace frond::exports
