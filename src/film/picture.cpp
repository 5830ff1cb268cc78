#include "film/picture.h"

#include <fmt/format.h>

#include "base/readable.h"
#include "export/png.h"
#include "export/subject.h"
#include "film/darkroom.h"
#include "render/context.h"

namespace frond::film {
namespace {

/// The part of a picture's progress that goes to measuring the figure.
constexpr double kMeasuring = 0.3;

Director direct_still(const expand::SharedProgram& program, double depth, const Framing& framing,
                      const Job& job) {
  check_size(framing.size);
  return {program, {.from = depth, .to = depth}, framing, exports::stage(job, 0, kMeasuring)};
}

}  // namespace

void check_size(glm::ivec2 size) {
  if (size.x < 1 || size.y < 1) {
    throw Error(fmt::format("a picture cannot be {}x{}: each side needs at least one pixel", size.x, size.y));
  }
  if (size.x > kMaxPictureSide || size.y > kMaxPictureSide) {
    throw LimitError(fmt::format("a picture of {}x{} is past the limit of {} pixels a side", size.x, size.y,
                                 readable_count(kMaxPictureSide)));
  }
}

render::Image make_picture(render::Canvas& canvas, const expand::SharedProgram& program, double depth,
                           const Framing& framing, const Job& job) {
  const Shot shot = direct_still(program, depth, framing, job).shot_at(1);
  return Darkroom(canvas).develop(shot, exports::stage(job, kMeasuring, 1));
}

std::vector<Diagnostic> write_picture(const std::filesystem::path& path, const expand::SharedProgram& program,
                                      double depth, const Framing& framing, std::string_view text,
                                      const Job& job) {
  platform::Output output(path);
  Director director = direct_still(program, depth, framing, job);
  const Shot shot = director.shot_at(1);
  const render::HeadlessContext context;
  render::Canvas canvas;
  Darkroom darkroom(canvas);
  exports::PngWriter png(output, {framing.size.x, framing.size.y, framing.transparent, std::string(text)});
  darkroom.develop(
      shot, [&](const render::Image& strip) { png.write_rows(strip.rgba); },
      exports::stage(job, kMeasuring, 1));
  job.check_stop();
  output.commit();

  std::vector<Diagnostic> diagnostics = director.diagnostics();
  if (darkroom.approximated()) diagnostics.push_back(approximation_note());
  return diagnostics;
}

}  // namespace frond::film
