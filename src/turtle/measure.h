#pragma once

#include "turtle/parts.h"

namespace frond::turtle {

/// Fills in the measures and the diagnostics of `parts`: from its outline, or else by walking.
void measure(Figure::Parts& parts, const Job& job);

}  // namespace frond::turtle
