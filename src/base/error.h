#pragma once

#include <stdexcept>
#include <string>

namespace frond {

/// A place in a text. Both count from 1, and columns count characters. Line 0 is nowhere.
struct Place {
  int line = 0;
  int column = 1;

  bool operator==(const Place&) const = default;
};

enum class Severity { note, warning, error };

/// Something to tell the user, with its place in the grammar's text if it has one.
struct Diagnostic {
  Severity severity = Severity::error;
  Place place;
  std::string message;

  bool operator==(const Diagnostic&) const = default;
};

/// Bad input, or a file that cannot be read or written. The message says what, and what to do.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message, Place place = {}) : runtime_error(message), place_(place) {}

  Place place() const { return place_; }
  Diagnostic diagnostic() const { return {Severity::error, place_, what()}; }

 private:
  Place place_;
};

/// Past a limit. The message names the size, the limit and the flag that raises it, if any.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// Thrown by work whose stop was requested.
class Cancelled : public std::exception {
 public:
  const char* what() const noexcept override { return "cancelled"; }
};

}  // namespace frond
