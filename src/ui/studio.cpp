#include "ui/studio.h"

#include "app/background.h"

namespace frond::ui {

bool Studio::attempt(const std::function<void()>& act) {
  try {
    if (act) act();
    return true;
  } catch (const Cancelled&) {
    return false;
  } catch (...) {
    tell(app::current_failure().diagnostic.message, Severity::error);
    return false;
  }
}

}  // namespace frond::ui
