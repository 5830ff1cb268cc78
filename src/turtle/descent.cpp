#include "turtle/descent.h"

#include <cmath>

#include "base/hash.h"

namespace frond::turtle {
namespace {

/// In pixels. Below this size, doubles place a piece's parts to a millionth of a pixel.
constexpr double kLargestCoarse = 1e9;
/// In tolerances. Longer marks would show the steps of a gradient, and would not follow perspective.
constexpr double kLongestMark = 48;
/// The ink of a piece covers about this much of its girth, on both sides together.
constexpr double kSpreadOfGirth = 1.2;

/// `frame` without its pose.
Frame dressed(const Frame& parent, const Descent::Link& link) {
  const Effect& before = link.placement.before;
  const State& outer = parent.state;
  return {link.placement.piece,
          {.width = before.width(outer.width),
           .last_width = before.last_width ? (*before.last_width)(outer.width) : outer.last_width,
           .color = before.color(outer.color)},
          parent.branch + static_cast<float>(link.placement.branch),
          std::max(parent.birth, static_cast<float>(link.placement.birth)),
          parent.path + parent.share * link.path,
          parent.share * link.share};
}

}  // namespace

void start_in(const Frame& frame, const Piece& piece, Walker& walker) {
  walker.restart(frame.state, static_cast<std::size_t>(frame.branch));
  walker.state.pose.step = std::scalbln(frame.state.pose.step, -piece.exponent);
  walker.outer_birth = frame.birth;
}

Descent::Descent(std::vector<Side> sides, const Job& job) : sides_(std::move(sides)), job_(job) {}

Descent::Link Descent::link(std::size_t side, const Placement& placement) const {
  const Piece& piece = (*sides_[side].outline)[placement.piece];
  const Pose pose = placement.before.pose.as<double>();
  if (piece.ink.empty())
    return {placement, pose, pose.position, pose.place(piece.effect.pose.position), 0, 0};
  return {placement, pose, pose.place(piece.ink.from), pose.place(piece.ink.to), 0, 1};
}

const std::vector<Descent::Branch>& Descent::branches(const Frames& frames) {
  const auto [entry, is_new] = branches_.try_emplace(std::uint64_t{frames[1].piece} << 32 | frames[0].piece);
  if (!is_new) return entry->second;
  std::array<std::vector<Placement>, kMostSides> parts;
  std::size_t count = std::numeric_limits<std::size_t>::max();
  for (std::size_t side = 0; side < sides_.size(); ++side) {
    parts[side] = sides_[side].outline->parts(frames[side].piece);
    count = std::min(count, parts[side].size());
  }
  std::array<double, kMostSides> paths{};
  for (std::size_t part = 0; part < count; ++part) {
    Branch branch{};
    bool inked = false;
    for (std::size_t side = 0; side < sides_.size(); ++side) {
      const Outline& outline = *sides_[side].outline;
      const PieceId piece = parts[side][part].piece;
      Link& next = branch.links[side] = link(side, parts[side][part]);
      inked |= !outline[piece].ink.empty();
      if (next.share > 0)
        next.share = std::exp2(outline[piece].ink.log_marks - outline[frames[side].piece].ink.log_marks);
      next.path = std::exchange(paths[side], paths[side] + next.share);
      branch.is_end |=
          outline.word(piece) != nullptr || outline.fold().nodes[piece].stage >= sides_[side].last_stage;
    }
    if (inked) entry->second.push_back(branch);
  }
  return entry->second;
}

Descent::Glimpse Descent::glimpse(const Visit& visit, std::size_t side) const {
  const Link& part = visit.branch.links[side];
  const State& parent = visit.parents[side].state;
  const Dresser& dresser = *sides_[side].dresser;
  const Ink& inked = ink(visit, side);
  Glimpse seen{parent.pose.place(part.from), parent.pose.place(part.to),
               std::abs(parent.pose.step * part.pose.step)};
  const double width = part.placement.before.width(parent.width);
  seen.radius = inked.empty() ? glm::distance(seen.from, seen.to) / 2
                              : inked.radius * seen.scale + dresser.length(inked.ball(width)) / 2;
  const double slack = dresser.margin(inked.width(width)) + 1e-14 * std::abs(parent.pose.step);
  if (const auto& lens = dresser.lens())
    seen.sight = lens->see((seen.from + seen.to) * 0.5, seen.radius + slack);
  return seen;
}

bool Descent::is_fine_enough(const Visit& visit, const Fineness& fineness) const {
  bool small = true;
  bool thin = fineness.long_marks;
  for (std::size_t side = 0; side < sides_.size(); ++side) {
    const Glimpse& seen = visit.glimpses[side];
    const Ink& inked = ink(visit, side);
    const double tolerance = fineness.tolerance / seen.sight.magnified;
    const double ball = 2 * (seen.radius - inked.radius * seen.scale);
    small = small && inked.span * seen.scale + ball <= 2 * tolerance;
    thin = thin && inked.uniform && !inked.empty() && inked.girth * seen.scale <= tolerance / 2 &&
           inked.span * seen.scale <= kLongestMark * tolerance;
  }
  return small || thin;
}

Frame Descent::frame(const Visit& visit, std::size_t side) const {
  const Link& part = visit.branch.links[side];
  Frame inner = dressed(visit.parents[side], part);
  inner.state.pose = fine_.size() == levels_.size()
                         ? fine_.back()[side].then(part.placement.before.pose).as<double>()
                         : visit.parents[side].state.pose.then(part.pose);
  return inner;
}

Mark Descent::mark(const Visit& visit, std::size_t side) const {
  const Glimpse& seen = visit.glimpses[side];
  const Ink& inked = ink(visit, side);
  const Dresser& dresser = *sides_[side].dresser;
  const Frame inner = dressed(visit.parents[side], visit.branch.links[side]);
  const Paint paint{static_cast<float>(inked.color(inner.state.color)), inner.branch + inked.mean_branch,
                    inked.inheriting * inner.birth + inked.born};
  Mark merged{seen.from, seen.to, {0, 0, dresser.tone(paint, inner.path + inner.share / 2), 0}};
  if (inked.empty()) return merged;
  // Where lines of several widths fall together, the widest is what shows.
  if (inked.has_segments) {
    merged.stroke.from_width = merged.stroke.to_width =
        dresser.width(inked.width(inner.state.width), std::max(inner.birth, inked.first_born));
  }
  merged.stroke.spread = static_cast<float>(kSpreadOfGirth * inked.girth * seen.scale +
                                            dresser.length(inked.ball(inner.state.width)));
  return merged;
}

bool Descent::is_copy(const Frames& frames, const Visit& visit, double tolerance) {
  constexpr double kFarthest = 1e12;
  std::uint64_t key = 0;
  for (std::size_t side = 0; side < sides_.size(); ++side) {
    const Pose& pose = frames[side].state.pose;
    if (!(visit.glimpses[side].radius < kFarthest * tolerance)) return false;
    key = mix(key, frames[side].piece);
    // The start, and the points one unit ahead and to the side, tell the whole pose.
    for (const glm::dvec3& point :
         {pose.position, pose.axes[kHeading] * pose.step, pose.axes[kRight] * pose.step}) {
      for (int axis = 0; axis < 3; ++axis) key = (key + std::llrint(point[axis] / tolerance)) * kGoldenGamma;
    }
  }
  return !opened_.insert(mix(key)).second;
}

void Descent::enter(const Visit& visit, const Fineness& fineness, Visitor& visitor) {
  Frames frames;
  FinePoses fine;
  const bool has_fine = fine_.size() == levels_.size();
  bool needs_fine = false;
  for (std::size_t side = 0; side < sides_.size(); ++side) {
    frames[side] = frame(visit, side);
    if (!has_fine) continue;
    fine[side] = fine_.back()[side].then(visit.branch.links[side].placement.before.pose);
    needs_fine |= visit.glimpses[side].scale > kLargestCoarse;
  }
  if ((fineness.skip_copies && is_copy(frames, visit, fineness.tolerance)) || !visitor.open(visit)) return;
  const std::vector<Branch>& parts = branches(frames);
  if (needs_fine) fine_.push_back(fine);
  levels_.push_back({frames, parts.data(), parts.data() + parts.size()});
}

void Descent::run(Fineness fineness, Visitor& visitor) {
  constexpr std::size_t kVisitsBetweenChecks = 4096;
  Branch root{};
  Frames top;
  fine_.assign(1, {});
  for (std::size_t side = 0; side < sides_.size(); ++side) {
    const Dresser& dresser = *sides_[side].dresser;
    root.links[side] = link(side, {sides_[side].outline->fold().root()});
    FinePose& pose = fine_[0][side] = sides_[side].outline->root_pose();
    pose.position = -FinePose::Vector(dresser.origin()) / static_cast<long double>(dresser.unit());
    pose.step /= dresser.unit();
    top[side].state.pose = pose.as<double>();
  }
  levels_.assign(1, {top, &root, &root + 1});
  opened_.clear();

  for (std::size_t visits = 0; !visitor.done; ++visits) {
    if (visits % kVisitsBetweenChecks == 0) job_.check_stop();
    Level& level = levels_.back();
    if (level.next == level.end) {
      if (levels_.size() == 1) return;
      if (fine_.size() == levels_.size()) fine_.pop_back();
      levels_.pop_back();
      visitor.close();
      continue;
    }
    Visit visit{level.frames, *level.next++, {}};
    unsigned beyond = ~0U;
    for (std::size_t side = 0; side < sides_.size(); ++side) {
      visit.glimpses[side] = glimpse(visit, side);
      beyond &= visit.glimpses[side].sight.beyond;
    }
    if (beyond != 0 || !visitor.wants(visit)) continue;
    if (is_fine_enough(visit, fineness)) {
      visitor.merged(visit);
    } else if (visit.branch.is_end) {
      visitor.end(visit);
    } else {
      enter(visit, fineness, visitor);
    }
  }
}

}  // namespace frond::turtle
