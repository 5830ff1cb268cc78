#pragma once

#include "analysis/cells.h"
#include "render/canvas.h"

/// The picture of a grammar that has nothing to draw.
namespace frond::film {

/// All of the rows, with a margin, in a picture of `size`.
analysis::CellView whole_cell_view(glm::ivec2 size);

/// A scene in the colours of `look` for `draw_cells`, `size` pixels large.
render::Scene cell_scene(const grammar::Look& look, glm::ivec2 size);

/// Adds `cells`, each with its symbol in `grammar` where it is large enough.
void draw_cells(render::Canvas& canvas, std::span<const analysis::Cell> cells,
                const grammar::Grammar& grammar);

}  // namespace frond::film
