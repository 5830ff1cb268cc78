#pragma once

#include <string>

namespace frond::exports {

/// Appends `value` to three places, with no exponent and no zeros at the end, in any locale.
void append_decimal(std::string& text, double value);

inline std::string decimal(double value) {
  std::string text;
  append_decimal(text, value);
  return text;
}

}  // namespace frond::exports
