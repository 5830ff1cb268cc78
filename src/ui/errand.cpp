#include "ui/errand.h"

#include "app/loading.h"
#include "ui/studio.h"

namespace frond::ui {

void Errand::start(Studio& studio, std::string label, std::uintmax_t bytes, std::function<Sequel()> work) {
  cancel();
  if (bytes <= app::kQuickBytes) {
    studio.attempt([&] { work()(studio); });
    return;
  }
  label_ = std::move(label);
  work_.start([work = std::move(work)](const Job&) { return work(); });
  wake();
}

void Errand::update(Studio& studio) {
  // A question, or the choice of a file to save to, is about the document that is open now.
  const bool may_finish = studio.questions.empty() && !studio.file_dialog.asking();
  if (const auto outcome = may_finish ? work_.take() : std::nullopt) {
    if (outcome->failure) return studio.tell(outcome->failure->diagnostic.message, Severity::error);
    studio.attempt([&] { (*outcome->value)(studio); });
  }
  if (work_.busy()) studio.activities.push_back({.label = label_, .cancel = [this] { cancel(); }});
}

}  // namespace frond::ui
