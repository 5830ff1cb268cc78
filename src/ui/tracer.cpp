#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "app/preferences.h"
#include "app/timeline.h"
#include "app/viewer.h"
#include "grammar/print.h"
#include "grammar/survey.h"
#include "ui/inspector.h"
#include "ui/panel.h"
#include "ui/wake.h"
#include "ui/widgets.h"
#include "ui/wording.h"

namespace frond::ui {
namespace {

using analysis::Ancestor;

/// A pointer that only passes over the figure should bring nothing up.
constexpr double kRestSeconds = 0.25;
constexpr float kPickRadius = 7;
constexpr std::size_t kMostLitLines = 256;
constexpr std::size_t kMostLinks = 9;
/// To trace a figure that does not fold takes its whole derivation in memory. A pointer that was only left
/// lying on it should not bring that on past this many symbols; an open tab needs it anyway.
constexpr long kMostSymbolsUnasked = 2'000'000;

/// All that an answer depends on.
struct Query {
  SharedInspected inspected;
  Pointing pointing;
  turtle::SharedFigure figure;  ///< If there is one, the rest is about a pixel of it.
  turtle::View view;
  glm::dvec2 pixel{0};
  double radius = 0;

  bool operator==(const Query&) const = default;
};

/// Steps in a row that one rule took, in a module's line of descent.
struct Link {
  Ancestor first;
  int last_step = 0;
  std::string rule;
};

/// A module, and how it came to be.
struct Descent {
  SharedInspected inspected;
  analysis::Located module;
  int depth = 0;
  std::vector<Link> links;  ///< From the axiom down, less some in the middle of a long line.
  std::size_t left_out = 0;
  std::vector<int> lines;  ///< Of the rules, the latest first.
};

void add_links(Descent& descent) {
  const analysis::Derivation& derivation = descent.inspected->derivation;
  const expand::Program& program = *derivation.program();
  for (Ancestor& ancestor : derivation.ancestry(descent.module.first)) {
    if (ancestor.rule == expand::kNoRule || ancestor.step > descent.depth) break;
    descent.lines.push_back(program.rules()[ancestor.rule]->place.line);
    if (descent.links.empty() || descent.links.back().first.rule != ancestor.rule) {
      descent.links.push_back({ancestor});
    }
    descent.links.back().last_step = ancestor.step;
  }
  std::reverse(descent.lines.begin(), descent.lines.end());
  descent.lines.resize(std::min(descent.lines.size(), kMostLitLines));
  descent.left_out = descent.links.size() - std::min(descent.links.size(), kMostLinks);
  if (descent.left_out > 0) {
    descent.links.erase(descent.links.begin() + 2, descent.links.end() - (kMostLinks - 2));
  }
  for (Link& link : descent.links) link.rule = print(program.grammar(), *program.rules()[link.first.rule]);
}

std::optional<Descent> trace(const Query& query, const Job& job) {
  const analysis::Derivation& derivation = query.inspected->derivation;
  const analysis::Widths& widths = query.inspected->widths;
  Descent descent{query.inspected, {}, derivation.depth()};
  if (query.figure || query.pointing.place) {
    const std::optional<Count> place =
        query.figure ? query.figure->pick(query.view, query.pixel, query.radius, job) : query.pointing.place;
    if (!place || *place >= derivation.length()) return std::nullopt;
    descent.module = locate(derivation, widths, *place);
  } else {
    descent.depth = std::min(query.pointing.depth, derivation.depth());
    const std::optional<analysis::Located> module =
        locate(derivation, widths, descent.depth, query.pointing.x);
    if (!module) return std::nullopt;
    descent.module = *module;
  }
  if (descent.module.first < descent.module.end) add_links(descent);
  return descent;
}

void draw_chip(const std::string& text, const grammar::Color& patch) {
  const std::string shown = shortened(text, px(150), Font::mono);
  const ImVec2 size{std::max(text_width(shown, Font::mono) + px(8), px(18)),
                    ImGui::GetTextLineHeight() + px(2)};
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  ImGui::Dummy({size.x, size.y - px(2)});
  ImGui::GetWindowDrawList()->AddRectFilled(corner - ImVec2(0, px(1)), corner + size - ImVec2(0, px(1)),
                                            to_imgui(patch), px(4));
  draw_module_text(corner + size * 0.5F - ImVec2(0, px(1)), size, shown, patch);
}

std::string caption_of(const Descent& descent) {
  const Count count = descent.module.end - descent.module.first;
  if (descent.depth == descent.inspected->derivation.depth()) {
    return fmt::format("at place {}", readable_count(descent.module.first));
  }
  if (count == 0) return fmt::format("at depth {}; nothing is left of it", descent.depth);
  return fmt::format("at depth {}; it becomes {}", descent.depth, counted(count, "symbol"));
}

void draw_links(const Descent& descent) {
  if (!ImGui::BeginTable("links", 3, ImGuiTableFlags_SizingFixedFit)) return;
  for (const Link& link : descent.links) {
    ImGui::TableNextColumn();
    if (descent.left_out > 0 && &link == &descent.links[2]) {
      label("…", color::kFaint);
      ImGui::TableNextRow();
      ImGui::TableNextColumn();
    }
    label(link.first.step == link.last_step ? fmt::format("step {}", link.last_step)
                                            : fmt::format("steps {}–{}", link.first.step, link.last_step),
          color::kDim);
    ImGui::TableNextColumn();
    draw_chip(link.first.text, descent.inspected->shading.color(link.first.symbol));
    ImGui::TableNextColumn();
    label(shortened(link.rule, px(300), Font::mono),
          &link == &descent.links.back() ? color::kTrace : color::kText, Font::mono);
  }
  ImGui::EndTable();
}

void draw_card(const Descent& descent) {
  const analysis::Derivation& derivation = descent.inspected->derivation;
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(10), px(8)});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(6));
  ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, {px(4), px(2)});
  ImGui::BeginTooltip();
  draw_chip(derivation.text(descent.module.node),
            descent.inspected->shading.color(derivation.symbol(descent.module.node)));
  ImGui::SameLine();
  label(caption_of(descent));
  if (!descent.links.empty()) {
    ImGui::Separator();
    draw_links(descent);
  } else if (descent.module.first < descent.module.end) {
    label("It has stood since the axiom.", color::kDim);
  }
  ImGui::EndTooltip();
  ImGui::PopStyleVar(3);
}

/// What a rule or a symbol in the side bar drew.
std::optional<turtle::Selection> named_selection(const Studio& studio) {
  const expand::SharedProgram& program = studio.viewer.status().shown.program;
  if (!program) return std::nullopt;
  if (!studio.trace.hovered_symbol.empty()) {
    const auto symbol = find_symbol(program->grammar(), studio.trace.hovered_symbol);
    if (symbol) return turtle::Selection{.symbol = symbol};
  }
  if (studio.trace.hovered_line == 0 || !studio.document.current()) return std::nullopt;
  for (expand::RuleId rule = 0; rule < std::ssize(program->rules()); ++rule) {
    if (program->rules()[rule]->place.line == studio.trace.hovered_line)
      return turtle::Selection{.rule = rule};
  }
  return std::nullopt;
}

/// The point of the tree's layout at `pixel` of rows of cells; none in their margin.
std::optional<Pointing> pointing_in_rows(const app::Shown& shown, glm::dvec2 pixel) {
  const analysis::CellView& view = shown.cells;
  const double x = std::lerp(view.left, view.right, 0.5 + pixel.x / view.width);
  const double y = std::lerp(view.top, view.bottom, 0.5 - pixel.y / view.height);
  if (x < 0 || x >= 1 || y < 0 || y >= 1) return std::nullopt;
  return Pointing{.depth = static_cast<int>(y * (shown.depth + 1)), .x = x};
}

/// The picture must hold still at a whole depth, so that a pixel of it stands for one module.
bool can_trace_picture(const Studio& studio) {
  const app::Shown& shown = studio.viewer.status().shown;
  if (!shown.program || shown.stand_in || studio.timeline.moving() || studio.figure_only) return false;
  if (!shown.figure) return shown.depth == std::floor(shown.depth);
  const bool affordable =
      shown.figure->folds() || shown.symbols <= kMostSymbolsUnasked || !studio.preferences.drawer_tab.empty();
  return affordable && shown.depth == shown.figure->depth();
}

/// Joins the figure, the rules and the tabs: whatever is pointed at in one is lit in the others.
class Tracer : public Panel {
 public:
  void draw(Studio& studio) override {
    Inspector& inspector = Inspector::of(studio);
    if (!search_) search_.emplace(wake, studio.terms);
    if (auto outcome = search_->take()) descent_ = std::move(outcome->value).value_or(std::nullopt);
    const std::optional<Query> query = next_query(studio, inspector);
    if (!query) {
      search_->cancel();
      descent_.reset();
    } else if (query != query_) {
      search_->start([asked = *query](const Job& job) { return trace(asked, job); });
    }
    if (descent_ && descent_->inspected != query->inspected) descent_.reset();
    query_ = query;

    const std::optional<analysis::Located> module = descent_ ? std::optional(descent_->module) : std::nullopt;
    if (std::exchange(inspector.traced, module) != module) wake();
    if (!descent_) return studio.viewer.highlight(named_selection(studio));
    studio.viewer.highlight(turtle::Selection{.places = std::pair(module->first, module->end)});
    if (studio.document.current()) studio.next_trace.lit_lines = descent_->lines;
    draw_card(*descent_);
  }

  void update(Studio& studio) override {
    // By the time of `draw`, the press has taken the pointer off the figure.
    if (descent_ && ImGui::IsMouseClicked(ImGuiMouseButton_Left))
      Inspector::of(studio).chosen = descent_->module.first;
  }

 private:
  std::optional<Query> next_query(Studio& studio, Inspector& inspector) {
    const std::optional<Pointing> pointing = std::exchange(inspector.pointing, std::nullopt);
    const app::Shown& shown = studio.viewer.status().shown;
    const std::optional<glm::dvec2> pixel =
        can_trace_picture(studio) ? studio.viewer.pointer() : std::nullopt;
    if (std::exchange(pixel_, pixel) != pixel) moved_at_ = ImGui::GetTime();
    if (!pointing && !pixel) return std::nullopt;
    if (const double wait = moved_at_ + kRestSeconds - ImGui::GetTime(); !pointing && !descent_ && wait > 0) {
      wake_after(wait);
      return std::nullopt;
    }
    const SharedInspected& inspected = inspector.follow(studio);
    if (!inspector.is_current()) return std::nullopt;
    if (pointing) return Query{inspected, *pointing};
    if (!shown.figure) {
      const std::optional<Pointing> cell = pointing_in_rows(shown, *pixel);
      return cell ? std::optional(Query{inspected, *cell}) : std::nullopt;
    }
    return Query{inspected,  {},     shown.figure,
                 shown.view, *pixel, px(kPickRadius) * ImGui::GetIO().DisplayFramebufferScale.x};
  }

  std::optional<glm::dvec2> pixel_;
  double moved_at_ = 0;
  std::optional<Query> query_;
  std::optional<Descent> descent_;
  std::optional<app::Background<std::optional<Descent>>> search_;
};

}  // namespace

std::unique_ptr<Panel> make_tracer() { return std::make_unique<Tracer>(); }

}  // namespace frond::ui
