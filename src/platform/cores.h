#pragma once

#include <thread>

namespace frond::platform {

/// How many cores this process may use.
int core_count();

/// Moves a thread, which must not have ended, off the caller's core, and then leaves it free again.
/// Some schedulers, as in virtual machines, would keep the two together for longer than a job takes.
void move_to_another_core(std::jthread& thread);

/// For each turn of a loop that waits: it leaves the core's resources to whatever shares it.
inline void relax() {
#if defined(__x86_64__) || defined(__i386__)
  __builtin_ia32_pause();
#endif
}

}  // namespace frond::platform
