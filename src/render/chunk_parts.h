#pragma once

#include <glm/vec3.hpp>
#include <vector>

#include "render/gpu_chunk.h"
#include "render/objects.h"
#include "turtle/view.h"

namespace frond::render {

/// What decides whether a run of capsules shows, and how it is best drawn. In chunk units.
struct Block {
  turtle::Box box;
  double length = 0;  ///< The greatest of each.
  double width = 0;
  double spread = 0;
};

inline constexpr std::size_t kBlockSize = 64;

/// Segments, or spheres: a sphere is a capsule of no length. shaders/capsule.vert gives the layout.
struct Capsules {
  std::size_t count = 0;
  GpuBuffer buffer;
  Texture texels;  ///< A view of `buffer`.
  VertexArray attributes;
  std::vector<Block> blocks;
  std::vector<Block> earlier_blocks;
};

struct Triangles {
  std::size_t index_count = 0;
  GpuBuffer vertices;
  GpuBuffer earlier;
  GpuBuffer indices;
  VertexArray attributes;
  Block block;
  Block earlier_block;
};

struct GpuChunk::Parts {
  glm::dvec3 origin{0};
  double unit = 1;
  glm::dvec3 earlier_origin{0};
  double earlier_unit = 1;
  bool grows = false;
  std::size_t bytes = 0;
  Capsules segments;
  Capsules spheres;
  Triangles surfaces;
};

}  // namespace frond::render
