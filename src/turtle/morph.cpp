#include "turtle/morph.h"

namespace frond::turtle {
namespace {

using Side = Morph::Side;

/// A tube this much narrower than another does not show through it.
constexpr double kHiddenInStem = 0.95;

void step(Side& side) {
  side.sketch.clear();
  side.at = side.walker.walk(*side.word, {side.at, side.at.place + 1}, side.sketch);
}

/// The middle of the next mark along the path.
double take_path(Side& side) {
  return std::exchange(side.path, side.path + side.per_mark) + side.per_mark / 2;
}

std::optional<Mark> take_mark(Side& side) {
  if (side.sketch.lines.empty()) return std::nullopt;
  return side.dresser.mark(side.sketch, 0, take_path(side));
}

Face take_face(Side& side) {
  const Surface& surface = side.sketch.surfaces[0];
  return side.dresser.face(surface, side.sketch.corners_of(surface), take_path(side));
}

/// Gives new corners their place at the other depth, and returns those of a polygon that has just closed.
std::vector<glm::dvec3> settle_corners(Side& side, const glm::dvec3& other) {
  Buffer<glm::dvec3>& places = side.other_corners;
  const std::size_t open = side.walker.corners.size();
  while (places.size() < open) places.push_back(other);
  std::vector<glm::dvec3> closed(places.begin() + open, places.end());
  places.resize(open);
  return closed;
}

Mark unseen(const glm::dvec3& from, const glm::dvec3& to, const Mark& like) {
  return {from, to, {0, 0, like.stroke.tone, 0}};
}

glm::dvec3 position(const Side& side) { return side.dresser.point(side.walker.state.pose.position); }

std::size_t group_end(const Side& side, std::uint32_t ancestor) {
  std::size_t end = side.at.place;
  while (end < side.word->size() && side.word->lineage[end].ancestor == ancestor) ++end;
  return end;
}

}  // namespace

Morph::Morph(const Legend& legend, const Dresser& earlier_dresser, const Dresser& later_dresser,
             Painter& painter)
    : earlier(legend, earlier_dresser), later(legend, later_dresser), legend_(legend), painter_(painter) {}

void Morph::add(const Side& side, const Mark& own, const Mark& other) {
  painter_.add(&side == &later ? own : other, &side == &later ? &other : &own);
}

/// Deals with what the last module of `side` drew, which at the other depth is the point `other`.
void Morph::finish_alone(Side& side, const glm::dvec3& other) {
  if (const auto mark = take_mark(side)) {
    Mark point = unseen(other, other, *mark);
    // A new length of stem starts as wide as the stem that hides it, so that the tube does not pinch.
    const double stem = earlier.walker.state.last_width;
    if (&side == &later && stem > 0 && !side.dresser.widths_in_lines() &&
        later.walker.stack.size() == earlier.walker.stack.size()) {
      const Line& line = side.sketch.lines[0];
      point.stroke.from_width = point.stroke.to_width =
          earlier.dresser.width(kHiddenInStem * std::min(stem, line.width), line.paint.birth);
    }
    add(side, *mark, point);
  }
  std::vector<glm::dvec3> corners = settle_corners(side, other);
  if (side.sketch.surfaces.empty()) return;
  const Face own = take_face(side);
  const Face point{own.kind, {other, own.pose.axes, 0}, std::move(corners), own.shape, own.tone};
  painter_.add(&side == &later ? own : point, &side == &later ? &point : &own);
}

void Morph::go_alone(Side& side, std::size_t end) {
  const glm::dvec3 other = position(&side == &later ? earlier : later);
  while (side.at.place < end) {
    step(side);
    finish_alone(side, other);
  }
}

void Morph::glide(std::size_t count) {
  for (; count > 0; --count) {
    step(earlier);
    step(later);
    if (!later.sketch.lines.empty() && !earlier.sketch.lines.empty()) {
      add(later, later.dresser.mark(later.sketch, 0, take_path(later)),
          earlier.dresser.mark(earlier.sketch, 0, take_path(earlier)));
    } else if (!later.sketch.surfaces.empty() && !earlier.sketch.surfaces.empty()) {
      Face before = take_face(earlier);
      settle_corners(earlier, position(later));
      before.corners = settle_corners(later, position(earlier));
      painter_.add(take_face(later), &before);
    } else if (later.sketch.marks() + earlier.sketch.marks() > 0 || legend_.has_polygons()) {
      finish_alone(earlier, position(later));
      finish_alone(later, position(earlier));
    }
  }
}

void Morph::share(std::size_t earlier_end, std::size_t later_end, double length) {
  const glm::dvec3 start = position(earlier);
  std::optional<Mark> whole;
  while (earlier.at.place < earlier_end) {
    step(earlier);
    if (!whole) whole = take_mark(earlier);
  }
  const glm::dvec3 end = position(earlier);

  double covered = 0;
  int nesting = 0;
  while (later.at.place < later_end) {
    const Op op = legend_.resolve(*later.word, later.at);
    const glm::dvec3 from = position(later);
    step(later);
    nesting += op.nesting();
    if (nesting > 0 || !op.is_step()) {
      finish_alone(later, glm::mix(start, end, covered / length));
      continue;
    }
    const double first = covered / length;
    const double last = (covered += std::abs(op.value)) / length;
    Mark portion{glm::mix(start, end, first), glm::mix(start, end, last), {}};
    if (whole) {
      const auto width_at = [&](double part) {
        return std::lerp(whole->stroke.from_width, whole->stroke.to_width, static_cast<float>(part));
      };
      portion.stroke = {width_at(first), width_at(last), whole->stroke.tone, 0};
    }
    if (const auto mark = take_mark(later)) {
      add(later, *mark, whole ? portion : unseen(portion.from, portion.to, *mark));
    } else if (whole) {
      const glm::dvec3 middle = (from + position(later)) * 0.5;
      add(earlier, portion, unseen(middle, middle, portion));
    }
    settle_corners(later, portion.to);
  }
  settle_corners(earlier, position(later));
}

Morph::Survey Morph::survey(const Side& side, std::size_t end) const {
  Survey found;
  int nesting = 0;
  for (expand::Cursor at = side.at; at.place < end;
       at.argument += legend_.stored()[side.word->letters[at.place++]]) {
    const Op op = legend_.resolve(*side.word, at);
    nesting += op.nesting();
    found.branches |= op.nesting() != 0;
    found.surfaces |= op.is_surface();
    found.balanced &= nesting >= 0;
    if (nesting == 0 && op.is_step()) {
      ++found.steps;
      found.length += std::abs(op.value);
    }
  }
  found.balanced &= nesting == 0;
  return found;
}

/// Whether the rest of the earlier group stands again from `later_place`, whatever the arguments.
bool Morph::is_same(std::size_t earlier_end, std::size_t later_place) const {
  const auto letters = legend_.program().letters();
  return std::equal(
      earlier.word->letters.begin() + earlier.at.place, earlier.word->letters.begin() + earlier_end,
      later.word->letters.begin() + later_place,
      [&](expand::Letter a, expand::Letter b) { return letters[a].symbol == letters[b].symbol; });
}

/// The last such place outside brackets, since a bud stays at the tip of its shoot; or else in them.
std::optional<std::size_t> Morph::find_heir(std::size_t earlier_end, std::size_t later_end,
                                            bool in_branches) const {
  const std::size_t count = earlier_end - earlier.at.place;
  std::optional<std::size_t> on_axis;
  std::optional<std::size_t> in_branch;
  int nesting = 0;
  for (std::size_t place = later.at.place; count > 0 && place + count <= later_end; ++place) {
    if ((nesting == 0 || in_branches) && is_same(earlier_end, place))
      (nesting == 0 ? on_axis : in_branch) = place;
    nesting += legend_.nesting()[later.word->letters[place]];
  }
  return on_axis ? on_axis : in_branch;
}

void Morph::pair_group(std::size_t earlier_end, std::size_t later_end) {
  const std::size_t count = earlier_end - earlier.at.place;
  if (count == later_end - later.at.place && is_same(earlier_end, later.at.place)) {
    glide(count);
    return;
  }
  const Survey before = survey(earlier, earlier_end);
  if (before.steps == 1 && !before.branches && !before.surfaces) {
    const Survey after = survey(later, later_end);
    if (after.balanced && after.length > 0 && std::isfinite(after.length)) {
      share(earlier_end, later_end, after.length);
      return;
    }
  }
  if (const auto heir = find_heir(earlier_end, later_end, before.steps == 0 && before.balanced)) {
    go_alone(later, *heir);
    glide(count);
  }
  go_alone(earlier, earlier_end);
  go_alone(later, later_end);
}

void Morph::run(const expand::Word& before, const expand::Word& after, const Job& job) {
  earlier.word = &before;
  later.word = &after;
  earlier.at = later.at = {};
  const auto ancestor = [](const Side& side) {
    return side.at.place < side.word->size() ? side.word->lineage[side.at.place].ancestor : ~0U;
  };
  while (earlier.at.place < before.size() || later.at.place < after.size()) {
    job.check_stop();
    const std::uint32_t next = std::min(ancestor(earlier), ancestor(later));
    pair_group(group_end(earlier, next), group_end(later, next));
  }
}

}  // namespace frond::turtle
