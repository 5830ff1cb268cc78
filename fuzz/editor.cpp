#include "checks.h"
#include "grammar/edit.h"
#include "grammar/highlight.h"

/// What the window does to a text at each keystroke, and at each move of a slider.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace frond;
  using namespace frond::grammar;
  const Source source = open_source(fuzz::as_text(data, size), {.dialect = Dialect::frond});
  const std::string& text = source.text;

  std::size_t end = 0;
  for (const Token& token : highlight(text)) {
    fuzz::require(end <= token.begin && token.begin < token.end && token.end <= text.size(),
                  "tokens are in order");
    end = token.end;
  }

  const std::string turned = with_setting(text, "angle", 33);
  const std::string dressed = with_look(with_define(without_setting(text, "seed"), "r", 2), {.theme = "ink"});
  const std::string interpreted =
      with_interpretation(with_interpretation(dressed, "A", "F"), "B", std::nullopt);
  fuzz::require(!interpreted.empty(), "edits leave a text");
  if (!source.parsed.grammar) return 0;
  const Parsed parsed = parse(turned);
  fuzz::require(parsed.grammar && parsed.grammar->angle == 33, "a setting takes the value that it is given",
                turned);
  return 0;
}
