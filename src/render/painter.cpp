#include "render/painter.h"

#include <glad/gl.h>

#include <algorithm>
#include <array>

#include "render/shadow.h"
#include "render/target.h"

namespace frond::render {
namespace {

constexpr std::size_t kQuadsPerCall = 16'384;
constexpr int kGradientSteps = 512;
constexpr std::size_t kMaxPalette = 1024;
/// A point costs a quarter of a quad's vertices and half of its set-up, but is square. Up to this side,
/// in samples, the pixels that it wastes cost less than it saves.
constexpr double kMaxPointSide = 14;

/// In the order of `Medium`.
constexpr std::array kMediumDefines = {"INK", "FLAT", "LIT", "DEPTH"};

void set_state(Medium medium) {
  glEnable(GL_PROGRAM_POINT_SIZE);
  if (medium == Medium::ink) {
    // Colours lie over one another, but coverage is the greatest of any one mark. So a line weighs
    // the same however many marks overlap in it.
    glEnable(GL_BLEND);
    glBlendEquationSeparate(GL_FUNC_ADD, GL_MAX);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  } else if (medium != Medium::flat) {
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
  }
}

}  // namespace

Painter::Painter(Shaders& shaders) : shaders_(shaders) {
  std::vector<std::uint16_t> indices;
  for (std::size_t quad = 0; quad < kQuadsPerCall; ++quad) {
    for (const int corner : {0, 1, 2, 2, 1, 3}) indices.push_back(4 * quad + corner);
  }
  glBindVertexArray(quads_.name());
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, quad_indices_.name());
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(indices.size() * sizeof(indices[0])),
               indices.data(), GL_STATIC_DRAW);
  glBindVertexArray(0);
}

void Painter::prepare(const Scene& scene) {
  scene_ = &scene;
  const Style& style = scene.style;
  if (colors_ && style.colors == colored_as_.colors && style.dress == colored_as_.dress) return;
  colored_as_ = style;
  const bool indexed = style.dress.color_by == grammar::ColorBy::index;
  color_count_ = indexed ? static_cast<int>(std::clamp<std::size_t>(style.colors.size(), 1, kMaxPalette))
                         : kGradientSteps;
  std::vector<std::uint8_t> rgba;
  for (int i = 0; i < color_count_; ++i) {
    const Color color = color_of(style, indexed ? i : i / (kGradientSteps - 1.0));
    rgba.insert(rgba.end(), {color[0], color[1], color[2], 255});
  }
  colors_ = make_texture(Format::rgba, {color_count_, 1}, rgba.data());
}

double Painter::width_scale(const GpuChunk::Parts& chunk, const Pass& pass) const {
  const Style& style = scene_->style;
  if (!style.dress.widths_in_lines) return chunk.unit * pass.projection.scale();
  return style.solid ? style.tube * pass.projection.scale()
                     : style.line * scene_->density * pass.projection.samples;
}

const Shader& Painter::use_shader(std::string_view name, const GpuChunk::Parts& chunk, const Pass& pass,
                                  std::string defines) {
  defines += kMediumDefines[static_cast<std::size_t>(pass.medium)];
  if (chunk.grows) defines += " GROWING";
  const Shader& shader = shaders_.use(name, name, defines);
  const Projection& projection = pass.projection;
  shader.set("to_target", glm::mat4(projection.matrix(chunk.origin, chunk.unit)));
  shader.set("target_size", glm::vec2(projection.size));
  shader.set("blend", scene_->blend);
  bind_texture(0, colors_);
  shader.set("colors", 0);
  shader.set("color_count", color_count_);
  shader.set("indexed", static_cast<int>(scene_->style.dress.color_by == grammar::ColorBy::index));
  shader.set("lowest_tone", scene_->style.leaf_tone);
  if (pass.medium == Medium::lit) {
    shader.set("sun", glm::vec3(projection.turn(toward_sun(projection.view))));
    shader.set("sky", glm::vec3(projection.turn({0, 1, 0})));
  }
  set_state(pass.medium);
  return shader;
}

void Painter::draw_run(const GpuChunk::Parts& chunk, const Capsules& capsules, Span run, Primitive primitive,
                       const Pass& pass) {
  if (primitive == Primitive::none || run.count == 0) return;
  const Shader& shader = use_shader("capsule", chunk, pass, primitive == Primitive::points ? "POINTS " : "");
  shader.set("width_scale", width_scale(chunk, pass));
  shader.set("spread_scale", chunk.unit * pass.projection.scale());
  shader.set("hairline", pass.hairline);
  if (&capsules == &chunk.segments) shader.set("lowest_tone", 0.0);
  if (primitive == Primitive::points) {
    glBindVertexArray(capsules.attributes.name());
    glDrawArrays(GL_POINTS, static_cast<GLint>(run.first), static_cast<GLsizei>(run.count));
    return;
  }
  glBindVertexArray(quads_.name());
  glActiveTexture(GL_TEXTURE1);
  glBindTexture(GL_TEXTURE_BUFFER, capsules.texels.name());
  glActiveTexture(GL_TEXTURE0);
  shader.set("capsules", 1);
  for (std::size_t done = 0; done < run.count; done += kQuadsPerCall) {
    const std::size_t count = std::min(kQuadsPerCall, run.count - done);
    glDrawElementsBaseVertex(GL_TRIANGLES, static_cast<GLsizei>(6 * count), GL_UNSIGNED_SHORT, nullptr,
                             static_cast<GLint>(4 * (run.first + done)));
  }
}

Area Painter::draw_capsules(const GpuChunk::Parts& chunk, const Capsules& capsules, Span span,
                            const Pass& pass) {
  const glm::dmat4 matrix = pass.projection.matrix(chunk.origin, chunk.unit);
  const double scale = chunk.unit * pass.projection.scale();
  const double widening = width_scale(chunk, pass);
  Area painted;
  const auto primitive_for = [&](const Block& block) {
    const double width = std::max(block.width * widening, pass.hairline) + block.spread * scale;
    const Footprint footprint = pass.projection.footprint(matrix, block.box, width / 2);
    if (footprint.area.empty()) return Primitive::none;
    painted.add(footprint.area);
    const double side = (block.length * scale + width) * std::max(footprint.magnification, 1.0);
    return side <= kMaxPointSide ? Primitive::points : Primitive::quads;
  };

  const std::size_t end = span.first + span.count;
  Span run{span.first, 0};
  Primitive primitive = Primitive::none;
  for (std::size_t at = span.first; at < end;) {
    const std::size_t block = at / kBlockSize;
    if (const Primitive next = primitive_for(capsules.blocks[block]); next != primitive) {
      draw_run(chunk, capsules, run, primitive, pass);
      run.first = at;
      primitive = next;
    }
    at = std::min(end, (block + 1) * kBlockSize);
    run.count = at - run.first;
  }
  draw_run(chunk, capsules, run, primitive, pass);
  return painted;
}

Area Painter::draw_segments(const GpuChunk::Parts& chunk, Span span, const Pass& pass) {
  return draw_capsules(chunk, chunk.segments, span, pass);
}

Area Painter::draw_spheres(const GpuChunk::Parts& chunk, Span span, const Pass& pass) {
  return draw_capsules(chunk, chunk.spheres, span, pass);
}

Area Painter::draw_surfaces(const GpuChunk::Parts& chunk, Span span, const Pass& pass) {
  const Projection& projection = pass.projection;
  if (span.count == 0) return {};
  const Area area =
      projection.footprint(projection.matrix(chunk.origin, chunk.unit), chunk.surfaces.box, 0).area;
  if (area.empty()) return {};
  const Shader& shader = use_shader("surface", chunk, pass, "");
  const glm::dmat3 turn(projection.turn({1, 0, 0}), projection.turn({0, 1, 0}), projection.turn({0, 0, 1}));
  shader.set("turn", glm::mat4(glm::mat3(turn)));
  glBindVertexArray(chunk.surfaces.attributes.name());
  glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(3 * span.count), GL_UNSIGNED_INT,
                 reinterpret_cast<const void*>(3 * span.first * sizeof(std::uint32_t)));
  return area;
}

}  // namespace frond::render
