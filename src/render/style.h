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
  double leaf_tone = 0;  ///< Surfaces and spheres take only the gradient from here on, to stay leafy.
  bool solid = false;    ///< Lit tubes in space, rather than lines on a page.
  bool shadows = false;
  double line = 1.5;    ///< A line's width in pixels, where `dress` counts widths in lines.
  double tube = 0;      ///< The same for a solid figure, in figure units.
  double hairline = 1;  ///< Pixels. Nothing is drawn thinner, so that no twig is lost.
  /// The width that the theme suggests, or 0 where `line` must not adapt to the figure or the picture.
  double free_line = 0;
  double tube_weight = 1;  ///< Of `tube`, against what suits the figure.

  bool operator==(const Style&) const = default;
};

/// `look` wins over its theme, and an unknown theme is the default one.
/// For an animation, pass the measures of the final depth, so that nothing flickers.
Style resolve_style(const grammar::Look& look, const turtle::Measures& measures);

/// `style` with the `line` and `tube` that suit another depth of the same grammar.
Style weighted_for(Style style, const turtle::Measures& measures);

/// The colour of a `turtle::Stroke::tone`.
Color color_of(const Style& style, double tone);

/// The same for the tone of a surface or a sphere.
Color leaf_color_of(const Style& style, double tone);

/// What to ask the turtle for, to make a finished picture of `view`.
turtle::Request request_for(const Style& style, const turtle::View& view);

}  // namespace frond::render
