#include "expand/pipeline.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <exception>
#include <optional>
#include <vector>

namespace frond::expand {
namespace {

/// Waking the threads costs more than this many pieces, and most figures have no more.
constexpr std::size_t kPiecesOnOneThread = 3;
constexpr int kMostThreads = 256;
constexpr std::size_t kSlotsForEachThread = 2;

int thread_count(const Job& job) {
  return job.threads > 0 ? std::min(job.threads, kMostThreads) : tbb::info::default_concurrency();
}

/// Hands out slots so that each thread mostly gets its own again, whose buffers are still in its cache.
class Slots {
 public:
  explicit Slots(std::size_t count) : busy_(count) {}

  /// Called in turn, and never while all are busy.
  std::size_t take() {
    std::size_t slot =
        kSlotsForEachThread * static_cast<std::size_t>(tbb::this_task_arena::current_thread_index());
    while (busy_[slot %= busy_.size()].exchange(true)) ++slot;
    return slot;
  }

  void give_back(std::size_t slot) { busy_[slot] = false; }

 private:
  std::vector<std::atomic<bool>> busy_;
};

void run_on_all_threads(const std::function<bool(std::size_t)>& feed, std::span<const Phase> phases,
                        const Job& job) {
  std::vector<std::exception_ptr> errors(slot_count(job));
  std::exception_ptr first_error;
  std::atomic<bool> failing = false;
  const auto attempt = [&](std::size_t slot, const auto& action) {
    if (errors[slot]) return;
    try {
      action();
    } catch (...) {
      errors[slot] = std::current_exception();
      failing = true;
    }
  };

  Slots slots(errors.size());
  auto chain =
      tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, [&](tbb::flow_control& flow) {
        const std::size_t slot = slots.take();
        bool more = !failing && !job.stop.stop_requested();
        if (more) attempt(slot, [&] { more = feed(slot); });
        if (!more) {
          slots.give_back(slot);
          flow.stop();
        }
        return slot;
      });
  // Once a piece has failed, no later one may reach a phase that relies on order.
  std::vector<std::uint8_t> halted(phases.size());
  for (std::size_t index = 0; index < phases.size(); ++index) {
    const bool in_turn = phases[index].order == Phase::Order::in_turn;
    const auto mode = in_turn ? tbb::filter_mode::serial_in_order : tbb::filter_mode::parallel;
    chain = chain & tbb::make_filter<std::size_t, std::size_t>(mode, [&, index, in_turn](std::size_t slot) {
              if (in_turn && halted[index] != 0) errors[slot] = std::make_exception_ptr(Cancelled());
              attempt(slot, [&] { phases[index].run(slot); });
              if (in_turn && errors[slot]) halted[index] = 1;
              if (index + 1 == phases.size() && !first_error) first_error = errors[slot];
              return slot;
            });
  }
  const auto whole =
      chain & tbb::make_filter<std::size_t, void>(tbb::filter_mode::parallel,
                                                  [&](std::size_t slot) { slots.give_back(slot); });

  const int threads = thread_count(job);
  std::optional<tbb::global_control> more_than_cores;
  if (threads > tbb::info::default_concurrency()) {
    more_than_cores.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  tbb::task_arena(threads).execute([&] { tbb::parallel_pipeline(errors.size(), whole); });
  if (first_error) std::rethrow_exception(first_error);
  job.check_stop();
}

}  // namespace

std::size_t slot_count(const Job& job) {
  return kSlotsForEachThread * static_cast<std::size_t>(thread_count(job));
}

void run_pipeline(const std::function<bool(std::size_t)>& feed, std::span<const Phase> phases,
                  const Job& job) {
  for (std::size_t piece = 0; piece < kPiecesOnOneThread || job.threads == 1; ++piece) {
    job.check_stop();
    if (!feed(0)) return;
    for (const Phase& phase : phases) phase.run(0);
  }
  run_on_all_threads(feed, phases, job);
}

}  // namespace frond::expand
