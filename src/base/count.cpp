#include "base/count.h"

#include <cmath>

#include "base/readable.h"

namespace frond {

long double approximate(const Count& count) {
  if (count.fits_ulong_p()) return static_cast<long double>(count.get_ui());
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, count.get_mpz_t());
  return std::scalbln(static_cast<long double>(mantissa), exponent);
}

std::string readable_count(const Count& count) {
  if (count.fits_ulong_p()) return readable_count(approximate(count));
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, count.get_mpz_t());
  return readable_power(std::log10(mantissa) + static_cast<long double>(exponent) * std::log10(2.0L));
}

}  // namespace frond
