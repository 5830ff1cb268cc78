#include "base/job.h"

#include <fmt/format.h>

#include "base/readable.h"

namespace frond {

void Job::check_symbols(long double symbols) const {
  if (symbols <= static_cast<long double>(limits.max_symbols)) return;
  throw LimitError(fmt::format(
      "this takes at least {} symbols, past the limit of {}; lower the depth, or raise --max-symbols",
      readable_count(symbols), readable_count(static_cast<long double>(limits.max_symbols))));
}

void Job::check_memory(long double bytes) const {
  if (bytes <= static_cast<long double>(limits.max_memory)) return;
  throw LimitError(fmt::format(
      "this takes at least {} of memory, past the limit of {}; lower the depth, or raise --max-memory",
      readable_bytes(bytes), readable_bytes(static_cast<long double>(limits.max_memory))));
}

void check_depth(double depth) {
  if (!(depth >= 0)) throw Error(fmt::format("the depth is {}, but must be 0 or more", depth));
  if (depth > kMaxDepth) {
    throw LimitError(fmt::format("depth {} is past the limit of {}", depth, readable_count(kMaxDepth)));
  }
}

}  // namespace frond
