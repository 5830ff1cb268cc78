#include "ui/inspector.h"

#include <cfloat>
#include <cmath>

#include "app/viewer.h"
#include "base/readable.h"
#include "ui/wake.h"
#include "ui/widgets.h"

namespace frond::ui {

Inspected::Inspected(expand::SharedProgram program, int depth, const Job& job)
    : derivation(std::move(program), depth, job),
      widths(derivation, depth),
      shading(derivation, job),
      log_lengths(derivation.log_lengths(job)) {}

Inspector& Inspector::of(Studio& studio) {
  if (!studio.inspector) studio.inspector = std::make_shared<Inspector>(studio.terms);
  return *studio.inspector;
}

Inspector::Inspector(const Job& terms) : work_(wake, terms) {}

const SharedInspected& Inspector::follow(Studio& studio) {
  if (auto outcome = work_.take()) {
    inspected_ = outcome->value.value_or(nullptr);
    failure_ = outcome->failure ? outcome->failure->diagnostic.message : "";
  }
  if (!studio.document.program()) {
    work_.cancel();
    program_.reset();
    inspected_.reset();
    return inspected_;
  }
  const app::Shown& shown = studio.viewer.status().shown;
  const auto depth = static_cast<int>(std::ceil(shown.depth));
  if (shown.program && (shown.program != program_ || depth != depth_)) {
    program_ = shown.program;
    depth_ = depth;
    started_at_ = ImGui::GetTime();
    work_.start([program = program_, depth](const Job& job) {
      return std::make_shared<const Inspected>(program, depth, job);
    });
  }
  return inspected_;
}

void Inspector::list_work(Studio& studio) {
  constexpr double kQuietSeconds = 0.5;
  if (const double wait = started_at_ + kQuietSeconds - ImGui::GetTime(); wait > 0) return wake_after(wait);
  const auto cancel = [this] {
    work_.cancel();
    inspected_.reset();
    failure_ = "it was cancelled, and starts again when the figure changes";
  };
  studio.activities.push_back(
      {"Deriving depth " + std::to_string(depth_), work_.progress() > 0 ? work_.progress() : -1, cancel});
}

const SharedInspected& Inspector::follow_or_explain(Studio& studio) {
  follow(studio);
  if (work_.busy()) list_work(studio);
  if (inspected_) return inspected_;
  if (!studio.document.program()) {
    label("There is no grammar to derive yet.", color::kDim);
  } else if (work_.busy() || failure_.empty()) {
    label("Deriving…", color::kDim);
  } else {
    paragraph("The derivation cannot be shown: " + failure_ + ".", color::kWarning);
  }
  return inspected_;
}

std::string length_label(double log_length) {
  return log_length < 12 ? readable_count(std::pow(10.0L, log_length)) : readable_power(log_length);
}

void draw_module_text(ImVec2 centre, ImVec2 room, std::string_view text, const grammar::Color& patch) {
  ImFont* face = font(Font::mono);
  const float full = line_height(Font::mono);
  const ImVec2 natural = face->CalcTextSizeA(full, FLT_MAX, 0, text.data(), text.data() + text.size());
  const float scale = std::min({1.F, room.x / natural.x, room.y / natural.y});
  if (scale < 0.6F) return;
  const bool is_dark = 2 * patch[0] + 7 * patch[1] + patch[2] < 1400;
  const ImVec2 corner = centre - natural * (scale / 2);
  ImGui::GetWindowDrawList()->AddText(face, full * scale, {std::round(corner.x), std::round(corner.y)},
                                      is_dark ? IM_COL32_WHITE : color::kWell, text.data(),
                                      text.data() + text.size());
}

}  // namespace frond::ui
