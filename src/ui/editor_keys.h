#pragma once

#include <optional>
#include <vector>

#include "app/caret.h"
#include "app/text_motion.h"
#include "ui/studio.h"

namespace frond::ui {

/// The editor's state, apart from how it is drawn.
/// ImGui's own field keeps a second copy of its text and a second undo, drops keys in a slow frame, and can
/// neither colour nor wrap: so this one works straight on the document.
struct Editing {
  app::Caret caret;
  std::vector<app::TextRow> rows;
  std::size_t columns = 40;
  std::size_t page = 10;                   ///< How many rows show at once.
  std::optional<std::size_t> goal_column;  ///< Where the caret returns to, after rows too short for it.
  bool wants_caret_shown = false;
  double last_typed = 0;
  std::uint64_t wrapped_revision = 0;
  std::size_t wrapped_columns = 0;

  /// Brings the caret and the rows up to date with the text.
  void follow(const app::Document& document);
};

/// Columns count from the left edge, the indent of a wrapped row included.
std::size_t column_of(std::string_view text, const app::TextRow& row, std::size_t place);
std::size_t place_at(std::string_view text, const app::TextRow& row, std::size_t column);

/// `editing` must outlast the frame, since a long paste arrives later.
void type_into(Editing& editing, Studio& studio, const Keystroke& keystroke);

}  // namespace frond::ui
