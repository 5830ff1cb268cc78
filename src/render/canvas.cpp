#include "render/canvas.h"

#include <fmt/format.h>
#include <glad/gl.h>

#include <algorithm>

#include "render/cell_painter.h"
#include "render/painter.h"
#include "render/shadow.h"
#include "render/target.h"

namespace frond::render {
namespace {

/// Pixels that a highlighted line is wide, at the least.
constexpr double kHighlightWidth = 2.5;

glm::vec3 unit_color(Color color) { return glm::vec3(color[0], color[1], color[2]) / 255.0F; }

/// A span of a chunk, as spans of its segments, spheres and triangles, which come in that order.
struct Spans {
  Span segments{0, 0};
  Span spheres{0, 0};
  Span triangles{0, 0};
};

Spans split(const GpuChunk& chunk, Span span) {
  const GpuChunk::Parts& parts = chunk.parts();
  const std::size_t first = std::min(span.first, chunk.weight());
  const std::size_t end = first + std::min(span.count, chunk.weight() - first);
  const auto within = [&](std::size_t start, std::size_t count) {
    const std::size_t from = std::clamp(first, start, start + count);
    return Span{from - start, std::clamp(end, start, start + count) - from};
  };
  const std::size_t triangles = parts.surfaces.index_count / 3;
  const Span pairs = within(parts.segments.count + parts.spheres.count, triangles / 2);
  const bool takes_odd_one = first < end && end == chunk.weight();
  return {within(0, parts.segments.count),
          within(parts.segments.count, parts.spheres.count),
          {2 * pairs.first, takes_odd_one ? triangles - 2 * pairs.first : 2 * pairs.count}};
}

/// OpenGL's state is shared with the panels, which expect to find the window bound.
void leave() {
  glBindVertexArray(0);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

}  // namespace

/// A target that costs nothing until it is drawn on.
struct Layer {
  Target target;
  bool used = false;
  Area painted;  ///< In pixels.

  void bind(glm::ivec2 size) {
    if (std::exchange(used, true)) return target.bind();
    painted = {};
    target.resize(size);
    target.clear();
  }
};

struct Canvas::Parts {
  Scene scene;
  Rect tile{{0, 0}, {1, 1}};
  int samples = 1;
  bool first_tile = true;
  bool composed = false;

  Shaders shaders;
  Painter painter{shaders};
  CellPainter cell_painter{shaders};
  Shadow shadow;
  /// From the bottom up.
  Layer solid{Target({Format::rgba, Format::depth})};
  Layer ink{Target({Format::rgba, Format::gray})};
  Layer glow{Target({Format::rgba})};
  Target picture{{Format::rgba}};

  glm::vec4 background() const { return {unit_color(scene.style.background), scene.transparent ? 0 : 1}; }
  Area draw(const GpuChunk& chunk, const Spans& spans, const Pass& pass);
  void draw(const GpuChunk& chunk, const Spans& spans, Layer& layer, Medium medium, double hairline);
  void compose_area(const Area& area, const std::string& defines);
  void compose();
};

Area Canvas::Parts::draw(const GpuChunk& chunk, const Spans& spans, const Pass& pass) {
  Area area = painter.draw_surfaces(chunk.parts(), spans.triangles, pass);
  area.add(painter.draw_segments(chunk.parts(), spans.segments, pass));
  area.add(painter.draw_spheres(chunk.parts(), spans.spheres, pass));
  return area;
}

void Canvas::Parts::draw(const GpuChunk& chunk, const Spans& spans, Layer& layer, Medium medium,
                         double hairline) {
  if (spans.segments.count + spans.spheres.count + spans.triangles.count == 0) return;
  const int count = &layer == &solid ? samples : 1;
  layer.bind(tile.size * count);
  composed = false;
  // A solid that is thinner than a sample would fall between them.
  const double least = std::max(hairline * scene.density * count, medium == Medium::lit ? 1.0 : 0.0);
  const Area area = draw(chunk, spans, {medium, project_tile(scene.view, tile, count), least});
  layer.painted.add({area.min / static_cast<double>(count), area.max / static_cast<double>(count)});
}

void Canvas::Parts::compose_area(const Area& area, const std::string& defines) {
  if (area.empty()) return;
  const Shader& shader = shaders.use_filter("compose", defines);
  int unit = 0;
  const auto read = [&](const char* name, const Layer& layer, std::size_t index) {
    if (layer.used) bind_texture(unit, layer.target.texture(index));
    shader.set(name, unit++);
  };
  read("solid", solid, 0);
  read("solid_depth", solid, 1);
  read("ink", ink, 0);
  read("ink_weight", ink, 1);
  read("glow", glow, 0);
  shader.set("background", background());
  shader.set("glow_color", unit_color(scene.style.highlight));
  if (solid.used && shadow.shows()) shadow.apply(shader, project_tile(scene.view, tile, samples));
  const glm::ivec2 corner(glm::floor(area.min));
  const glm::ivec2 size = glm::ivec2(glm::ceil(area.max)) - corner;
  glEnable(GL_SCISSOR_TEST);
  glScissor(corner.x, corner.y, size.x, size.y);
  shaders.fill();
  glDisable(GL_SCISSOR_TEST);
}

/// In software a pixel costs the same whether it is empty or not, so only what was painted is composed.
void Canvas::Parts::compose() {
  const bool shaded = solid.used && shadow.shows();
  if (shaded) shadow.soften(shaders);
  picture.resize(tile.size);
  picture.clear(background());
  std::string defines = shaded ? "SHADOW" : "";
  if (shaded) compose_area(shadow.on_ground(project_tile(scene.view, tile, 1)), defines);

  Area painted;
  for (const Layer* layer : {&solid, &ink, &glow}) painted.add(layer->used ? layer->painted : Area{});
  if (solid.used) defines += fmt::format(" SAMPLES={}", samples);
  if (ink.used) defines += " INK";
  if (glow.used) defines += " GLOW";
  compose_area(painted, defines);
}

Canvas::Canvas() : parts_(std::make_unique<Parts>()) {}
Canvas::Canvas(Canvas&&) noexcept = default;
Canvas& Canvas::operator=(Canvas&&) noexcept = default;
Canvas::~Canvas() = default;

void Canvas::begin(const Scene& scene, std::optional<Rect> tile) {
  Parts& parts = *parts_;
  parts.scene = scene;
  parts.painter.prepare(parts.scene);
  parts.shadow.begin(scene);
  next_tile(tile.value_or(Rect{{0, 0}, glm::ivec2(glm::round(scene.view.size))}));
  parts.first_tile = true;
  leave();
}

void Canvas::next_tile(Rect tile) {
  Parts& parts = *parts_;
  parts.tile = {tile.corner, glm::max(tile.size, 1)};
  GLint largest = 0;
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
  parts.samples = std::clamp(largest / std::max(parts.tile.size.x, parts.tile.size.y), 1,
                             1 + static_cast<int>(parts.scene.quality));
  parts.solid.used = parts.ink.used = parts.glow.used = false;
  parts.first_tile = parts.composed = false;
}

void Canvas::draw(const GpuChunk& chunk, Span span) {
  Parts& parts = *parts_;
  const Style& style = parts.scene.style;
  const Spans spans = split(chunk, span);
  if (style.solid && style.dress.widths_in_lines && style.tube == 0) {
    // With no tubes to light, lines in space are as crisp as those on a page.
    parts.draw(chunk, {.spheres = spans.spheres, .triangles = spans.triangles}, parts.solid, Medium::lit,
               style.hairline);
    parts.draw(chunk, {.segments = spans.segments}, parts.ink, Medium::ink, style.hairline);
  } else if (style.solid) {
    parts.draw(chunk, spans, parts.solid, Medium::lit, style.hairline);
    if (parts.shadow.shows() && parts.first_tile) parts.draw(chunk, spans, parts.shadow.bind());
  } else {
    parts.draw(chunk, {.triangles = spans.triangles}, parts.solid, Medium::flat, 0);
    parts.draw(chunk, {spans.segments, spans.spheres}, parts.ink, Medium::ink, style.hairline);
  }
  leave();
}

void Canvas::draw(std::span<const Cell> cells) {
  Parts& parts = *parts_;
  parts.ink.bind(parts.tile.size);
  parts.ink.painted = {glm::dvec2(0), parts.tile.size};
  parts.composed = false;
  parts.cell_painter.draw(cells, parts.tile);
  leave();
}

void Canvas::highlight(const GpuChunk& chunk) {
  parts_->draw(chunk, split(chunk, {}), parts_->glow, Medium::ink, kHighlightWidth);
  leave();
}

void Canvas::clear_highlight() {
  if (std::exchange(parts_->glow.used, false)) parts_->composed = false;
}

const Texture& Canvas::compose() {
  Parts& parts = *parts_;
  if (!parts.composed) {
    parts.compose();
    parts.composed = true;
    leave();
  }
  return parts.picture.texture();
}

Image Canvas::read() {
  compose();
  const Target& picture = parts_->picture;
  Image image{picture.size(),
              std::vector<std::uint8_t>(std::size_t{4} * picture.size().x * picture.size().y)};
  picture.bind();
  glReadPixels(0, 0, image.size.x, image.size.y, GL_RGBA, GL_UNSIGNED_BYTE, image.rgba.data());
  leave();
  return image;
}

}  // namespace frond::render
