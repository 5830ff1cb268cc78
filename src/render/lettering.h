#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <string_view>
#include <vector>

namespace frond::render {

inline constexpr float kLetteringEm = 64;

/// A line of text as a field of distances, which stays sharp at any size.
struct Lettering {
  glm::ivec2 size{0};
  /// 128 on the outline, and 16 more for each pixel inside it.
  std::vector<std::uint8_t> distances;
};

/// `text`, in UTF-8, in the middle of a field with `kLetteringEm` pixels to the em.
Lettering letter(std::string_view text);

}  // namespace frond::render
