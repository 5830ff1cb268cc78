#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <limits>
#include <mutex>

namespace frond::expand {

/// Decides how many of a pipeline's threads work. Pieces pass in order, so a thread that has lost its core to
/// another program holds up all the others, and then fewer are faster than more.
/// Where the threads spend about half their time waiting, half of them rest, and longer each time.
class Roster {
 public:
  using Clock = std::chrono::steady_clock;

  /// Waiting is judged over this long, which is also the shortest rest.
  static constexpr Clock::duration kTrial = std::chrono::milliseconds(10);
  static constexpr Clock::duration kLongestRest = 32 * kTrial;

  explicit Roster(Clock::time_point start) : since_(start) {}

  /// Time that some thread has spent waiting for its turn.
  void add_wait(Clock::duration time) { waited_ += time.count(); }

  /// For one thread at a time. `threads` counts those that rest, too.
  void review(Clock::time_point now, std::size_t threads);

  /// Thread 0 always is.
  bool on_duty(std::size_t thread) const { return thread < on_duty_; }

  /// Blocks until the present rest is over, or the work is.
  void rest();
  void end_work();

 private:
  static constexpr std::size_t kAll = std::numeric_limits<std::size_t>::max();

  std::atomic<std::size_t> on_duty_ = kAll;
  Clock::time_point since_;
  Clock::duration next_rest_ = kTrial;
  std::mutex mutex_;
  std::condition_variable alarm_;
  Clock::time_point rest_end_;  ///< Written under the mutex, like `ended_`.
  bool ended_ = false;
  std::atomic<Clock::rep> waited_ = 0;
};

}  // namespace frond::expand
