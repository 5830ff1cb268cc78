#pragma once

#include <filesystem>
#include <optional>

#include "platform/descriptor.h"

namespace frond::platform {

/// A lock file, held for as long as this lives. The system lets go of it however the program ends, so
/// being able to take one shows that its last holder is gone.
class Lock {
 public:
  /// Makes the file if need be. Nothing where another `Lock`, in any process, holds it.
  /// Throws an `Error` where the file cannot be made.
  static std::optional<Lock> try_take(const std::filesystem::path& path);

  Lock(Lock&&) noexcept = default;
  Lock& operator=(Lock other) noexcept {
    path_.swap(other.path_);
    std::swap(file_, other.file_);
    return *this;
  }
  /// Removes the file.
  ~Lock();

 private:
  Lock(std::filesystem::path path, Descriptor file) : path_(std::move(path)), file_(std::move(file)) {}

  std::filesystem::path path_;
  Descriptor file_;
};

/// Locks an open file, provided that `name` still leads to it: its last holder may have just removed it.
/// Where a rival came first, returns false with `errno` set to `EWOULDBLOCK`.
bool lock_as_named(const Descriptor& file, const std::filesystem::path& name);

}  // namespace frond::platform
