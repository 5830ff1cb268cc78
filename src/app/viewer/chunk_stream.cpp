#include "app/viewer/chunk_stream.h"

#include <condition_variable>
#include <deque>
#include <mutex>

namespace frond::app {
namespace {

/// Some 20 MiB of marks: enough that the worker runs on while a frame is drawn.
constexpr std::size_t kMostWaiting = 500'000;

}  // namespace

struct ChunkStream::Queue {
  std::mutex mutex;
  std::condition_variable_any drained;
  std::deque<turtle::Chunk> chunks;
  std::size_t weight = 0;

  void push(turtle::Chunk& chunk, const Job& job) {
    std::unique_lock lock(mutex);
    drained.wait(lock, job.stop, [this] { return weight < kMostWaiting; });
    job.check_stop();
    weight += chunk.weight();
    chunks.push_back(std::move(chunk));
  }
};

ChunkStream::ChunkStream(const WakeUp& wake_up, const Job& terms)
    : wake_up_(wake_up), work_(wake_up, terms) {}

void ChunkStream::start(Source source) {
  queue_ = std::make_shared<Queue>();
  work_.start([queue = queue_, wake_up = wake_up_, source = std::move(source)](const Job& job) {
    const auto sink = [&](turtle::Chunk& chunk) {
      queue->push(chunk, job);
      if (wake_up) wake_up();
    };
    return source(sink, job);
  });
}

void ChunkStream::cancel() {
  if (work_.busy()) work_.cancel();
  queue_.reset();
}

std::optional<turtle::Chunk> ChunkStream::next() {
  if (!queue_) return std::nullopt;
  const std::lock_guard lock(queue_->mutex);
  if (queue_->chunks.empty()) return std::nullopt;
  turtle::Chunk chunk = std::move(queue_->chunks.front());
  queue_->chunks.pop_front();
  queue_->weight -= chunk.weight();
  queue_->drained.notify_one();
  return chunk;
}

bool ChunkStream::has_next() const {
  if (!queue_) return false;
  const std::lock_guard lock(queue_->mutex);
  return !queue_->chunks.empty();
}

std::optional<Outcome<turtle::Drawn>> ChunkStream::take_end() {
  // In this order: once the work has finished, an empty queue stays empty.
  if (!work_.finished() || has_next()) return std::nullopt;
  return work_.take();
}

}  // namespace frond::app
