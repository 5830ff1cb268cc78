#pragma once

#include <cstddef>

namespace frond::platform {

/// Asks the system to back this memory with large pages, where it has them. It is only advice.
void prefer_large_pages(void* first, std::size_t bytes);

}  // namespace frond::platform
