#pragma once

#include <string>
#include <vector>

#include "turtle/figure.h"

namespace frond::test {

inline const std::string kKoch = "axiom: F\nheading: 0\nangle: 60\nF -> F+F--F+F\n";
inline const std::string kDragon = "axiom: FX\nX -> X+YF+\nY -> -FX-Y\n";
inline const std::string kPlant = "axiom: X\nangle: 25\nX -> F-[[X]+X]+F[+FX]-X\nF -> FF\n";

turtle::SharedFigure figure_of(const std::string& text, int depth);

/// A mark in figure units.
struct Drawing {
  glm::dvec3 from;
  glm::dvec3 to;
  turtle::Stroke stroke;
};

/// All the chunks of a request.
struct Picture {
  std::vector<turtle::Chunk> chunks;
  turtle::Drawn drawn;

  turtle::ChunkSink sink() {
    return [this](turtle::Chunk& chunk) { chunks.push_back(std::move(chunk)); };
  }
  std::vector<Drawing> marks() const;
  std::vector<Drawing> earlier_marks() const;
};

Picture picture_of(const turtle::Figure& figure, const turtle::Request& request = {}, const Job& job = {});

/// A square view of `pixels` a side that holds the figure.
turtle::View fitted(const turtle::Figure& figure, double pixels = 300);

/// In pixels, and at most 8: how far any visible mark of one picture is from those of the other,
/// either way round.
double distance_between(const std::vector<Drawing>& a, const turtle::View& view_a,
                        const std::vector<Drawing>& b, const turtle::View& view_b);

}  // namespace frond::test
