#pragma once

#include <glm/vec3.hpp>

#include "render/canvas.h"
#include "render/chunk_parts.h"
#include "render/projection.h"
#include "render/shaders.h"

namespace frond::render {

/// What marks leave on a target.
enum class Medium {
  ink,    ///< Colour, and how much of each pixel is covered.
  flat,   ///< Colour alone, in the order of drawing.
  lit,    ///< Lit colour and depth.
  depth,  ///< Depth alone, as the light sees it.
};

/// One way to draw the marks of a scene.
struct Pass {
  Medium medium = Medium::ink;
  Projection projection;
  double hairline = 1;  ///< In samples: nothing that shows is thinner.
};

/// Turns chunks into draw calls on the target that is bound.
class Painter {
 public:
  explicit Painter(Shaders& shaders);

  /// `scene` must outlive the drawing.
  void prepare(const Scene& scene);

  /// Each draws what shows of a part of `chunk`, counted in its own segments, spheres or triangles.
  /// Returns the area that it may have changed.
  Area draw_segments(const GpuChunk::Parts& chunk, Span span, const Pass& pass);
  Area draw_spheres(const GpuChunk::Parts& chunk, Span span, const Pass& pass);
  Area draw_surfaces(const GpuChunk::Parts& chunk, Span span, const Pass& pass);

 private:
  enum class Primitive { none, points, quads };

  /// A chunk as one pass sees it at the scene's blend.
  struct Placement {
    const GpuChunk::Parts& chunk;
    const Pass& pass;
    glm::dmat4 matrix;
    /// What the earlier and the later marks are multiplied by, before they are added up.
    glm::dvec2 place_shares;
    glm::dvec2 width_shares;  ///< To samples.
    double scale = 1;         ///< Samples to a unit of `matrix`.

    Block blended(const Block& earlier, const Block& later) const;
  };

  Placement place(const GpuChunk::Parts& chunk, const Pass& pass) const;
  const Shader& use_shader(std::string_view name, const Placement& placement, std::string defines);
  Area draw_capsules(const Placement& placement, const Capsules& capsules, Span span);
  void draw_run(const Placement& placement, const Capsules& capsules, Span run, Primitive primitive);

  Shaders& shaders_;
  const Scene* scene_ = nullptr;
  Style colored_as_;  ///< What `colors_` was made from.
  Texture colors_;
  int color_count_ = 0;
  GpuBuffer quad_indices_ = GpuBuffer::create();
  VertexArray quads_ = VertexArray::create();
};

}  // namespace frond::render
