#pragma once

#include "base/job.h"
#include "export/pen/paths.h"

namespace frond::exports {

/// The same strokes, ordered and reversed so that a pen which begins at `start` travels little between
/// them. A closed stroke may begin at any of its points.
Paths in_short_tour(const Paths& strokes, Point start, const Job& job);

}  // namespace frond::exports
