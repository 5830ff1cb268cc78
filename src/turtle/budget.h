#pragma once

#include "turtle/descent.h"
#include "turtle/painter.h"

namespace frond::turtle {

struct Plan {
  Descent::Fineness fineness;
  Economy economy;
};

/// The finest descent, from `request.tolerance` up, that keeps to `request.budget`.
/// It is found by counting, which takes far less than the descent itself unless copies pile up.
Plan plan_descent(Descent& descent, const Request& request);

}  // namespace frond::turtle
