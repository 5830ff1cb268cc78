#pragma once

#include <string>

namespace frond {

/// "1,488", or "2.41 × 10⁶⁰" past twelve digits.
std::string readable_count(long double count);
inline std::string readable_count(int count) { return readable_count(static_cast<long double>(count)); }
inline std::string readable_count(unsigned long count) {
  return readable_count(static_cast<long double>(count));
}

/// "2.41 × 10⁶⁰" for the number whose logarithm is 60.382.
std::string readable_power(long double log10);

/// "512 B", "64 MiB", "1.5 GiB".
std::string readable_bytes(long double bytes);

}  // namespace frond
