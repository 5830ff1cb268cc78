#pragma once

#include <filesystem>

#include "turtle/shapes.h"

namespace frond::turtle {

/// The mesh in an OBJ file, which may be in UTF-16. It is quick for one that was read lately.
/// Throws as `platform::read_file` and `read_obj` do.
Shape read_shape_file(const std::filesystem::path& path);

}  // namespace frond::turtle
