#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "app/background.h"
#include "app/export_preview.h"
#include "app/viewer.h"
#include "base/readable.h"
#include "grammar/edit.h"
#include "ui/export_form.h"
#include "ui/file_actions.h"
#include "ui/file_job.h"
#include "ui/focus.h"
#include "ui/panel.h"
#include "ui/wake.h"
#include "ui/widgets.h"
#include "ui/wording.h"

namespace frond::ui {
namespace {

namespace fs = std::filesystem;

constexpr float kFormWidth = 340;

struct Fact {
  std::string name;
  std::string value;
};

std::vector<Fact> facts_of(const app::ExportPreview& preview) {
  if (const auto& tally = preview.report.tally) {
    std::vector<Fact> facts{{"Strokes", readable_count(tally->strokes)},
                            {"Drawn", exports::readable_length(tally->drawn)},
                            {"Travel (dotted)", exports::readable_length(tally->travel)},
                            {"Time, about", exports::readable_time(tally->seconds)}};
    if (tally->pens > 1) facts.push_back({"Pens", readable_count(tally->pens)});
    return facts;
  }
  if (preview.file_bytes == 0) return {};
  const std::size_t triangles = preview.report.triangles;
  return {triangles > 0 ? Fact{"Triangles", readable_count(triangles)}
                        : Fact{"Segments", readable_count(preview.segments)},
          {"File, about", readable_bytes(preview.file_bytes)}};
}

/// The usual sign for what is transparent.
void draw_chequers(ImDrawList& list, ImVec2 from, ImVec2 to) {
  const float side = px(8);
  list.AddRectFilled(from, to, color::kControl);
  for (int row = 0; from.y + side * static_cast<float>(row) < to.y; ++row) {
    for (int column = row % 2; from.x + side * static_cast<float>(column) < to.x; column += 2) {
      const ImVec2 corner = from + ImVec2(static_cast<float>(column), static_cast<float>(row)) * side;
      list.AddRectFilled(corner, {std::min(corner.x + side, to.x), std::min(corner.y + side, to.y)},
                         color::kHover);
    }
  }
}

class ExportDialog : public Panel {
 public:
  void update(Studio& studio) override {
    if (studio.dialog != kExportDialog && previewed_) forget_preview();
    if (previewing_) take_preview();
    writing_.update(studio);
  }

  void draw(Studio& studio) override {
    if (!studio.document.program()) return studio.dialog.clear();
    if (!previewed_) form_.depth = window_depth_ = std::round(studio.timeline.goal() * 10) / 10;
    const bool writing = writing_.busy();
    const ImVec2 spacing = ImGui::GetStyle().ItemSpacing;

    ImGui::BeginDisabled(writing);
    draw_format_choice(form_);
    const ImVec2 body = ImGui::GetContentRegionAvail() - ImVec2(0, ImGui::GetFrameHeight() + 2 * spacing.y);
    const ImVec2 well{std::max(px(60), body.x - px(kFormWidth) - 2 * spacing.x), std::max(px(60), body.y)};
    draw_well(well);
    ImGui::SameLine(0, 2 * spacing.x);
    ImGui::BeginChild("form", {0, well.y});
    paragraph(format_of(form_).summary);
    ImGui::Spacing();
    draw_export_form(form_, studio.document.grammar()->depth);
    if (const auto deep = deep_view(studio)) {
      paragraph(fmt::format("Depth follows zoom, so the picture is at depth {}.", deep->depth));
    }
    ImGui::EndChild();
    ImGui::EndDisabled();

    refresh_preview(studio, well - ImVec2(px(24), px(24)));
    ImGui::Spacing();
    writing ? writing_.draw_progress(studio) : draw_footer(studio);
  }

 private:
  /// All that a preview depends on.
  struct Previewed {
    ExportForm form;
    expand::SharedProgram program;
    glm::ivec2 room;
    std::optional<app::DeepView> deep;

    bool operator==(const Previewed&) const = default;
  };

  /// A view means nothing at another depth.
  bool at_window_depth() const { return std::abs(form_.depth - window_depth_) <= 0.1; }

  std::optional<app::DeepView> deep_view(const Studio& studio) const {
    const bool as_in_window =
        format_of(form_).kind == exports::Kind::picture && form_.whole_figure == 0 && at_window_depth();
    return as_in_window ? studio.viewer.deep_view() : std::nullopt;
  }

  app::ExportOrder order(const Studio& studio) const {
    const app::Document& document = studio.document;
    app::ExportOrder order{
        .program = document.program(),
        .name = document.grammar()->name.empty() ? document.origin().name : document.grammar()->name,
        .text = document.program_text(),
        .framing = {.look = studio.viewer.with_camera(document.grammar()->look)}};
    if (!at_window_depth()) order.framing.look.view.reset();
    order = filled_in(std::move(order), form_);
    // The file's grammar should bring back the figure that the file shows.
    if (const auto deep = deep_view(studio)) {
      order.depth = deep->depth;
      order.framing.look.view = deep->view;
      order.text = grammar::with_look(order.text, order.framing.look);
    }
    const auto depth = static_cast<int>(std::ceil(order.depth));
    if (depth != document.grammar()->depth) order.text = grammar::with_setting(order.text, "depth", depth);
    return order;
  }

  void refresh_preview(Studio& studio, ImVec2 room) {
    const float density = ImGui::GetIO().DisplayFramebufferScale.x;
    const Previewed wanted{form_, studio.document.program(), glm::vec2(room.x, room.y) * density,
                           deep_view(studio)};
    if (previewed_ == wanted) return;
    previewed_ = wanted;
    if (!previewing_) previewing_.emplace(wake, studio.terms);
    try {
      previewing_->start([planned = order(studio), pixels = wanted.room](const Job& job) {
        return app::preview_export(planned, pixels, job);
      });
    } catch (const Error& error) {
      previewing_->cancel();
      show({}, error.what());
    }
    wake();
  }

  void take_preview() {
    if (auto outcome = previewing_->take()) {
      show(std::move(outcome->value).value_or(app::ExportPreview()),
           outcome->failure ? outcome->failure->diagnostic.message : "");
    }
  }

  void show(const app::ExportPreview& preview, std::string problem) {
    problem_ = std::move(problem);
    facts_ = facts_of(preview);
    image_size_ = preview.image.size;
    texture_ = preview.image.rgba.empty() ? render::Texture() : render::upload(preview.image);
  }

  void forget_preview() {
    previewed_.reset();
    previewing_->cancel();
    show({}, "");
  }

  void draw_well(ImVec2 size) {
    ImGui::PushStyleColor(ImGuiCol_ChildBg, color::kWell);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(16), px(12)});
    ImGui::BeginChild("well", size, false,
                      ImGuiWindowFlags_AlwaysUseWindowPadding | ImGuiWindowFlags_NoScrollbar);
    const bool busy = !previewed_ || previewing_->busy();
    if (image_size_.x > 0) {
      const ImVec2 shown =
          ImVec2(image_size_.x, image_size_.y) * (1 / ImGui::GetIO().DisplayFramebufferScale.x);
      const ImVec2 centred = ImGui::GetWindowPos() + (size - shown) * 0.5F;
      const ImVec2 corner{std::round(centred.x), std::round(centred.y)};
      ImDrawList& list = *ImGui::GetWindowDrawList();
      if (form_.transparent != 0) draw_chequers(list, corner, corner + shown);
      list.AddImage(texture_id(texture_.name()), corner, corner + shown);
      list.AddRect(corner, corner + shown, color::kLine);
    } else if (!busy) {
      ImGui::SetCursorPosY(size.y * 0.38F);
      paragraph(
          problem_.empty() ? "This is too large to preview, but it can be exported." : sentence(problem_),
          problem_.empty() ? color::kDim : color::kWarning);
    }
    if (busy && previewed_) {
      ImGui::SetCursorPosY(size.y - px(6) - ImGui::GetTextLineHeight() / 2);
      progress_bar(previewing_->progress(), ImGui::GetContentRegionAvail().x);
    }
    ImGui::EndChild();
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
  }

  void draw_footer(Studio& studio) {
    ImGui::AlignTextToFramePadding();
    for (const Fact& fact : facts_) {
      label(fact.name, color::kDim);
      ImGui::SameLine(0, px(6));
      label(fact.value, previewing_->busy() ? color::kFaint : color::kText, Font::bold);
      ImGui::SameLine(0, px(16));
    }
    const ButtonStyle primary{.icon = Icon::share, .emphasis = Emphasis::primary};
    align_right(button_width("Cancel") + ImGui::GetStyle().ItemSpacing.x + button_width("Export…", primary));
    if (button("Cancel")) studio.dialog.clear();
    ImGui::SameLine();
    ImGui::BeginDisabled(!problem_.empty());
    if (button("Export…", primary) || (problem_.empty() && enter_accepts())) ask_for_file(studio);
    tooltip("Choose where to write the file", "Enter");
    ImGui::EndDisabled();
  }

  void ask_for_file(Studio& studio) {
    ask_where_to_write(studio, std::string(kExportDialog), fmt::format(".{}", format_of(form_).name),
                       [this, &studio](const fs::path& path) { start(studio, path); });
  }

  void start(const Studio& studio, const fs::path& path) {
    if (!studio.document.program()) return;
    follow_extension(form_, path);
    writing_.start(studio, path, [path, planned = order(studio)](const Job& job) {
      exports::Report report = app::export_to(path, planned, job);
      if (std::string summary = exports::summary(report); !summary.empty()) {
        report.diagnostics.push_back({Severity::note, {}, std::move(summary)});
      }
      return report.diagnostics;
    });
  }

  ExportForm form_;
  double window_depth_ = 0;             ///< Where the playhead was, or was heading, when the dialog opened.
  std::optional<Previewed> previewed_;  ///< Absent while the dialog is closed.
  render::Texture texture_;
  glm::ivec2 image_size_{0};
  std::vector<Fact> facts_;
  std::string problem_;  ///< Why this cannot be exported.
  std::optional<app::Background<app::ExportPreview>> previewing_;
  FileJob writing_{{kExportDialog, "Exporting", "Exported"}};
};

}  // namespace

std::unique_ptr<Panel> make_export_dialog() { return std::make_unique<ExportDialog>(); }

}  // namespace frond::ui
