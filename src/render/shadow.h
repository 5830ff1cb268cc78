#pragma once

#include "render/canvas.h"
#include "render/painter.h"
#include "render/target.h"

namespace frond::render {

/// What a solid figure hides from the sun: parts of itself, and of the ground that it stands on.
class Shadow {
 public:
  /// Starts an empty one. The turtle leaves out what the camera cannot see, and its shadow with it,
  /// so shadows fade away as the camera closes in.
  void begin(const Scene& scene);
  bool shows() const { return strength_ > 0; }

  /// Directs drawing into the map, and says how.
  const Pass& bind();

  /// Blurs the shadow on the ground, if marks have been added.
  void soften(Shaders& shaders);

  /// Where the ground is shaded, on a target drawn with `eye`.
  Area on_ground(const Projection& eye) const;

  /// Sets the uniforms and textures of shaders/compose.frag, for the solid layer drawn with `eye`.
  void apply(const Shader& shader, const Projection& eye) const;

 private:
  Target map_{{Format::shadow}};
  Target ground_{{Format::gray}};
  Target soft_ground_{{Format::gray}};
  Pass pass_;
  turtle::Box box_;
  double strength_ = 0;
  double ground_strength_ = 0;
  bool softened_ = false;
};

}  // namespace frond::render
