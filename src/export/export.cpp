#include "export/export.h"

#include <fmt/core.h>

#include <bit>

#include "base/readable.h"
#include "export/forecast.h"
#include "turtle/segments.h"

namespace frond::exports {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", readable_count(count), noun, count == 1 ? "" : "s");
}

}  // namespace

Options suited_to(const Format& format, Options options) {
  options.plan.outline_fills |= format.strict;
  options.mesh.closed |= format.strict;
  return options;
}

std::string summary(const Report& report) {
  if (!report.tally) return report.triangles > 0 ? counted(report.triangles, "triangle") : "";
  const Tally& tally = *report.tally;
  std::string text = counted(tally.strokes, "stroke");
  if (tally.fills > 0) text += " and " + counted(tally.fills, "filled area");
  if (tally.pens > 1) text += " in " + counted(tally.pens, "pen");
  return fmt::format("{}, {} mm drawn, {} mm of travel, about {} to plot", text, std::llround(tally.drawn),
                     std::llround(tally.travel), readable_time(tally.seconds));
}

Report write_figure(const Subject& subject, const Format& format, const Options& options,
                    platform::Output& output, const Job& job) {
  const Options suited = suited_to(format, options);
  Report report{.diagnostics = subject.figure->diagnostics()};
  if (format.kind == Kind::plot) {
    const Plan plan = plan_figure(subject, suited.plan, stage(job, 0, 0.9));
    format.write_plot({subject, plan, suited.plotter}, output, stage(job, 0.9, 1));
    report.tally = tally_of(plan, suited.plotter.feed);
  } else {
    const Mesh mesh = mesh_figure(subject, suited.mesh, stage(job, 0, 0.4));
    format.write_model({subject, mesh}, output, stage(job, 0.4, 1));
    report.triangles = mesh.triangle_count();
  }
  job.check_stop();
  return report;
}

Report write_segments(const expand::SharedProgram& program, int depth, const Options& options,
                      platform::Output& output, const Job& job) {
  static_assert(std::endian::native == std::endian::little && sizeof(turtle::Segment) == 6 * sizeof(float));
  const auto check_size = [&] {
    figure_for_export(program, depth, format_named("f32"), options, stage(job, 0, 0));
  };
  // Measuring can take as long as writing to a stream does, so that is spared it.
  if (!output.direct() || options.max_size) check_size();
  const auto write = [&](const turtle::Chunk& chunk) {
    output.write_raw<turtle::Segment>(chunk.marks.segments);
  };
  Report report;
  try {
    report.diagnostics = turtle::stream_segments(*program, depth, write, job);
  } catch (const LimitError&) {
    if (output.size() == 0 && turtle::quick_depth(*program, depth, 0, job) == depth)
      check_size();  // To say what fits.
    throw;
  }
  job.check_stop();
  return report;
}

}  // namespace frond::exports
