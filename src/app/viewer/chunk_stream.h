#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "app/background.h"
#include "turtle/chunk.h"
#include "turtle/request.h"

namespace frond::app {

/// Brings chunks from a worker to the window's thread in bounded memory. The worker waits while the
/// window is behind; the window never waits.
class ChunkStream {
 public:
  using Source = std::function<turtle::Drawn(const turtle::ChunkSink&, const Job&)>;

  ChunkStream(const WakeUp& wake_up, const Job& terms);

  /// Replaces whatever was streaming.
  void start(Source source);
  void cancel();

  /// The next chunk, if it has come.
  std::optional<turtle::Chunk> next();
  bool has_next() const;
  /// How it ended: once, and only after the last chunk has been taken.
  std::optional<Outcome<turtle::Drawn>> take_end();

  bool busy() const { return work_.busy(); }
  double progress() const { return work_.progress(); }

 private:
  struct Queue;

  WakeUp wake_up_;
  std::shared_ptr<Queue> queue_;
  Background<turtle::Drawn> work_;
};

}  // namespace frond::app
