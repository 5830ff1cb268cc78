#include <cmath>
#include <cstdint>

#include "app/viewer.h"
#include "ui/figure_overlay.h"
#include "ui/panel.h"
#include "ui/wake.h"
#include "ui/widgets.h"

namespace frond::ui {
namespace {

constexpr double kOctavesInANotch = 1.0 / 3;
/// A notch of the wheel is spread over a few frames: this many times what is left of it, each second.
constexpr double kZoomRate = 22;
constexpr double kLeastOctaves = 0.02;
constexpr double kDegreesInAUnit = 0.4;

ImVec2 on_screen(glm::dvec2 point) { return {static_cast<float>(point.x), static_cast<float>(point.y)}; }

/// The figure, and the mouse on it.
class FigureArea : public Panel {
 public:
  void draw(Studio& studio) override {
    corner_ = {ImGui::GetCursorScreenPos().x, ImGui::GetCursorScreenPos().y};
    size_ = glm::max(glm::dvec2(ImGui::GetContentRegionAvail().x, ImGui::GetContentRegionAvail().y), 1.0);
    density_ = ImGui::GetIO().DisplayFramebufferScale.x;

    follow_document(studio);
    ImGui::InvisibleButton("figure", on_screen(size_),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                               ImGuiButtonFlags_MouseButtonMiddle);
    drag(studio.viewer);
    zoom(studio.viewer);
    const bool resting = ImGui::IsItemHovered() && !ImGui::IsAnyMouseDown() && octaves_ == 0;
    studio.viewer.point_at(resting ? std::optional(pointer()) : std::nullopt);

    const app::Shown before = studio.viewer.status().shown;
    const app::ViewerStatus& status =
        studio.viewer.frame(ImGui::GetTime(), glm::round(size_ * density_), layout_scale() * density_);
    // The panels were drawn first, and still describe the figure before.
    if (status.shown.program != before.program || status.shown.figure != before.figure) wake();
    paint(status);
    if (!studio.figure_only) draw_figure_overlay(studio, on_screen(corner_), on_screen(size_));
    if (status.next_frame) *status.next_frame > 0 ? wake_after(*status.next_frame) : wake();
  }

 private:
  void follow_document(Studio& studio) {
    if (opening_ == studio.document.opening()) return studio.viewer.show(studio.document.program());
    opening_ = studio.document.opening();
    octaves_ = 0;
    studio.viewer.open(studio.document.program());
  }

  glm::dvec2 pointer() const {
    const glm::dvec2 place = glm::dvec2(ImGui::GetMousePos().x, ImGui::GetMousePos().y) - corner_;
    return (place - size_ / 2.0) * glm::dvec2(density_, -density_);
  }

  void drag(app::Viewer& viewer) const {
    if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) viewer.fit();
    // In the frame of the press, the movement is that of the way there.
    if (!ImGui::IsItemActive() || ImGui::IsItemActivated()) return;
    const ImGuiIO& io = ImGui::GetIO();
    const glm::dvec2 moved{io.MouseDelta.x, io.MouseDelta.y};
    if (moved == glm::dvec2(0)) return;
    if (viewer.status().shown.solid && ImGui::IsMouseDown(ImGuiMouseButton_Left) && !io.KeyShift) {
      const glm::dvec2 degrees = moved * (kDegreesInAUnit / layout_scale());
      viewer.orbit({-degrees.x, degrees.y});
    } else {
      viewer.pan(moved * glm::dvec2(density_, -density_));
    }
  }

  void zoom(app::Viewer& viewer) {
    const ImGuiIO& io = ImGui::GetIO();
    double seconds = io.DeltaTime;
    if (ImGui::IsItemHovered() && io.MouseWheel != 0) {
      if (octaves_ == 0) seconds = 1.0 / 60;  // The last frame may be long past.
      octaves_ += io.MouseWheel * kOctavesInANotch;
      pivot_ = pointer();
    } else if (viewer.status().fitted) {
      octaves_ = 0;  // A fit ends what was left of a zoom.
    }
    if (octaves_ == 0) return;
    double now = octaves_ * -std::expm1(-kZoomRate * seconds);
    if (std::abs(octaves_ - now) < kLeastOctaves) now = octaves_;
    octaves_ -= now;
    viewer.zoom(std::exp2(now), pivot_);
    if (octaves_ != 0) wake();
  }

  void paint(const app::ViewerStatus& status) const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    if (status.layers.empty())
      list.AddRectFilled(on_screen(corner_), on_screen(corner_ + size_), color::kWell);
    for (const app::Layer& layer : status.layers) {
      const glm::dvec2 min = glm::max(layer.min, 0.0);
      const glm::dvec2 max = glm::min(layer.max, 1.0);
      const glm::dvec2 extent = layer.max - layer.min;
      list.AddImage(texture_id(layer.texture), on_screen(corner_ + min * size_),
                    on_screen(corner_ + max * size_), on_screen((min - layer.min) / extent),
                    on_screen((max - layer.min) / extent),
                    faded(IM_COL32_WHITE, static_cast<float>(layer.opacity)));
    }
  }

  glm::dvec2 corner_{0};
  glm::dvec2 size_{1};
  double density_ = 1;  ///< Pixels of the framebuffer to a unit of ImGui.
  std::optional<std::uint64_t> opening_;
  double octaves_ = 0;  ///< Of zoom that the wheel has asked for, and that has not happened yet.
  glm::dvec2 pivot_{0};
};

}  // namespace

std::unique_ptr<Panel> make_figure_area() { return std::make_unique<FigureArea>(); }

}  // namespace frond::ui
