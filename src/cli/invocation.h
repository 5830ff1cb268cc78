#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/job.h"
#include "cli/arguments.h"
#include "expand/program.h"

namespace frond::cli {

/// One run of one command: its arguments, its grammar and its way to the user.
/// Whatever a command throws is reported for it, at its place in the grammar.
class Invocation {
 public:
  /// Throws an `Error` for a malformed common option.
  explicit Invocation(Arguments arguments);
  Invocation(const Invocation&) = delete;
  Invocation& operator=(const Invocation&) = delete;
  ~Invocation();

  const Arguments& arguments() const { return arguments_; }

  /// Has the limits and threads that were asked for. Ctrl-C requests its stop, and on a terminal its
  /// progress shows as a bar.
  const Job& job() const { return job_; }

  /// Reads the grammar on the first call, applies the overrides, and prints its warnings.
  const expand::SharedProgram& program();

  /// `-n`, or else the grammar's depth. Throws an `Error` if it is not whole.
  int depth();
  /// The same where it may lie between two steps.
  double fractional_depth();

  /// Prints on standard error, with the line and a caret where there is a place.
  void tell(const Diagnostic& diagnostic);
  void tell(std::span<const Diagnostic> diagnostics);

  /// Writes to standard output at once, without a buffer.
  void print(std::string_view bytes);

 private:
  Arguments arguments_;
  Job job_;
};

}  // namespace frond::cli
