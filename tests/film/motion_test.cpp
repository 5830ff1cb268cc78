#include <gtest/gtest.h>

#include <set>

#include "film/darkroom.h"
#include "film/samples.h"
#include "render/context.h"
#include "support/pictures.h"

namespace frond::film {
namespace {

using test::Exhibit;
using test::ink_of;

class Film : public ::testing::Test {
 protected:
  render::Image frame(Director& director, double time) {
    return darkroom.develop(director.shot_at(time), {});
  }

  render::HeadlessContext context;
  render::Canvas canvas;
  Darkroom darkroom{canvas};
};

/// Whether ink, with gaps of a pixel bridged, is all one piece.
bool connected(const std::vector<glm::dvec2>& ink) {
  std::set<std::pair<int, int>> left;
  for (const glm::dvec2& point : ink) left.emplace(point.x, point.y);
  std::vector<std::pair<int, int>> reached = {*left.begin()};
  while (!reached.empty()) {
    const auto [x, y] = reached.back();
    reached.pop_back();
    for (int i = 0; i < 25; ++i) {
      const std::pair next(x + i % 5 - 2, y + i / 5 - 2);
      if (left.erase(next) > 0) reached.push_back(next);
    }
  }
  return left.empty();
}

struct Classic {
  const char* name;
  std::string_view text;
};

class Growth : public Film, public ::testing::WithParamInterface<Classic> {};

TEST_P(Growth, MovesInkALittleAtATimeAndNeverTearsIt) {
  Director director(compiled(GetParam().text), {.from = 1, .to = 3}, in_ink(), {});
  std::vector<glm::dvec2> before = ink_of(frame(director, 0));
  for (int number = 1; number <= 120; ++number) {
    const Exhibit image(frame(director, number / 120.0));
    std::vector<glm::dvec2> ink = ink_of(image);
    ASSERT_TRUE(test::within(16, before, ink)) << "frame " << number;
    ASSERT_TRUE(number % 10 != 5 || connected(ink)) << "frame " << number;
    before = std::move(ink);
  }
}

TEST_P(Growth, ShowsAWholeDepthExactlyAndComesUpToItWithoutAJump) {
  const expand::SharedProgram program = compiled(GetParam().text);
  const Framing framing{.size = {320, 180}};
  const Exhibit expected(make_picture(canvas, program, 2, framing, {}));
  Director director(program, {.from = 1, .to = 3}, framing, {});
  EXPECT_EQ(test::difference(Exhibit(frame(director, 0.5)), expected), 0);
  Director inked(program, {.from = 1, .to = 3}, in_ink(), {});
  const Exhibit whole(frame(inked, 0.5));
  for (const double time : {0.5 - 1e-7, 0.5 + 1e-7}) {
    EXPECT_LE(test::difference(Exhibit(frame(inked, time)), whole), 4) << time;
  }
}

INSTANTIATE_TEST_SUITE_P(Classics, Growth,
                         ::testing::Values(Classic{"Koch", kKoch}, Classic{"Plant", kPlant},
                                           Classic{"Dragon", kDragon}, Classic{"Sierpinski", kSierpinski},
                                           Classic{"Hilbert", kHilbert}),
                         [](const auto& sample) { return sample.param.name; });

TEST(Staging, MovesAPointEvenlyOnTheScreenAcrossAChangeOfUnits) {
  const turtle::Measures earlier{.exponent = 100, .box = {{0, 0, 0}, {8, 8, 0}}};
  const turtle::Measures later{.exponent = 103, .box = {{0, 0, 0}, {5, 5, 0}}};
  const glm::dvec2 size(100, 100);
  const auto [from, to] = following({}, earlier, later, size);
  for (const double part : {0.0, 0.25, 0.5, 1.0}) {
    const Staging staging = stage({}, from, to, part);
    const glm::dvec3 point = glm::mix(glm::dvec3(0, 1, 0), glm::dvec3(5, 0, 0), staging.blend);
    const glm::dvec2 expected = glm::mix(glm::dvec2(-44, 44), glm::dvec2(44, -44), part);
    EXPECT_LT(glm::distance(render::view_of(staging.camera, size).project(point), expected), 1e-9);
  }
}

TEST(Staging, AnEmptyDepthBorrowsTheNextFit) {
  const turtle::Measures empty;
  const turtle::Measures later{.box = {{0, 0, 0}, {5, 5, 0}}};
  const auto [from, to] = following({}, empty, later, {100, 100});
  EXPECT_EQ(from.camera, to.camera);
  EXPECT_EQ(stage({}, from, to, 0.25).blend, 0.25);
}

TEST(Animation, HitsWholeDepthsAndBothEndsExactly) {
  const Animation growth{.from = 0.1, .to = 7.1, .orbit = 90};
  EXPECT_EQ(moment_at(growth, 0).depth, 0.1);
  EXPECT_EQ(moment_at(growth, 1), (Moment{.depth = 7.1, .yaw = 90}));
  for (int frame = 0; frame <= 49; frame += 7) EXPECT_EQ(moment_at({.to = 7}, frame / 49.0).depth, frame / 7);
  EXPECT_NEAR(moment_at({.motion = Motion::dive, .from = 1, .to = 1e6}, 0.5).zoom, 1e3, 1e-9);
}

TEST_F(Film, UnderTheFinalCameraAPlantGetsTaller) {
  Director director(compiled(kPlant), {.from = 1, .to = 4, .tracking = Tracking::final}, in_ink(), {});
  double top = 360;
  for (const double time : {0.0, 0.2, 0.5, 0.9, 1.0}) {
    const Exhibit image(frame(director, time));
    const std::vector<glm::dvec2> ink = ink_of(image);
    EXPECT_LT(ink.front().y, top);
    EXPECT_NEAR(ink.back().y, 338, 2);
    top = ink.front().y;
  }
}

TEST_F(Film, TheFinalCameraFollowsAFigureThatDiesOut) {
  Director director(compiled("axiom: A\nA -> F(50)\nF(x) -> λ\n"), {.to = 2, .tracking = Tracking::final},
                    in_ink(), {});
  const Exhibit image(frame(director, 0.5));
  EXPECT_NEAR(ink_of(image).at(0).y, 21.6, 2);
}

TEST_F(Film, APenDrawsInTheOrderOfTheWord) {
  Director director(compiled(kKoch), {.motion = Motion::pen, .depth = 3}, in_ink(), {});
  EXPECT_LE(ink_of(frame(director, 0)).size(), 4U);
  const Exhibit half(frame(director, 0.5));
  std::vector<glm::dvec2> expected = ink_of(frame(director, 1));
  std::erase_if(expected, [](glm::dvec2 point) { return point.x > 320; });
  EXPECT_TRUE(test::within(2, ink_of(half), expected));
}

TEST_F(Film, ASweepShowsTheGrammarAtEachValue) {
  const auto text = [](const char* angle, const char* size) {
    return std::string("axiom: F\nangle: ") + angle + "\ndefine size = " + size + "\nF -> F+\"(size)F\n";
  };
  const Exhibit expected(make_picture(canvas, compiled(text("50", "0.75")), 3, in_ink(), {}));
  Director turning(compiled(text("1", "0.75")), {Motion::sweep, 40, 60, 3}, in_ink(), {});
  EXPECT_EQ(test::difference(Exhibit(frame(turning, 0.5)), expected), 0);
  Director sizing(compiled(text("50", "2")), {Motion::sweep, 0.5, 1, 3, "size"}, in_ink(), {});
  EXPECT_EQ(test::difference(Exhibit(frame(sizing, 0.5)), expected), 0);
  EXPECT_THROW(Director(compiled(kKoch), {Motion::sweep, 0, 1, 3, "size"}, in_ink(), {}), Error);
}

TEST_F(Film, AFullOrbitComesBackToWhereItBegan) {
  for (const std::string_view text : {kTree, kPlant}) {
    Director director(compiled(text), {.from = 3, .to = 3, .orbit = 360}, {.size = {200, 150}}, {});
    const Exhibit first(frame(director, 0));
    EXPECT_GT(test::difference(frame(director, 0.1), first), 50);
    EXPECT_EQ(test::difference(Exhibit(frame(director, 1)), first), 0);
  }
}

TEST_F(Film, ADiveKeepsRevealingDetailAndMovesSmoothlyAtItsDeepest) {
  for (const auto& [text, depth, zoom] :
       {std::tuple(kKoch, 4.0, 1e12), std::tuple(kDragon, 9.0, 1e4), std::tuple(kPlant, 5.0, 1e6)}) {
    Director director(compiled(text), {Motion::dive, 1, zoom, depth}, in_ink({320, 180}), {});
    for (const double time : {0.1, 0.6, 0.999}) {
      const Exhibit image(frame(director, time));
      const Exhibit next(frame(director, time + 0.0002));
      const std::vector<glm::dvec2> ink = ink_of(image);
      // One straight line across the picture would have some 500 pixels, and a filled picture 57,600.
      EXPECT_GT(ink.size(), 520U) << text << time;
      EXPECT_LT(ink.size(), 40'000U) << text << time;
      std::vector<glm::dvec2> middle = ink;
      std::erase_if(middle, [](glm::dvec2 point) { return glm::distance(point, {160, 90}) > 70; });
      const std::vector<glm::dvec2> next_ink = ink_of(next);
      middle.insert(middle.end(), next_ink.begin(), next_ink.end());
      EXPECT_TRUE(test::within(4, middle, next_ink)) << text << time;
    }
  }
}

TEST(Dive, CarriesAPointToWhereGrowthTakesItAndBack) {
  const turtle::Figure earlier(compiled(kKoch), 20, {});
  const turtle::Figure later(earlier.program(), 21, {});
  const glm::dvec3 peak = std::pow(3, 20) * glm::dvec3(0.5, std::sqrt(3) / 6, 0);
  EXPECT_LT(glm::distance(nearest_point(earlier, peak + glm::dvec3(0, 1e6, 0), 0.1, {}), peak), 0.1);
  EXPECT_LT(glm::distance(carry(earlier, later, peak, 0.1, {}), 3.0 * peak), 0.1);
  EXPECT_LT(glm::distance(carry_back(earlier, later, 3.0 * peak, 0.1, {}), peak), 0.1);
  EXPECT_NEAR(detail(later.measures()) - detail(earlier.measures()), std::log2(3), 1e-6);
}

}  // namespace
}  // namespace frond::film
