#include "expand/roster.h"

#include <algorithm>
#include <utility>

namespace frond::expand {

void Roster::review(Clock::time_point now, std::size_t threads) {
  // So that sending half of them away never costs more than a tenth of the speed.
  constexpr double kMostWaiting = 0.45;
  const bool rested = on_duty_ != kAll && now >= rest_end_;
  if (!rested && now < since_ + kTrial) return;
  const auto elapsed = static_cast<double>((now - std::exchange(since_, now)).count());
  const auto waited = static_cast<double>(waited_.exchange(0));
  const std::size_t working = std::min<std::size_t>(on_duty_, threads);
  if (rested) {
    on_duty_ = kAll;
  } else if (working > 1 && waited > kMostWaiting * elapsed * static_cast<double>(working)) {
    const std::scoped_lock lock(mutex_);
    on_duty_ = (working + 1) / 2;
    rest_end_ = now + next_rest_;
    next_rest_ = std::min(2 * next_rest_, kLongestRest);
  } else if (working == threads) {
    next_rest_ = std::max(next_rest_ / 2, kTrial);
  }
}

void Roster::rest() {
  std::unique_lock lock(mutex_);
  // A thread that wakes by the clock keeps its core. One that another wakes is often put on that one's.
  const Clock::time_point end = rest_end_;
  alarm_.wait_until(lock, end, [&] { return ended_; });
}

void Roster::end_work() {
  const std::scoped_lock lock(mutex_);
  ended_ = true;
  alarm_.notify_all();
}

}  // namespace frond::expand
