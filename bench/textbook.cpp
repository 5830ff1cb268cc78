#include "textbook.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec3.hpp>
#include <random>
#include <vector>

namespace frond::bench {
namespace {

/// A character for each module. In a grammar with parameters, each has one value too, or NaN.
struct HeldWord {
  std::string symbols;
  std::vector<double> values;
};

struct HeldRule {
  char left = 0;
  char right = 0;
  std::string successor;
  const grammar::Rule* rule = nullptr;
};

class Deriver {
 public:
  explicit Deriver(const grammar::Grammar& grammar)
      : grammar_(grammar), parametric_(!grammar.axioms[0].arguments.empty()) {
    for (const grammar::Rule& rule : grammar.rules) {
      rules_[spelt(rule.predecessor)[0]].push_back(
          {spelt(rule.left)[0], spelt(rule.right)[0], spelt(rule.successor.modules), &rule});
    }
    for (const grammar::Symbol symbol : grammar.ignore) ignored_[grammar.symbols[symbol][0]] = true;
  }

  HeldWord derive(int depth) {
    HeldWord word{spelt(grammar_.axioms[0].modules), {}};
    if (parametric_) add_values(grammar_.axioms[0], 0, word);
    for (; depth > 0; --depth) word = step(word);
    return word;
  }

 private:
  std::string spelt(const std::vector<grammar::Module>& modules) const {
    std::string text;
    for (const grammar::Module& module : modules) text += grammar_.symbols[module.symbol];
    return text;
  }

  static void add_values(const grammar::Word& written, double parameter, HeldWord& word) {
    grammar::Scope scope{{&parameter, 1}, {}};
    auto argument = written.arguments.begin();
    for (const grammar::Module& module : written.modules) {
      word.values.push_back(module.arity > 0 ? evaluate(*argument++, scope) : std::nan(""));
    }
  }

  bool sees(const std::string& symbols, std::size_t place, int direction, char wanted) const {
    if (wanted == 0) return true;
    // The bracket that leads into a branch when going this way, and the one that leads out.
    const char enters = direction > 0 ? '[' : ']';
    const char leaves = direction > 0 ? ']' : '[';
    int nesting = 0;
    for (place += direction; place < symbols.size(); place += direction) {
      const char symbol = symbols[place];
      if (symbol == enters) {
        ++nesting;
      } else if (symbol == leaves) {
        if (nesting == 0 && direction > 0) return false;
        nesting = std::max(nesting - 1, 0);
      } else if (nesting == 0 && !ignored_[symbol]) {
        return symbol == wanted;
      }
    }
    return false;
  }

  const HeldRule* choose(const HeldWord& word, std::size_t place) {
    const std::vector<HeldRule>& rules = rules_[word.symbols[place]];
    if (rules.size() > 1 && rules[0].left == 0 && rules[0].right == 0)
      return &rules[random_() % rules.size()];
    for (const HeldRule& rule : rules) {
      if (sees(word.symbols, place, -1, rule.left) && sees(word.symbols, place, 1, rule.right)) return &rule;
    }
    return nullptr;
  }

  HeldWord step(const HeldWord& word) {
    HeldWord next;
    for (std::size_t place = 0; place < word.symbols.size(); ++place) {
      if (const HeldRule* rule = choose(word, place)) {
        next.symbols += rule->successor;
        if (parametric_) add_values(rule->rule->successor, word.values[place], next);
      } else {
        next.symbols += word.symbols[place];
        if (parametric_) next.values.push_back(word.values[place]);
      }
    }
    return next;
  }

  const grammar::Grammar& grammar_;
  bool parametric_;
  std::array<std::vector<HeldRule>, 128> rules_;
  std::array<bool, 128> ignored_{};
  std::minstd_rand random_;
};

struct HeldTurtle {
  glm::dvec3 at{0};
  std::array<glm::dvec3, 3> axes{{{0, 1, 0}, {-1, 0, 0}, {0, 0, 1}}};

  void spin(int a, int b, double cos, double sin) {
    const glm::dvec3 turned = axes[a] * cos + axes[b] * sin;
    axes[b] = axes[b] * cos - axes[a] * sin;
    axes[a] = turned;
  }
};

}  // namespace

std::size_t textbook_word(const grammar::Grammar& grammar, int depth) {
  return Deriver(grammar).derive(depth).symbols.size();
}

std::size_t textbook_segments(const grammar::Grammar& grammar, int depth) {
  const HeldWord word = Deriver(grammar).derive(depth);
  std::array<glm::vec3, 16'384> ends{};
  std::size_t count = 0;
  HeldTurtle turtle;
  std::vector<HeldTurtle> saved;
  const double usual_cos = std::cos(glm::radians(grammar.angle));
  const double usual_sin = std::sin(glm::radians(grammar.angle));
  for (std::size_t place = 0; place < word.symbols.size(); ++place) {
    const char symbol = word.symbols[place];
    const bool given = !word.values.empty() && !std::isnan(word.values[place]);
    const auto spin = [&](int a, int b, double sense) {
      const double radians = given ? glm::radians(word.values[place]) : 0;
      turtle.spin(a, b, given ? std::cos(radians) : usual_cos,
                  sense * (given ? std::sin(radians) : usual_sin));
    };
    // clang-format off
    switch (symbol) {
      case 'F':
        ends[count++ % ends.size()] = turtle.at;
        ends[count++ % ends.size()] = turtle.at += turtle.axes[0] * (given ? word.values[place] : 1);
        break;
      case '+': spin(0, 1, 1); break;
      case '-': spin(0, 1, -1); break;
      case '^': spin(0, 2, 1); break;
      case '&': spin(0, 2, -1); break;
      case '\\': spin(1, 2, 1); break;
      case '/': spin(1, 2, -1); break;
      case '[': saved.push_back(turtle); break;
      case ']': turtle = saved.back(); saved.pop_back(); break;
      default: break;
    }
    // clang-format on
  }
  benchmark::DoNotOptimize(ends);
  return count / 2;
}

}  // namespace frond::bench
