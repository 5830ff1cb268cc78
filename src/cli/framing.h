#pragma once

#include <vector>

#include "cli/command.h"
#include "film/picture.h"

namespace frond::cli {

/// `options`, and after them those that `render` and `record` share.
std::vector<Option> with_framing_options(std::vector<Option> options);

/// The grammar's look, with those options laid over it.
/// A view that the grammar has saved counts only where `keep_view` and its depth is not overridden.
film::Framing framing_of(Invocation& in, bool keep_view);

}  // namespace frond::cli
