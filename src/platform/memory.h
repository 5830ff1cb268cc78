#pragma once

#include <cstddef>

namespace frond::platform {

/// Asks the system to back this memory with large pages, where it has them. It is only advice, and
/// is not given for less than a few of them.
void prefer_large_pages(void* first, std::size_t bytes);

}  // namespace frond::platform
