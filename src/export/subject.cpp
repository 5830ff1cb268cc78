#include "export/subject.h"

#include <fmt/core.h>

namespace frond::exports {

std::string hex(Color color) { return fmt::format("#{:02x}{:02x}{:02x}", color[0], color[1], color[2]); }

void draw_whole(const Subject& subject, const turtle::ChunkSink& sink, const Job& job) {
  const turtle::Measures& measures = subject.figure->measures();
  const auto total = static_cast<double>(approximate(measures.segments + measures.surfaces));
  std::size_t done = 0;
  const auto counting_sink = [&](turtle::Chunk& chunk) {
    done += chunk.marks.segments.size() + chunk.marks.spheres.size() + chunk.patches.size();
    sink(chunk);
    job.report(std::min(1.0, static_cast<double>(done) / total));
  };
  turtle::Request request{.dress = subject.dress};
  if (measures.exponent != 0 && !measures.box.empty()) {
    // The turtle's own steps would overflow, but a descent into a view works in units of that view.
    constexpr double kPixels = 1e5;
    request.view = {.centre = measures.box.centre(),
                    .pixel = glm::length(measures.box.size()) / kPixels,
                    .size = glm::dvec2(2 * kPixels)};
    request.budget = std::numeric_limits<std::uint32_t>::max();
  }
  subject.figure->draw(request, counting_sink, job.unwatched());
  job.check_stop();
}

Job stage(const Job& job, double from, double to) {
  Job part = job;
  if (job.progress) {
    part.progress = [whole = job.progress, from, to](double done) { whole(from + done * (to - from)); };
  }
  return part;
}

}  // namespace frond::exports
