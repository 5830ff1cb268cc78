// A nearest-neighbour tour, improved by 2-opt and Or-opt moves between near ends.

#include "export/pen/tour.h"

#include <algorithm>
#include <array>
#include <deque>
#include <glm/geometric.hpp>

#include "export/pen/point_tree.h"

namespace frond::exports {
namespace {

/// Tip `2s` is the first point of stroke `s`, and `2s + 1` its last.
using Tip = std::uint32_t;

constexpr std::size_t kNeighbours = 10;
constexpr std::uint32_t kLongestShift = 3;  ///< Strokes that an Or-opt move takes along.
/// A move costs time in proportion to the tips between its two places. This keeps the whole linear.
constexpr std::uint32_t kFarthestMove = 2000;
constexpr double kLeastGain = 1e-6;
constexpr std::size_t kTipsBetweenChecks = 1 << 10;

/// A row of tips: the pen's start, both tips of each stroke as they are drawn, and a finish that is no
/// distance from anywhere. The pen travels from each even place to the next, so `place ^ 1` is the
/// other end of a trip. Reversing a stretch of the row reverses both its order and its strokes.
class Tour {
 public:
  Tour(std::vector<Point> tips, Point start, const Job& job)
      : points_(std::move(tips)), count_(points_.size()), place_of_(count_ + 2), neighbours_(count_) {
    PointTree tree(points_);
    for (Tip tip = 0; tip < count_; ++tip) {
      if (tip % kTipsBetweenChecks == 0) job.check_stop();
      neighbours_[tip].fill(tip);
      tree.nearest(points_[tip], neighbours_[tip]);
    }
    job.report(0.3);
    points_.push_back(start);
    row_ = {count_};
    while (row_.size() <= count_) {
      if (row_.size() % kTipsBetweenChecks == 1) job.check_stop();
      Tip next = 0;
      tree.nearest(points_[row_.back()], {&next, 1});
      for (const Tip tip : {next, next ^ 1}) {
        tree.remove(tip);
        row_.push_back(tip);
      }
    }
    row_.push_back(count_ + 1);
    renumber(0, row_.size());
    job.report(0.5);
  }

  void improve(const Job& job) {
    waiting_.assign(count_, false);
    for (const Tip tip : row_) wake(tip);
    for (std::size_t turn = 0; !queue_.empty(); ++turn) {
      if (turn % kTipsBetweenChecks == 0) job.check_stop();
      const Tip tip = queue_.front();
      queue_.pop_front();
      waiting_[tip] = false;
      improve_at(tip);
    }
  }

  std::span<const Tip> tips() const { return std::span(row_).subspan(1, count_); }

 private:
  /// Between two places in the row.
  double gap(std::uint32_t a, std::uint32_t b) const {
    return std::max(a, b) > count_ ? 0 : glm::distance(points_[row_[a]], points_[row_[b]]);
  }

  void wake(Tip tip) {
    if (tip >= count_ || waiting_[tip]) return;
    waiting_[tip] = true;
    queue_.push_back(tip);
  }

  void wake_trips(std::initializer_list<std::uint32_t> places) {
    for (const std::uint32_t place : places) {
      wake(row_[place]);
      wake(row_[place ^ 1]);
    }
  }

  void renumber(std::uint32_t from, std::uint32_t to) {
    for (std::uint32_t place = from; place < to; ++place) place_of_[row_[place]] = place;
  }

  /// Makes the first move that joins `tip` to a neighbour and shortens the tour.
  void improve_at(Tip tip) {
    const std::uint32_t a = place_of_[tip];
    for (const Tip neighbour : neighbours_[tip]) {
      const std::uint32_t b = place_of_[neighbour];
      if (a / 2 == b / 2 || std::max(a, b) - std::min(a, b) > kFarthestMove) continue;
      const double gain = gap(a, a ^ 1) + gap(b, b ^ 1) - gap(a, b);
      if (try_reversal(a, b, gain) || try_shift(a, b, gain)) return;
    }
  }

  /// `gain` is that of dropping the trips at `a` and at `b`, and travelling between those two instead.
  bool try_reversal(std::uint32_t a, std::uint32_t b, double gain) {
    if (a % 2 != b % 2 || gain - gap(a ^ 1, b ^ 1) < kLeastGain) return false;
    wake_trips({a, b});
    const std::uint32_t from = std::min(a, b) | 1;
    const std::uint32_t to = std::max(a, b) | 1;
    std::reverse(row_.begin() + from, row_.begin() + to);
    renumber(from, to);
    return true;
  }

  /// Moves a few strokes, from `a` to some `far`, into the trip at `b`.
  bool try_shift(std::uint32_t a, std::uint32_t b, double gain) {
    for (std::uint32_t reach = 1; reach < 2 * kLongestShift; reach += 2) {
      const std::uint32_t far = a % 2 == 1 ? a + reach : a - reach;
      if (far > count_ || far / 2 == b / 2) return false;
      if (gain + gap(far, far ^ 1) - gap(far, b ^ 1) - gap(a ^ 1, far ^ 1) < kLeastGain) continue;
      wake_trips({a, b, far});
      const std::uint32_t first = std::min(a, far);
      const std::uint32_t last = std::max(a, far) + 1;
      const std::uint32_t slot = b | 1;
      if (a % 2 == b % 2) std::reverse(row_.begin() + first, row_.begin() + last);
      const std::uint32_t from = std::min(first, slot);
      const std::uint32_t to = std::max(last, slot);
      std::rotate(row_.begin() + from, row_.begin() + (slot < first ? first : last), row_.begin() + to);
      renumber(from, to);
      return true;
    }
    return false;
  }

  std::vector<Point> points_;  ///< Of each tip, and then of the start.
  Tip count_;
  std::vector<Tip> row_;
  std::vector<std::uint32_t> place_of_;
  std::vector<std::array<Tip, kNeighbours>> neighbours_;
  std::deque<Tip> queue_;
  std::vector<bool> waiting_;
};

/// Begins a loop at the point that is least out of the way.
void turn_loop(std::vector<Point>& loop, Point before, Point after) {
  const auto detour = [&](Point point) { return glm::distance(before, point) + glm::distance(point, after); };
  loop.pop_back();
  const auto best =
      std::min_element(loop.begin(), loop.end(), [&](Point a, Point b) { return detour(a) < detour(b); });
  std::rotate(loop.begin(), best, loop.end());
  loop.push_back(loop.front());
}

}  // namespace

Paths in_short_tour(const Paths& strokes, Point start, const Job& job) {
  const auto point_of = [&](Tip tip) {
    return tip % 2 == 0 ? strokes[tip / 2].front() : strokes[tip / 2].back();
  };
  std::vector<Point> points(2 * strokes.size());
  for (Tip tip = 0; tip < points.size(); ++tip) points[tip] = point_of(tip);
  Tour tour(std::move(points), start, job);
  tour.improve(job);

  Paths ordered;
  std::vector<Point> path;
  const std::span<const Tip> tips = tour.tips();
  for (std::size_t i = 0; i < tips.size(); i += 2) {
    const std::span<const Point> stroke = strokes[tips[i] / 2];
    path.assign(stroke.begin(), stroke.end());
    if (is_closed(path)) {
      turn_loop(path, start, i + 2 < tips.size() ? point_of(tips[i + 2]) : start);
    } else if (tips[i] % 2 == 1) {
      std::reverse(path.begin(), path.end());
    }
    ordered.add(path);
    start = path.back();
  }
  return ordered;
}

}  // namespace frond::exports
