#pragma once

#include <glm/vec3.hpp>
#include <vector>

#include "render/gpu_chunk.h"
#include "render/objects.h"

namespace frond::render {

/// A ball that holds some marks at both depths, in chunk units.
struct Ball {
  glm::vec3 centre{0};
  float radius = 0;
};

/// What decides whether a run of capsules shows, and how it is best drawn.
struct Block {
  Ball ball;
  float length = 0;  ///< The greatest of each.
  float width = 0;
  float spread = 0;
};

inline constexpr std::size_t kBlockSize = 64;

/// Segments, or spheres: a sphere is a capsule of no length. shaders/capsule.vert gives the layout.
struct Capsules {
  std::size_t count = 0;
  GpuBuffer buffer;
  Texture texels;  ///< A view of `buffer`.
  VertexArray attributes;
  std::vector<Block> blocks;
};

struct Triangles {
  std::size_t index_count = 0;
  GpuBuffer vertices;
  GpuBuffer earlier;
  GpuBuffer indices;
  VertexArray attributes;
  Ball ball;
};

struct GpuChunk::Parts {
  glm::dvec3 origin{0};
  double unit = 1;
  bool grows = false;
  std::size_t bytes = 0;
  Capsules segments;
  Capsules spheres;
  Triangles surfaces;
};

}  // namespace frond::render
