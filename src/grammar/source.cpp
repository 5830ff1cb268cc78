#include "grammar/source.h"

#include <algorithm>
#include <array>

#include "grammar/characters.h"
#include "grammar/report.h"

namespace frond::grammar {
namespace {

constexpr auto kDialectNames = std::to_array<std::string_view>({"frond", "fractint", "cpfg", "inkscape"});

}  // namespace

std::string_view name_of(Dialect dialect) { return kDialectNames[static_cast<std::size_t>(dialect)]; }

Dialect dialect_named(std::string_view name) {
  const auto* found = std::find(kDialectNames.begin(), kDialectNames.end(), lower_case(name));
  if (found != kDialectNames.end()) return static_cast<Dialect>(found - kDialectNames.begin());
  const std::string nearest = did_you_mean(name, kDialectNames);
  throw Error("unknown dialect " + cited(name) +
              (nearest.empty() ? "; choose frond, fractint, cpfg or inkscape" : nearest));
}

Dialect dialect_of(std::string_view) { return Dialect::frond; }

std::vector<Entry> entries_of(std::string_view) { return {}; }

Place Source::original_place(Place place) const {
  if (!imported()) return place;
  const bool is_known = place.line > 0 && static_cast<std::size_t>(place.line) <= foreign_lines.size();
  return {is_known ? foreign_lines[place.line - 1] : 0, 1};
}

Source open_source(std::string_view bytes, const OpenOptions& options) {
  Source source;
  try {
    source.text = decode(bytes);
    if (options.dialect.value_or(Dialect::frond) != Dialect::frond)
      throw Error("that dialect is not read yet");
    source.parsed = parse(source.text);
  } catch (const Error& error) {
    source.parsed = {std::nullopt, {error.diagnostic()}, dynamic_cast<const LimitError*>(&error) != nullptr};
  }
  if (source.parsed.grammar) source.parsed.grammar->folder = options.path.parent_path().string();
  return source;
}

}  // namespace frond::grammar
