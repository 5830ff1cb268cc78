#pragma once

#include <filesystem>
#include <string>

#include "export/export.h"
#include "film/picture.h"

/// Exports with the colours of a theme and the camera of a look, for the command and the dialog alike.
namespace frond::app {

inline constexpr int kMostPens = 64;

struct ExportOrder {
  expand::SharedProgram program;
  double depth = 0;  ///< Whole, but for a picture.
  std::string name;
  std::string text;
  const exports::Format* format = &exports::formats().front();
  exports::Options options;
  film::Framing framing;  ///< All of it for a picture; otherwise its look and its projection.
  /// Splits the theme's colouring among so many pens. With 0, each colour index has one.
  int pens = 0;
  /// Tubes are as wide as the window shows them, even where the grammar sets no widths.
  bool shown_widths = false;
};

/// For a plot or a model. Throws as `exports::figure_for_export` does.
exports::Subject subject_of(const ExportOrder& order, const Job& job);

/// Writes the file, which appears whole or not at all. For a picture, the thread must have no OpenGL context.
exports::Report export_to(const std::filesystem::path& path, const ExportOrder& order, const Job& job);

}  // namespace frond::app
