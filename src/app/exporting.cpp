#include "app/exporting.h"

#include <algorithm>
#include <cmath>

#include "export/forecast.h"
#include "render/camera.h"
#include "render/style.h"

namespace frond::app {
namespace {

using grammar::Color;
using grammar::ColorBy;

/// Steps of a gradient in a model, where each is a material.
constexpr int kModelShades = 12;
constexpr Color kPlaster{176, 182, 188};
constexpr double kMeasuring = 0.1;

using ColorOf = Color (*)(const render::Style&, double);

/// Near white was meant for a dark ground, and would not show on paper.
Color as_ink(Color color) {
  constexpr std::uint8_t kPale = 208;
  if (*std::min_element(color.begin(), color.end()) < kPale) return color;
  for (std::uint8_t& channel : color) channel -= kPale;
  return color;
}

/// `style` in at most `count` colours: so many steps of a gradient, or the start of a palette.
std::function<Color(double)> few_colors(const render::Style& style, ColorOf color_of, int count, bool ink) {
  const bool indexed = style.dress.color_by == ColorBy::index;
  if (indexed) count = std::clamp(static_cast<int>(style.colors.size()), 1, count);
  std::vector<Color> colors;
  for (int i = 0; i < count; ++i) {
    const Color color = color_of(style, indexed ? i : (i + 0.5) / count);
    colors.push_back(ink ? as_ink(color) : color);
  }
  return [colors, indexed, steps = static_cast<double>(count)](double tone) {
    if (!std::isfinite(tone)) return colors.front();
    const double step =
        indexed ? std::round(tone) - steps * std::floor(std::round(tone) / steps) : tone * steps;
    return colors[static_cast<std::size_t>(std::clamp(step, 0.0, steps - 1))];
  };
}

/// A stroke must end where its colour does, so a gradient is used only on request.
void dress_for_pens(const ExportOrder& order, exports::Subject& subject) {
  const turtle::Measures& measures = subject.figure->measures();
  grammar::Look look = order.framing.look;
  const render::Theme* theme = render::find_theme(look.theme);
  if (theme == nullptr || as_ink(theme->background) == theme->background) look.theme = "paper";
  if (order.pens == 0) {
    const bool own_palette =
        look.colors.size() == 1 || (!look.colors.empty() && look.color_by == ColorBy::index);
    if (!measures.sets_color && !own_palette) look.colors = {Color{0, 0, 0}};
    look.color_by = ColorBy::index;
  }
  const render::Style style = render::resolve_style(look, measures);
  const int pens = order.pens > 0 ? order.pens : std::numeric_limits<int>::max();
  subject.dress = {.color_by = style.dress.color_by, .widths_in_lines = style.dress.widths_in_lines};
  subject.line_color = subject.surface_color = few_colors(style, render::color_of, pens, true);
}

void dress_for_model(const ExportOrder& order, exports::Subject& subject) {
  const render::Style style = render::resolve_style(order.framing.look, subject.figure->measures());
  subject.dress = {.color_by = style.dress.color_by, .taper = order.framing.look.taper.value_or(1)};
  if (order.shown_widths && (style.tube > 0 || !style.dress.widths_in_lines)) subject.dress = style.dress;
  subject.line = style.tube;
  if (order.format->strict) {
    // The file has no colours, so a change of colour need not end a tube.
    subject.line_color = subject.surface_color = [](double) { return kPlaster; };
    return;
  }
  const int shades = style.dress.color_by == ColorBy::index ? std::numeric_limits<int>::max() : kModelShades;
  subject.line_color = few_colors(style, render::color_of, shades, false);
  subject.surface_color = few_colors(style, render::leaf_color_of, shades, false);
}

/// The whole figure is exported however far the user has zoomed, so only the orbit counts.
turtle::View view_for(const film::Framing& framing, const turtle::Measures& measures) {
  const glm::dvec2 size(1000);
  render::Camera camera = render::aimed(framing.look, !measures.flat);
  camera.perspective &= !framing.parallel;
  return render::view_of(render::fitted(camera, measures, size), size);
}

}  // namespace

exports::Subject subject_of(const ExportOrder& order, const Job& job) {
  exports::Subject subject{.name = order.name, .text = order.text};
  subject.figure = exports::figure_for_export(order.program, static_cast<int>(order.depth), *order.format,
                                              order.options, job);
  subject.view = view_for(order.framing, subject.figure->measures());
  (order.format->kind == exports::Kind::plot ? dress_for_pens : dress_for_model)(order, subject);
  return subject;
}

exports::Report export_to(const std::filesystem::path& path, const ExportOrder& order, const Job& job) {
  if (order.format->kind == exports::Kind::picture) {
    return {.diagnostics =
                film::write_picture(path, order.program, order.depth, order.framing, order.text, job)};
  }
  platform::Output output(path);
  exports::Report report =
      order.format->kind == exports::Kind::segments
          ? exports::write_segments(order.program, static_cast<int>(order.depth), order.options, output, job)
          : exports::write_figure(subject_of(order, exports::stage(job, 0, kMeasuring)), *order.format,
                                  order.options, output, exports::stage(job, kMeasuring, 1));
  output.commit();
  return report;
}

}  // namespace frond::app
