#pragma once

#include <functional>
#include <string>

#include "grammar/look.h"
#include "turtle/figure.h"

namespace frond::exports {

using grammar::Color;

/// A figure and how it is to look. Themes and cameras belong to a higher layer, which fills this in.
struct Subject {
  turtle::SharedFigure figure;
  turtle::Dress dress;
  /// The colours of a tone. Each distinct colour becomes a layer, a pen or a material, so keep them few.
  std::function<Color(double)> line_color = [](double) { return Color{}; };
  std::function<Color(double)> surface_color = [](double) { return Color{}; };
  double line = 1;    ///< Figure units to a line, where `dress` counts widths in lines.
  turtle::View view;  ///< For a flat format. Only its direction and its perspective matter.
  std::string name;
  std::string text;  ///< The grammar, for the formats that carry it.
};

/// `#rrggbb`
std::string hex(Color color);

/// Hands over every mark of the figure, and reports as it goes. Of a figure past the range of a double,
/// what is finer than a hundred-thousandth of it is merged.
void draw_whole(const Subject& subject, const turtle::ChunkSink& sink, const Job& job);

/// `job` for one stage of the work, whose progress runs from `from` to `to` of the whole.
Job stage(const Job& job, double from, double to);

}  // namespace frond::exports
