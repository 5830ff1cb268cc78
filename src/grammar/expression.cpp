#include "grammar/expression.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "base/degrees.h"
#include "base/hash.h"

namespace frond::grammar {
namespace {

constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
constexpr double kDegrees = 180 / std::numbers::pi;

double draw(Scope& scope) { return unit_interval(mix(scope.key += kGoldenGamma)); }

double unary(Op op, double x) {
  // clang-format off
  switch (op) {
    case Op::negate: return -x;
    case Op::logical_not: return x == 0 ? 1 : 0;
    case Op::sqrt: return std::sqrt(x);
    case Op::exp: return std::exp(x);
    case Op::log: return std::log(x);
    case Op::abs: return std::abs(x);
    case Op::floor: return std::floor(x);
    case Op::ceil: return std::ceil(x);
    case Op::sign: return x == 0 ? 0 : std::copysign(1.0, x);
    case Op::sin: return cos_sin(x).sin;
    case Op::cos: return cos_sin(x).cos;
    case Op::tan: return cos_sin(x).sin / cos_sin(x).cos;
    case Op::asin: return std::asin(x) * kDegrees;
    case Op::acos: return std::acos(x) * kDegrees;
    default: return std::atan(x) * kDegrees;
  }
  // clang-format on
}

/// The Box-Muller transform.
double normal_draw(Scope& scope) {
  const double radius = std::sqrt(-2 * std::log(1 - draw(scope)));
  return radius * cos_sin(360 * draw(scope)).cos;
}

double binary(Op op, double a, double b, Scope& scope) {
  // The right side of a decided `&&` or `||` does not matter, as in `x != 0 && 1/x > 2`.
  if (op == Op::logical_and && a == 0) return 0;
  if (op == Op::logical_or && a != 0 && !std::isnan(a)) return 1;
  if (std::isnan(a) || std::isnan(b)) return kNaN;
  // clang-format off
  switch (op) {
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::remainder: return std::fmod(a, b);
    case Op::power: return std::pow(a, b);
    case Op::min: return std::min(a, b);
    case Op::max: return std::max(a, b);
    case Op::atan2: return std::atan2(a, b) * kDegrees;
    case Op::rand: return a + (b - a) * draw(scope);
    case Op::gauss: return a + b * normal_draw(scope);
    case Op::less: return a < b ? 1 : 0;
    case Op::less_equal: return a <= b ? 1 : 0;
    case Op::greater: return a > b ? 1 : 0;
    case Op::greater_equal: return a >= b ? 1 : 0;
    case Op::equal: return a == b ? 1 : 0;
    case Op::not_equal: return a != b ? 1 : 0;
    default: return b != 0 ? 1 : 0;
  }
  // clang-format on
}

double run(const Expression& expression, Scope& scope, double* stack) {
  double top = 0;
  for (const Term& term : expression) {
    if (operand_count(term.op) == 0) {
      *stack++ = top;
      top = term.op == Op::number      ? term.value
            : term.op == Op::parameter ? scope.parameters[term.index]
                                       : scope.defines[term.index];
    } else if (operand_count(term.op) == 2) {
      top = binary(term.op, *--stack, top, scope);
    } else if (!std::isnan(top)) {
      top = unary(term.op, top);
    }
    if (std::isinf(top)) top = kNaN;
  }
  return top + 0.0;  // No negative zero.
}

}  // namespace

double evaluate(const Expression& expression, Scope& scope) {
  std::array<double, 64> small;
  if (expression.size() <= small.size()) return run(expression, scope, small.data());
  std::vector<double> large(expression.size());
  return run(expression, scope, large.data());
}

bool uses_chance(const Expression& expression) {
  return std::any_of(expression.begin(), expression.end(),
                     [](const Term& term) { return term.op == Op::rand || term.op == Op::gauss; });
}

bool uses_parameters(const Expression& expression) {
  return std::any_of(expression.begin(), expression.end(),
                     [](const Term& term) { return term.op == Op::parameter; });
}

}  // namespace frond::grammar
