#pragma once

#include <optional>

#include "app/viewer/chunk_stream.h"
#include "app/viewer/easel.h"

namespace frond::app {

/// Makes the final picture of a shot that has stopped moving, a frame's worth at a time.
/// Each chunk is dropped once it is drawn, so a figure of any size takes the same memory.
class Refiner {
 public:
  Refiner(FigureCache& cache, FrameBudget& budget, const WakeUp& wake_up, const Job& terms);

  /// `known` spares measuring the subject's figures again.
  void start(const Shot& shot, const Cast* known);
  void stop();
  /// Draws what has come. With `openly`, the picture shows it at once, and otherwise only when complete.
  std::optional<Failure> work(bool openly);

  bool busy() const { return casting_.busy() || stream_.busy(); }
  /// Whether there is more to draw without waiting for a worker.
  bool behind() const { return behind_; }
  /// From 0 to 1.
  double progress() const;
  /// How many chunks have gone to the GPU since `start`.
  std::size_t chunks() const { return chunks_; }
  /// Of the complete picture: the budget left it coarser than a pixel.
  bool approximate() const { return approximate_; }

  /// Whether `picture` is of `shot`, and is what the canvas holds.
  bool shows(const Shot& shot) const { return easel_.intact() && easel_.picture()->shot == shot; }
  Easel& easel() { return easel_; }
  const std::optional<Picture>& picture() const { return easel_.picture(); }

 private:
  void draw(const Cast& cast);
  const render::GpuChunk* next_chunk();

  FigureCache& cache_;
  FrameBudget& budget_;
  Easel easel_;
  Shot shot_;
  std::optional<render::GpuChunk> chunk_;
  std::size_t chunks_ = 0;
  bool behind_ = false;
  bool approximate_ = false;
  Background<Cast> casting_;
  ChunkStream stream_;
};

}  // namespace frond::app
