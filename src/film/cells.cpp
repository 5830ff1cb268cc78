#include "film/cells.h"

#include <algorithm>

namespace frond::film {
namespace {

/// Of the picture's shorter side, on each edge.
constexpr double kCellMargin = 0.06;

}  // namespace

analysis::CellView whole_cell_view(glm::ivec2 size) {
  const double margin = kCellMargin * std::min(size.x, size.y);
  const glm::dvec2 beyond = margin / (glm::dvec2(size) - 2 * margin);
  return {-beyond.x, -beyond.y, 1 + beyond.x, 1 + beyond.y, size.x, size.y};
}

render::Scene cell_scene(const grammar::Look& look, glm::ivec2 size) {
  return {.view = {.size = size}, .style = render::resolve_style(look, {})};
}

void draw_cells(render::Canvas& canvas, std::span<const analysis::Cell> cells,
                const grammar::Grammar& grammar) {
  std::vector<render::Cell> boxes;
  boxes.reserve(cells.size());
  for (const analysis::Cell& cell : cells) {
    boxes.push_back({.min = {cell.left, cell.top},
                     .max = {cell.right, cell.bottom},
                     .color = cell.color,
                     .opacity = cell.opacity,
                     .label = cell.single ? grammar.symbols[cell.symbol] : std::string()});
  }
  canvas.draw(boxes);
}

}  // namespace frond::film
