#include "ui/wake.h"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <atomic>
#include <limits>

namespace frond::ui {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();

// GLFW's event queue is one for the process, and so are these.
std::atomic<bool> frame_asked = true;
double alarm_time = kNever;

}  // namespace

void wake() {
  if (!frame_asked.exchange(true)) glfwPostEmptyEvent();
}

void wake_after(double seconds) { alarm_time = std::min(alarm_time, glfwGetTime() + seconds); }

bool wait_for_wake(double longest) {
  const double wait = frame_asked ? 0 : std::min(longest, alarm_time - glfwGetTime());
  if (wait > 0) {
    glfwWaitEventsTimeout(wait);
  } else {
    glfwPollEvents();
  }
  if (!frame_asked.exchange(false) && glfwGetTime() < alarm_time) return false;
  alarm_time = kNever;
  return true;
}

}  // namespace frond::ui
