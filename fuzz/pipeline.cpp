#include <algorithm>

#include "checks.h"
#include "expand/text.h"
#include "turtle/figure.h"
#include "turtle/segments.h"

namespace {

using namespace frond;

/// Mistakes and limits are answers. Only another exception, or a crash, is a finding.
template <typename Work>
void attempt(Work work) {
  try {
    work();
  } catch (const Error& error) {
    fuzz::require(*error.what() != '\0', "an error has a message");
  }
}

void derive_and_draw(const expand::SharedProgram& program, const Job& job) {
  const int depth = std::min(program->grammar().depth, 40);
  attempt([&] {
    expand::write_word(
        *program, depth, [](std::string_view) {}, job);
  });
  attempt([&] {
    turtle::stream_segments(
        *program, depth, [](turtle::Chunk&) {}, job);
  });
  attempt([&] {
    turtle::Figure(program, depth, job)
        .draw(
            {}, [](turtle::Chunk&) {}, job);
  });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::optional<grammar::Grammar> grammar = grammar::open_source(fuzz::as_text(data, size)).parsed.grammar;
  if (!grammar) return 0;
  // The input must not choose files to read.
  for (grammar::ShapeUse& shape : grammar->shapes) shape.name = "leaf";
  const Job job{.limits = {.max_symbols = 20'000, .max_memory = 32 << 20}, .threads = 1};
  attempt([&] { derive_and_draw(expand::compile(std::move(*grammar)), job); });
  return 0;
}
