#include "app/background.h"

#include <cmath>
#include <new>

namespace frond::app {

Failure current_failure() {
  try {
    throw;
  } catch (const Cancelled&) {
    throw;
  } catch (const LimitError& error) {
    return {error.diagnostic(), true};
  } catch (const Error& error) {
    return {error.diagnostic(), false};
  } catch (const std::bad_alloc&) {
    return {{Severity::error, {}, "there is not enough memory for this; lower the depth"}, true};
  } catch (const std::exception& error) {
    return {{Severity::error, {}, error.what()}, false};
  }
}

std::function<void(double)> progress_into(std::atomic<double>& done, WakeUp wake_up) {
  return [&done, wake_up = std::move(wake_up)](double now) {
    const double before = done.exchange(now);
    if (wake_up && std::floor(now * 100) != std::floor(before * 100)) wake_up();
  };
}

}  // namespace frond::app
