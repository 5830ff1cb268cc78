#pragma once

#include <map>
#include <vector>

#include "analysis/effort.h"
#include "analysis/growth.h"

namespace frond::analysis {

/// How many there are of each kind of letter. None is listed with 0.
using Census = std::map<std::uint32_t, long double>;

/// Row `a` is the census of what one letter of kind `a` becomes.
using Matrix = std::vector<Census>;

/// What `census` becomes.
Census times(const Census& census, const Matrix& matrix, Effort& effort);

/// How the total of `start` grows when `step` is applied again and again.
Growth growth_under(const Matrix& step, const Census& start, Effort& effort);

}  // namespace frond::analysis
