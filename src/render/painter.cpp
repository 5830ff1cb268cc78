#include "render/painter.h"

#include <glad/gl.h>

#include <algorithm>
#include <array>

#include "render/sun.h"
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

Painter::Placement Painter::place(const GpuChunk::Parts& chunk, const Pass& pass) const {
  const Projection& projection = pass.projection;
  const double blend = chunk.grows ? scene_->blend : 1;
  const glm::dvec2 parts(1 - blend, blend);
  const glm::dvec2 units = parts * glm::dvec2(chunk.grows ? chunk.earlier_unit : 0, chunk.unit);
  const double unit = units.x + units.y;
  // As the camera blends its centre, so that the two round alike and cancel under a deep zoom.
  glm::dvec3 origin = chunk.origin;
  for (int axis = 0; axis < 3 && chunk.grows; ++axis) {
    origin[axis] = std::lerp(chunk.earlier_origin[axis], chunk.origin[axis], blend);
  }
  const Style& style = scene_->style;
  const double line =
      style.solid ? style.tube * projection.scale() : style.line * scene_->density * projection.samples;
  return {.chunk = chunk,
          .pass = pass,
          .matrix = projection.matrix(origin, unit),
          .place_shares = units / unit,
          .width_shares = style.dress.widths_in_lines ? parts * line : units * projection.scale(),
          .scale = unit * projection.scale()};
}

/// Its box stays in the units of `matrix`; the rest is in samples.
Block Painter::Placement::blended(const Block& earlier, const Block& later) const {
  const auto mix = [](const glm::dvec2& shares, auto before, auto after) {
    return shares.x * before + shares.y * after;
  };
  return {
      {mix(place_shares, earlier.box.min, later.box.min), mix(place_shares, earlier.box.max, later.box.max)},
      mix(place_shares, earlier.length, later.length) * scale,
      mix(width_shares, earlier.width, later.width),
      mix(place_shares, earlier.spread, later.spread) * scale};
}

const Shader& Painter::use_shader(std::string_view name, const Placement& placement, std::string defines) {
  const Pass& pass = placement.pass;
  defines += kMediumDefines[static_cast<std::size_t>(pass.medium)];
  if (placement.chunk.grows) defines += " GROWING";
  const Shader& shader = shaders_.use(name, name, defines);
  const Projection& projection = pass.projection;
  shader.set("to_target", glm::mat4(placement.matrix));
  shader.set("target_size", glm::vec2(projection.size));
  shader.set("blend", scene_->blend);
  shader.set("place_shares", glm::vec2(placement.place_shares));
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

void Painter::draw_run(const Placement& placement, const Capsules& capsules, Span run, Primitive primitive) {
  if (primitive == Primitive::none || run.count == 0) return;
  const Shader& shader = use_shader("capsule", placement, primitive == Primitive::points ? "POINTS " : "");
  shader.set("width_shares", glm::vec2(placement.width_shares));
  shader.set("spread_scale", placement.scale);
  shader.set("hairline", placement.pass.hairline);
  if (&capsules == &placement.chunk.segments) shader.set("lowest_tone", 0.0);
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

Area Painter::draw_capsules(const Placement& placement, const Capsules& capsules, Span span) {
  const std::vector<Block>& earlier_blocks =
      placement.chunk.grows ? capsules.earlier_blocks : capsules.blocks;
  Area painted;
  const auto primitive_for = [&](std::size_t index) {
    const Block block = placement.blended(earlier_blocks[index], capsules.blocks[index]);
    const double width = std::max(block.width, placement.pass.hairline) + block.spread;
    const Footprint footprint = placement.pass.projection.footprint(placement.matrix, block.box, width / 2);
    if (footprint.area.empty()) return Primitive::none;
    painted.add(footprint.area);
    const double side = (block.length + width) * std::max(footprint.magnification, 1.0);
    return side <= kMaxPointSide ? Primitive::points : Primitive::quads;
  };

  const std::size_t end = span.first + span.count;
  Span run{span.first, 0};
  Primitive primitive = Primitive::none;
  for (std::size_t at = span.first; at < end;) {
    const std::size_t block = at / kBlockSize;
    if (const Primitive next = primitive_for(block); next != primitive) {
      draw_run(placement, capsules, run, primitive);
      run.first = at;
      primitive = next;
    }
    at = std::min(end, (block + 1) * kBlockSize);
    run.count = at - run.first;
  }
  draw_run(placement, capsules, run, primitive);
  return painted;
}

Area Painter::draw_segments(const GpuChunk::Parts& chunk, Span span, const Pass& pass) {
  return draw_capsules(place(chunk, pass), chunk.segments, span);
}

Area Painter::draw_spheres(const GpuChunk::Parts& chunk, Span span, const Pass& pass) {
  return draw_capsules(place(chunk, pass), chunk.spheres, span);
}

Area Painter::draw_surfaces(const GpuChunk::Parts& chunk, Span span, const Pass& pass) {
  const Projection& projection = pass.projection;
  if (span.count == 0) return {};
  const Placement placement = place(chunk, pass);
  const Triangles& surfaces = chunk.surfaces;
  const Block block =
      placement.blended(chunk.grows ? surfaces.earlier_block : surfaces.block, surfaces.block);
  const Area area = projection.footprint(placement.matrix, block.box, 0).area;
  if (area.empty()) return {};
  const Shader& shader = use_shader("surface", placement, "");
  const glm::dmat3 turn(projection.turn({1, 0, 0}), projection.turn({0, 1, 0}), projection.turn({0, 0, 1}));
  shader.set("turn", glm::mat4(glm::mat3(turn)));
  glBindVertexArray(chunk.surfaces.attributes.name());
  glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(3 * span.count), GL_UNSIGNED_INT,
                 reinterpret_cast<const void*>(3 * span.first * sizeof(std::uint32_t)));
  return area;
}

}  // namespace frond::render
