#pragma once

#include <array>
#include <string_view>

#include "grammar/expression.h"

/// How each `Op` is written. The first spelling of one is the one that is printed.
namespace frond::grammar {

struct Infix {
  std::string_view spelling;
  Op op;
  int precedence;  ///< Higher binds tighter.
};

inline constexpr int kPrefixPrecedence = 7;
inline constexpr int kPowerPrecedence = 8;

/// A spelling comes before those that it starts with.
inline constexpr auto kInfixes = std::to_array<Infix>({
    {"||", Op::logical_or, 1}, {"|", Op::logical_or, 1},     {"&&", Op::logical_and, 2},
    {"&", Op::logical_and, 2}, {"==", Op::equal, 3},         {"=", Op::equal, 3},
    {"!=", Op::not_equal, 3},  {"≠", Op::not_equal, 3},      {"<=", Op::less_equal, 4},
    {"≤", Op::less_equal, 4},  {">=", Op::greater_equal, 4}, {"≥", Op::greater_equal, 4},
    {"<", Op::less, 4},        {">", Op::greater, 4},        {"+", Op::add, 5},
    {"-", Op::subtract, 5},    {"^", Op::power, 8},          {"**", Op::power, 8},
    {"*", Op::multiply, 6},    {"×", Op::multiply, 6},       {"·", Op::multiply, 6},
    {"/", Op::divide, 6},      {"%", Op::remainder, 6},
});

struct Function {
  std::string_view name;
  Op op;
};

inline constexpr auto kFunctions = std::to_array<Function>({
    {"sqrt", Op::sqrt},
    {"exp", Op::exp},
    {"log", Op::log},
    {"abs", Op::abs},
    {"floor", Op::floor},
    {"ceil", Op::ceil},
    {"sign", Op::sign},
    {"sin", Op::sin},
    {"cos", Op::cos},
    {"tan", Op::tan},
    {"asin", Op::asin},
    {"acos", Op::acos},
    {"atan", Op::atan},
    {"min", Op::min},
    {"max", Op::max},
    {"atan2", Op::atan2},
    {"rand", Op::rand},
    {"gauss", Op::gauss},
});

}  // namespace frond::grammar
