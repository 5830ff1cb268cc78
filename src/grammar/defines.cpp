#include <algorithm>

#include "grammar/characters.h"
#include "grammar/edit.h"
#include "grammar/notation/openings.h"
#include "grammar/notation/settings.h"
#include "grammar/notation/values.h"
#include "grammar/report.h"

namespace frond::grammar {

std::vector<double> define_values(const Grammar& grammar) {
  std::vector<double> values;
  for (const Define& define : grammar.defines) {
    Scope scope{.defines = values};
    values.push_back(evaluate(define.expression, scope));
  }
  return values;
}

void override_define(Grammar& grammar, std::string_view assignment) {
  const Sheet sheet(assignment, Sheet::Comments::none);
  const std::string_view name = name_at(trim_left(sheet.text()));
  const std::string_view sign = trim_left(after(sheet.text(), name)).substr(0, 1);
  if (name.empty() || sign != "=") throw Error(cited(assignment) + " is not of the form NAME=VALUE");
  Reading reading(sheet, grammar);
  use_defines_of_grammar(reading);
  const auto index = reading.find_define(name);
  if (!index) {
    std::vector<std::string_view> names;
    std::string all;
    for (const Define& define : grammar.defines) {
      names.push_back(define.name);
      all += (all.empty() ? "; it has " : ", ") + define.name;
    }
    const std::string nearest = did_you_mean(name, names);
    throw Error("the grammar has no define " + cited(name) +
                (nearest.empty() ? all.substr(0, 200) : nearest));
  }
  try {
    set_define(grammar, *index, read_number(reading, after(sheet.text(), sign)));
  } catch (const Error& error) {
    throw Error("in " + cited(assignment) + ", " + error.what());
  }
}

void set_define(Grammar& grammar, std::size_t index, double value) {
  const auto apply = [](Grammar& target, const Formula& formula) {
    const Sheet sheet(formula.value, Sheet::Comments::none);
    Reading reading(sheet, target);
    use_defines_of_grammar(reading);
    const Key& key = key_named(formula.key);
    try {
      key.read(reading, sheet.text());
    } catch (const Error& error) {
      throw Error(error.what(), formula.place);
    }
    return key.print(target);
  };
  // A setting that has been overridden since it was read no longer follows its formula.
  Grammar before_change{.defines = grammar.defines};
  for (const Table& table : grammar.tables) before_change.tables.push_back({table.name});
  std::erase_if(grammar.formulas, [&](const Formula& formula) {
    return apply(before_change, formula) != key_named(formula.key).print(grammar);
  });
  grammar.defines[index].expression = {{.value = value}};
  for (const Formula& formula : grammar.formulas) apply(grammar, formula);
}

}  // namespace frond::grammar
