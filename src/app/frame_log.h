#pragma once

#include <filesystem>
#include <fstream>
#include <span>

#include "app/viewer_status.h"

namespace frond::app {

/// A line of JSON for each frame shown, for measuring and for tests.
class FrameLog {
 public:
  /// Appends to `path`. Throws an `Error` where that cannot be opened.
  explicit FrameLog(const std::filesystem::path& path);

  /// Writes and flushes a line. `since_start` and `frame_time` are in seconds.
  /// `lit_lines` are those of the rules that tracing lights.
  void write(double since_start, double frame_time, const ViewerStatus& status,
             std::span<const int> lit_lines = {});

 private:
  std::ofstream file_;
};

}  // namespace frond::app
