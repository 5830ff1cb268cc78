#include <array>
#include <glm/geometric.hpp>

#include "export/mesh/writers.h"

namespace frond::exports {

void write_stl(const Model& model, platform::Output& output, const Job& job) {
  constexpr std::size_t kHeaderBytes = 80;
  static constexpr std::uint16_t kNoAttributes = 0;
  constexpr std::uint32_t kReportInterval = 1 << 14;
  if (model.mesh.triangle_count() > UINT32_MAX) throw LimitError("an STL file holds at most 2³² triangles");
  const std::uint32_t count = model.mesh.triangle_count();
  // Readers take a file that starts with "solid" for text.
  std::string header = "Binary STL made by Frond. Y is up.";
  header.resize(kHeaderBytes, ' ');
  output.write(header);
  output.write_raw(std::span(&count, 1));

  std::uint32_t done = 0;
  for (const Part& part : model.mesh.parts) {
    for (const Triangle& t : part.triangles) {
      std::array<glm::vec3, 4> facet{glm::vec3(0), part.positions[t[0]], part.positions[t[1]],
                                     part.positions[t[2]]};
      const glm::dvec3 area = glm::cross(glm::dvec3(facet[2] - facet[1]), glm::dvec3(facet[3] - facet[1]));
      if (glm::length(area) > 0) facet[0] = glm::normalize(area);
      output.write_raw<glm::vec3>(facet);
      output.write_raw(std::span(&kNoAttributes, 1));
      if (++done % kReportInterval != 0) continue;
      job.check_stop();
      job.report(static_cast<double>(done) / count);
    }
  }
}

}  // namespace frond::exports
