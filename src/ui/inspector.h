#pragma once

#include <imgui.h>

#include <memory>
#include <optional>

#include "analysis/shading.h"
#include "app/background.h"
#include "ui/studio.h"

namespace frond::ui {

/// The derivation of the figure on screen, with all that it takes to show it. It never changes.
struct Inspected {
  Inspected(expand::SharedProgram program, int depth, const Job& job);

  analysis::Derivation derivation;
  analysis::Widths widths;
  analysis::Shading shading;
  std::vector<double> log_lengths;
};

using SharedInspected = std::shared_ptr<const Inspected>;

/// What the pointer rests on in a tab: a place in the word, or else a point of the tree's layout.
struct Pointing {
  std::optional<Count> place;
  int depth = 0;
  double x = 0;

  bool operator==(const Pointing&) const = default;
};

/// What the tabs and the tracer share. It derives nothing until one of them asks.
class Inspector {
 public:
  static Inspector& of(Studio& studio);

  explicit Inspector(const Job& terms);

  /// Keeps up with the figure on screen. Null until there is something; stale while `is_current` is false.
  const SharedInspected& follow(Studio& studio);
  bool is_current() const { return inspected_ && !work_.busy(); }
  /// For a tab: the same, but says in the current window why there is nothing, and lists long work.
  const SharedInspected& follow_or_explain(Studio& studio);

  /// A tab sets this in each frame in which it holds, and the tracer takes it.
  std::optional<Pointing> pointing;
  /// The module that is being traced.
  std::optional<analysis::Located> traced;
  /// A place that a click has asked the Word tab to go to.
  std::optional<Count> chosen;

 private:
  void list_work(Studio& studio);

  app::Background<SharedInspected> work_;
  expand::SharedProgram program_;
  int depth_ = 0;
  double started_at_ = 0;
  SharedInspected inspected_;
  std::string failure_;
};

/// One of `Inspected::log_lengths`, as a count.
std::string length_label(double log_length);

/// Writes a module's text in the middle of a patch of its colour, if it fits.
void draw_module_text(ImVec2 centre, ImVec2 room, std::string_view text, const grammar::Color& patch);

}  // namespace frond::ui
