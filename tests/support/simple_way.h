#pragma once

#include <glm/vec3.hpp>
#include <random>
#include <string>
#include <vector>

#include "grammar/grammar.h"

/// The plainest possible way to derive and to walk, which shares no code with the fast paths.
namespace frond::test {

struct SimpleModule {
  std::string symbol;
  std::vector<double> arguments;
};
using SimpleWord = std::vector<SimpleModule>;

/// For a grammar without chance, tables or cuts, and without brackets in its contexts.
/// Gives up, with a shorter derivation, once a word is longer than `longest`.
std::vector<SimpleWord> simple_derivation(const grammar::Grammar& grammar, int depth, std::size_t longest);

SimpleWord simple_interpretation(const grammar::Grammar& grammar, const SimpleWord& word);

std::string simple_text(const SimpleWord& word);

struct SimpleSegment {
  glm::dvec3 from;
  glm::dvec3 to;
  double width;
  double color;
  std::size_t place;  ///< Of its module.
};

/// Knows `F G f + - & ^ \ / | $ [ ] " ! '` and tropism.
std::vector<SimpleSegment> simple_walk(const grammar::Grammar& grammar, const SimpleWord& word);

/// What a random grammar may have, beyond letters, and turns.
struct Features {
  bool unbalanced = false;
  bool space = false;
  bool dress = false;
  bool parameters = false;
  bool neighbours = false;
  bool sections = false;
  bool tropism = false;
  bool branches = true;
  bool chance = false;

  /// Each but `chance` is there about one time in three.
  static Features random(std::mt19937& random);
};

/// The text of a grammar.
std::string random_system(std::mt19937& random, const Features& features);

}  // namespace frond::test
