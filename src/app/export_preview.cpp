#include "app/export_preview.h"

#include "export/forecast.h"
#include "export/preview.h"
#include "render/context.h"
#include "render/style.h"

namespace frond::app {
namespace {

/// A preview is made again at each change of a setting, and must not take over the machine.
constexpr long double kMostPreviewBytes = 512 << 20;

render::Image as_image(exports::Raster raster) { return {raster.size, std::move(raster.rgba)}; }

render::Image small_picture(const ExportOrder& order, glm::ivec2 room, const Job& job) {
  film::Framing framing = order.framing;
  film::check_size(framing.size);
  const double scale = std::min({1.0, 1.0 * room.x / framing.size.x, 1.0 * room.y / framing.size.y});
  framing.size = glm::max(glm::ivec2(glm::round(glm::dvec2(framing.size) * scale)), 1);
  const render::HeadlessContext context;
  render::Canvas canvas;
  return film::make_picture(canvas, order.program, order.depth, framing, job);
}

}  // namespace

ExportPreview preview_export(const ExportOrder& order, glm::ivec2 room, const Job& job) {
  const exports::Format& format = *order.format;
  if (format.kind == exports::Kind::picture) return {small_picture(order, room, job)};

  const exports::Subject subject = subject_of(order, exports::stage(job, 0, 0.1));
  const turtle::Measures& measures = subject.figure->measures();
  const exports::Options options = exports::suited_to(format, order.options);
  const exports::Forecast forecast = exports::forecast(measures, format, options);
  ExportPreview preview{.segments = measures.segments, .file_bytes = forecast.file};
  if (forecast.memory > kMostPreviewBytes) return preview;

  const Job rest = exports::stage(job, 0.1, 0.9);
  if (format.kind == exports::Kind::plot) {
    const exports::Plan plan = exports::plan_figure(subject, options.plan, rest);
    preview.report.tally = exports::tally_of(plan, options.plotter.feed);
    preview.image = as_image(exports::preview_plan(plan, options.plotter.pen_width, room, job));
  } else if (format.kind == exports::Kind::model) {
    const exports::Mesh mesh = exports::mesh_figure(subject, options.mesh, rest);
    const grammar::Color background = render::resolve_style(order.framing.look, measures).background;
    preview.report.triangles = mesh.triangle_count();
    preview.file_bytes = format.bytes_each * static_cast<long double>(mesh.triangle_count());
    preview.image = as_image(exports::preview_mesh(mesh, subject.view, background, room, job));
  } else {
    ExportOrder picture = order;
    picture.framing.size = room;
    picture.framing.look.view.reset();
    preview.image = small_picture(picture, room, rest);
  }
  return preview;
}

}  // namespace frond::app
