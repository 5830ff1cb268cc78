#include "expand/variants.h"

#include <gmock/gmock.h>

#include "expand/levels.h"
#include "expand/text.h"
#include "grammar/parse.h"
#include "support/simple_way.h"
#include "turtle/figures.h"
#include "turtle/segments.h"
#include "turtle/walker.h"

namespace frond::turtle {
namespace {

/// The first word of at least `length` modules, derived a whole step at a time, and its depth.
std::pair<expand::Word, int> long_word(const expand::Program& program, std::size_t length) {
  constexpr int kDeepest = 60;
  expand::Word word = first_word(program, true, {});
  int depth = 0;
  while (word.size() < length && depth < kDeepest) word = next_word(program, word, ++depth, {});
  return {std::move(word), depth};
}

testing::AssertionResult follow(const std::vector<test::Drawing>& marks, const Sketch& sketch) {
  if (marks.size() != sketch.lines.size()) return testing::AssertionFailure() << "the counts differ";
  double slack = 1e-5;
  for (const glm::dvec3& end : sketch.ends) slack = std::max(slack, 1e-5 * glm::length(end));
  for (std::size_t i = 0; i < marks.size(); i += 5) {
    if (!(glm::distance(marks[i].to, sketch.ends[2 * i + 1]) <= slack)) {
      return testing::AssertionFailure() << "segment " << i << " is off";
    }
  }
  return testing::AssertionSuccess();
}

TEST(Variants, GiveTheWordTheSegmentsAndTheAgesThatWholeStepsGive) {
  std::mt19937 random(3);
  int with_variants = 0;
  for (int round = 0; round < 40; ++round) {
    test::Features features = test::Features::random(random);
    features.parameters = features.neighbours = false;
    features.chance = true;
    const std::string text = test::random_system(random, features);
    SCOPED_TRACE(text);
    const auto program = expand::compile(grammar::parse_or_throw(text));
    const auto [word, depth] = long_word(*program, 60'000);
    if (!expand::Variants::of(*program, {depth, true})) continue;
    ++with_variants;

    std::string spelt;
    write_word(*program, depth, [&](std::string_view piece) { spelt += piece; }, {});
    ASSERT_TRUE(spelt == spell(*program, word));
    EXPECT_EQ(word_length(*program, depth, {}), word.size());

    const Legend legend(*program);
    Sketch sketch;
    Walker(legend).walk(interpreted(*program, word, depth, {}), sketch);
    test::Picture bare;
    stream_segments(*program, depth, bare.sink(), {});
    ASSERT_TRUE(follow(bare.marks(), sketch));

    const Figure figure(program, depth, {});
    EXPECT_EQ(figure.measures().symbols, word.size());
    const auto marks = test::picture_of(figure, {.dress = {.color_by = grammar::ColorBy::age}}).marks();
    ASSERT_TRUE(follow(marks, sketch));
    for (std::size_t i = 0; i < marks.size(); i += 5) {
      ASSERT_NEAR(marks[i].stroke.tone * static_cast<float>(depth), sketch.lines[i].paint.birth, 0.01) << i;
    }
  }
  EXPECT_GE(with_variants, 20);
}

TEST(Variants, ReachBackAsFarAsTheyStayFew) {
  const expand::Program two_ways(grammar::parse_or_throw("axiom: F\nF -> +F--F+\nF -> -F++F-"));
  EXPECT_EQ(expand::Variants::of(two_ways, {30}).value().first_stage(), 27);
  EXPECT_FALSE(expand::Variants::of(two_ways, {5}));
  const expand::Program jittery(grammar::parse_or_throw("angle jitter: 5\naxiom: F\nF -> F+F\nF -> F-F"));
  EXPECT_FALSE(expand::Variants::of(jittery, {30}));
}

}  // namespace
}  // namespace frond::turtle
