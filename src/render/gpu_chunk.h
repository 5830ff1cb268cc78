#pragma once

#include <cstddef>
#include <memory>

#include "turtle/chunk.h"

namespace frond::render {

/// A chunk in vertex buffers. It keeps its origin and unit, so any camera can draw it.
class GpuChunk {
 public:
  explicit GpuChunk(const turtle::Chunk& chunk);
  GpuChunk(GpuChunk&&) noexcept;
  GpuChunk& operator=(GpuChunk&&) noexcept;
  ~GpuChunk();

  /// As `turtle::Chunk::weight`, but at least 1.
  std::size_t weight() const;
  /// The memory that it takes on the GPU.
  std::size_t bytes() const;

  struct Parts;
  const Parts& parts() const { return *parts_; }

 private:
  std::unique_ptr<Parts> parts_;
};

}  // namespace frond::render
