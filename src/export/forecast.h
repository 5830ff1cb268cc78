#pragma once

#include "export/export.h"

namespace frond::exports {

/// In bytes, and rough: merging often makes a file much smaller.
struct Forecast {
  long double file = 0;
  long double memory = 0;
};

Forecast forecast(const turtle::Measures& measures, const Format& format, const Options& options);

/// The figure at `depth`, provided that exporting it stays within the limits. Otherwise throws a
/// `LimitError` that gives its size and the depth that would fit, having walked little more than fits.
turtle::SharedFigure figure_for_export(const expand::SharedProgram& program, int depth, const Format& format,
                                       const Options& options, const Job& job);

}  // namespace frond::exports
