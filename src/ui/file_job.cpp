#include "ui/file_job.h"

#include <fmt/format.h>

#include <algorithm>

#include "ui/focus.h"
#include "ui/wake.h"
#include "ui/widgets.h"
#include "ui/wording.h"

namespace frond::ui {

void FileJob::start(const Studio& studio, const std::filesystem::path& path, Work work) {
  name_ = path.filename().string();
  if (!work_) work_.emplace(wake, studio.terms);
  work_->start(std::move(work));
}

std::string FileJob::activity() const { return fmt::format("{} {}", words_.doing, name_); }

void FileJob::update(Studio& studio) {
  if (!busy()) return;
  const auto outcome = work_->take();
  if (!outcome)
    return studio.activities.push_back({activity(), work_->progress(), [this] { work_->cancel(); }, true});
  if (outcome->failure) {
    return studio.tell(fmt::format("Could not {} {}: {}", lower_case(std::string(words_.dialog)), name_,
                                   outcome->failure->diagnostic.message),
                       Severity::error);
  }
  Message message{.text = fmt::format("{} {}", words_.done, name_)};
  for (const Diagnostic& note : *outcome->value) {
    message.text += '\n' + sentence(with_line(note));
    message.severity = std::max(message.severity, note.severity);
  }
  studio.messages.push_back(std::move(message));
  if (studio.dialog == words_.dialog) studio.dialog.clear();
}

void FileJob::draw_progress(Studio& studio) {
  const float spacing = ImGui::GetStyle().ItemSpacing.x;
  const float buttons = button_width("Stop") + spacing + button_width("Hide");
  ImGui::AlignTextToFramePadding();
  label(shortened(activity(), ImGui::GetContentRegionAvail().x * 0.4F));
  ImGui::SameLine();
  progress_bar(work_->progress(), ImGui::GetContentRegionAvail().x - buttons - 2 * spacing,
               ImGui::GetFrameHeight());
  ImGui::SameLine();
  align_right(buttons);
  if (button("Stop")) work_->cancel();
  ImGui::SameLine();
  if (button("Hide", {.emphasis = Emphasis::primary}) || enter_accepts()) studio.dialog.clear();
  tooltip("It goes on while you work", "Enter");
}

}  // namespace frond::ui
