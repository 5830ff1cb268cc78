#pragma once

#include "export/pen/network.h"

namespace frond::exports {

/// Doubles edges until each connected part has at most two odd junctions, and so is one stroke.
/// For a tree the extra length is the least possible; with loops it is near that.
void add_retracing(Network& network, const Job& job);

}  // namespace frond::exports
