#pragma once

#include <vector>

#include "grammar/look.h"
#include "render/theme.h"
#include "turtle/figure.h"

namespace frond::render {

/// All that decides how a figure looks, with nothing left open. It needs no OpenGL.
struct Style {
  turtle::Dress dress;        ///< What to ask the turtle for.
  std::vector<Color> colors;  ///< A palette where `dress` colours by index, or else a gradient.
  Color background{255, 255, 255};
  Color highlight{255, 128, 0};
  bool solid = false;  ///< Lit tubes in space, rather than lines on a page.
  double line = 1.5;   ///< A line's width in pixels, where `dress` counts widths in lines.
  double tube = 0;     ///< The same for a solid figure, in figure units.
  /// What `line` is made from, or 0 where it suits neither the figure nor the picture's size.
  double free_line = 0;
  /// What `tube` is multiplied by.
  double tube_weight = 1;

  bool operator==(const Style&) const = default;
};

/// `look` wins over its theme, and an unknown theme is the default one.
/// For an animation, pass the measures of the final depth, so that nothing flickers.
Style resolve_style(const grammar::Look& look, const turtle::Measures& measures);

/// `style` with the `line` and `tube` that suit another depth of the same grammar.
Style weighted_for(Style style, const turtle::Measures& measures);

/// The colour of a `turtle::Stroke::tone`.
Color color_of(const Style& style, double tone);

/// What to ask the turtle for, to make a finished picture of `view`.
turtle::Request request_for(const Style& style, const turtle::View& view);

}  // namespace frond::render
