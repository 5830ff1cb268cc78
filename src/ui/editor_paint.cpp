#include "ui/editor_paint.h"

#include <algorithm>
#include <cmath>

#include "ui/widgets.h"

namespace frond::ui {
namespace {

/// In the order of `grammar::TokenKind`.
constexpr ImU32 kTokenColors[] = {
    IM_COL32(116, 130, 124, 255),  // comment
    IM_COL32(126, 182, 232, 255),  // key
    IM_COL32(232, 200, 150, 255),  // value
    color::kAccent,                // predecessor
    color::kDim,                   // arrow
    IM_COL32(240, 166, 120, 255),  // turn
    IM_COL32(190, 164, 236, 255),  // bracket
};

/// One row, and where it is on screen.
struct Strip {
  const Page& page;
  const app::TextRow& row;
  float top;

  float x_of(std::size_t place) const {
    return page.corner.x + page.gutter + static_cast<float>(column_of(page.text, row, place)) * page.cell.x;
  }
  bool ends_line() const { return row.end == page.text.size() || page.text[row.end] == '\n'; }
  float text_top(Font face) const { return top + std::floor((page.cell.y - line_height(face)) / 2); }
  void fill(float left, float right, ImU32 color) const {
    ImGui::GetWindowDrawList()->AddRectFilled({left, top}, {right, top + page.cell.y}, color);
  }
  void tint(ImU32 color, float strength) const {
    fill(page.corner.x, page.corner.x + page.width, faded(color, strength));
    fill(page.corner.x, page.corner.x + px(2), color);
  }
};

/// The gravest one on `line`, or null.
const Diagnostic* diagnostic_on(std::span<const Diagnostic> diagnostics, int line) {
  const Diagnostic* gravest = nullptr;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.place.line != line) continue;
    if (gravest == nullptr || diagnostic.severity > gravest->severity) gravest = &diagnostic;
  }
  return gravest;
}

void paint_squiggle(const Strip& strip, const Diagnostic& diagnostic) {
  const std::string_view text = strip.page.text;
  const app::TextRow& row = strip.row;
  if (diagnostic.place.column < row.column) return;
  const std::size_t at =
      app::skip_characters(text.substr(0, row.end), row.begin, diagnostic.place.column - row.column);
  if (at == row.end && !strip.ends_line()) return;
  const float left = strip.x_of(at);
  const float right = std::max(
      left + strip.page.cell.x,
      strip.x_of(row.begin + app::word_at(text.substr(0, row.end).substr(row.begin), at - row.begin).second));
  ImDrawList& list = *ImGui::GetWindowDrawList();
  for (int step = 0; left + static_cast<float>(step) * px(2) <= right + 1; ++step) {
    list.PathLineTo(
        {left + static_cast<float>(step) * px(2), strip.top + strip.page.cell.y - px(step % 2 == 0 ? 1 : 3)});
  }
  list.PathStroke(color_of(diagnostic.severity), 0, px(1));
}

void paint_selection(const Strip& strip, const app::Caret& caret) {
  const app::TextRow& row = strip.row;
  if (!caret.selects() || caret.end() <= row.begin || caret.begin() > row.end) return;
  const float line_end = caret.end() > row.end ? strip.page.cell.x / 2 : 0;
  strip.fill(strip.x_of(std::max(caret.begin(), row.begin)),
             strip.x_of(std::min(caret.end(), row.end)) + line_end, faded(color::kNote, 0.3F));
}

void paint_characters(const Strip& strip, std::span<const grammar::Token> tokens) {
  const std::string_view text = strip.page.text;
  auto token = std::partition_point(tokens.begin(), tokens.end(),
                                    [&](const grammar::Token& run) { return run.end <= strip.row.begin; });
  ImVec2 pen{strip.x_of(strip.row.begin), strip.text_top(Font::mono)};
  // One at a time, so that a glyph from the font of symbols does not push the rest off the grid.
  for (std::size_t at = strip.row.begin; at < strip.row.end; pen.x += strip.page.cell.x) {
    const std::size_t next = app::next_character(text, at);
    while (token != tokens.end() && token->end <= at) ++token;
    const bool plain = token == tokens.end() || token->begin > at;
    draw_text(pen, text.substr(at, next - at),
              plain ? color::kText : kTokenColors[static_cast<int>(token->kind)], Font::mono);
    at = next;
  }
}

void paint_number(const Strip& strip, ImU32 color) {
  const std::string number = std::to_string(strip.row.line);
  const float right = strip.page.corner.x + strip.page.gutter - px(10);
  draw_text({right - text_width(number, Font::small), strip.text_top(Font::small) + px(1)}, number, color,
            Font::small);
}

/// The caret, and the pair of brackets that it touches.
void paint_caret(const Strip& strip, const app::Caret& caret) {
  const std::string_view text = strip.page.text;
  const app::TextRow& row = strip.row;
  std::size_t bracket = caret.at();
  if (bracket > 0 && app::matching_bracket(text, bracket - 1) != std::string_view::npos) --bracket;
  const std::size_t partner = app::matching_bracket(text, bracket);
  for (const std::size_t place : {bracket, partner}) {
    if (partner == std::string_view::npos || caret.selects() || place < row.begin || place >= row.end)
      continue;
    strip.fill(strip.x_of(place), strip.x_of(place + 1), faded(color::kText, 0.16F));
  }
  if (caret.at() >= row.begin && (caret.at() < row.end || (caret.at() == row.end && strip.ends_line()))) {
    strip.fill(strip.x_of(caret.at()) - px(1), strip.x_of(caret.at()) + px(1), color::kAccent);
  }
}

}  // namespace

void paint(const Page& page, const Marks& marks) {
  float top = page.corner.y;
  for (const app::TextRow& row : page.rows) {
    const Strip strip{page, row, std::exchange(top, top + page.cell.y)};
    ImU32 number_color = color::kFaint;
    const auto lit = std::find(marks.lit_lines.begin(), marks.lit_lines.end(), row.line);
    if (lit != marks.lit_lines.end()) {
      strip.tint(number_color = color::kTrace, lit == marks.lit_lines.begin() ? 0.2F : 0.09F);
    }
    if (const Diagnostic* diagnostic = diagnostic_on(marks.diagnostics, row.line)) {
      number_color = color_of(diagnostic->severity);
      if (diagnostic->severity != Severity::note) {
        strip.tint(number_color, 0.1F);
        paint_squiggle(strip, *diagnostic);
      }
    }
    if (marks.caret != nullptr) {
      paint_selection(strip, *marks.caret);
      paint_caret(strip, *marks.caret);
    }
    if (!row.continues()) paint_number(strip, number_color);
    paint_characters(strip, marks.tokens);
  }
}

}  // namespace frond::ui
