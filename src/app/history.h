#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace frond::app {

/// One change to a text: at byte `at`, `removed` gives way to `inserted`.
struct Splice {
  std::size_t at = 0;
  std::string removed;
  std::string inserted;

  Splice inverse() const { return {at, inserted, removed}; }
};

/// Where a change fell and how large it was, in bytes.
struct Extent {
  std::size_t at = 0;
  std::size_t removed = 0;
  std::size_t inserted = 0;
};

/// The smallest splice that turns `before` into `after` without cutting a character in two.
Splice difference(std::string_view before, std::string_view after);

/// Undo and redo. It keeps changes, not texts, so that its size follows the editing.
class History {
 public:
  /// Notes `splice`, which is about to be applied to `text`.
  /// It joins the step before if both name the same gesture, and that has not been ended.
  void record(std::string_view text, Splice splice, std::string_view gesture);
  void end_gesture() { gesture_.clear(); }

  bool can_undo() const { return !done_.empty(); }
  bool can_redo() const { return !undone_.empty(); }
  /// These return the splice to apply, if there is one.
  std::optional<Splice> undo();
  std::optional<Splice> redo();

 private:
  void forget_oldest();

  std::deque<Splice> done_;
  std::vector<Splice> undone_;
  std::string gesture_;
};

}  // namespace frond::app
