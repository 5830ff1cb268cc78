#pragma once

#include <vector>

#include "app/viewer/shot.h"

namespace frond::app {

struct Order {
  Shot shot;
  Allowance allowance;
};

/// A figure that is light enough to be drawn afresh in every frame: coarse, or a stand-in, if need be.
struct Sketch {
  Order order;
  Cast cast;
  std::vector<turtle::Chunk> chunks;
  std::vector<analysis::Cell> cells;
  std::size_t weight = 0;
  bool whole = false;  ///< Nothing was left out or merged for the sake of the view.
  bool rough = false;  ///< It is not the subject's own figure, or not all of it.
  bool exact = false;  ///< More time would not give better marks.
};

Sketch make_sketch(FigureCache& cache, const Order& order, const Job& job);

/// Whether there would be no point in making a sketch for `order`, given `sketch`.
bool serves(const Sketch& sketch, const Order& order);

}  // namespace frond::app
