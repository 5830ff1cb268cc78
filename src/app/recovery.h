#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "app/background.h"
#include "app/loading.h"
#include "platform/lock.h"

namespace frond::app {

/// Keeps unsaved text on disk, so that it outlives the program.
/// Each window has a draft of its own and holds a lock beside it. A draft whose lock is free was left
/// behind; whoever finds it takes the lock, so that two windows never offer the same one.
class Recovery {
 public:
  /// Finds what was left behind in `folder`, which need not exist.
  explicit Recovery(std::filesystem::path folder);
  Recovery(const Recovery&) = delete;
  Recovery& operator=(const Recovery&) = delete;
  /// Finishes the last `keep` or `clear`.
  ~Recovery();

  /// These return at once: the disk is written on another thread.
  void keep(std::string text, const Origin& origin);
  void clear();
  /// Why the draft could not be written, the first time that happens.
  std::optional<std::string> take_failure();

  /// Of the newest draft that was left behind, or null. It stays on disk until one of the next two.
  const Origin* offer() const { return left_.empty() ? nullptr : &left_.back().origin; }
  /// Its text, as unsaved changes to its file. Throws an `Error` if it cannot be read.
  Loaded load_offer() const;
  /// Removes it, once our own draft has reached the disk.
  void remove_offer();

 private:
  struct Left {
    std::filesystem::path draft;
    std::filesystem::file_time_type time;
    Origin origin;
    platform::Lock lock;
  };
  struct Shelf;

  void find_left(const std::filesystem::path& folder);
  void write_soon();

  std::vector<Left> left_;  ///< The oldest first.
  bool warned_ = false;
  std::unique_ptr<Shelf> shelf_;
  Background<bool> writer_{nullptr};
};

}  // namespace frond::app
