#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "turtle/chunk.h"

namespace frond::exports {

using Triangle = std::array<std::uint32_t, 3>;
using DirectedEdge = std::array<std::uint32_t, 2>;

/// The triangles of a patch, with corners at one place made one, so that neighbours share edges.
struct Sheet {
  std::vector<glm::vec3> positions;  ///< In chunk units.
  std::vector<Triangle> triangles;
};

Sheet sheet_of(const turtle::Chunk& chunk, const turtle::Patch& patch);

/// The edges that no other triangle runs back along, in order. A closed surface has none.
std::vector<DirectedEdge> rim_of(const std::vector<Triangle>& triangles);

}  // namespace frond::exports
