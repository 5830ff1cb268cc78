#include "turtle/flat_walk.h"

#include <array>

namespace frond::turtle {
namespace {

FlatWalk::Place flattened(const Pose& pose) {
  return {pose.position.x, pose.position.y, pose.axes[kRight].x * pose.step, pose.axes[kRight].y * pose.step};
}

}  // namespace

std::optional<FlatWalk> FlatWalk::of(const Legend& legend) {
  // Steps beyond this could overflow a float on the way to a point that does not.
  constexpr double kLongestStep = 1e18;
  if (!legend.rigid() || legend.has_polygons()) return std::nullopt;
  FlatWalk flat;
  for (const Op& op : legend.ops()) {
    if (op.kind == Op::Kind::variable || op.kind == Op::Kind::pitch || op.kind == Op::Kind::roll)
      return std::nullopt;
    Entry& entry = flat.entries_.emplace_back(Entry{.nesting = op.nesting()});
    const StampPoints<float>* points = nullptr;
    if (op.stamp != nullptr) {
      entry.effect = flattened(op.stamp->effect);
      entry.segments = static_cast<std::uint32_t>(op.stamp->segments);
      points = &op.stamp->coarse;
    } else if (op.is_step()) {
      if (std::abs(op.value) > kLongestStep) return std::nullopt;
      entry.effect.y = op.value;
    } else if (op.kind == Op::Kind::turn) {
      entry.effect = {0, 0, op.cos, op.sin};
    } else if (op.kind == Op::Kind::scale_step) {
      entry.effect.cos = op.value;
    }
    if (op.kind == Op::Kind::draw) {
      const std::vector<float> zeros(2 + StampPoints<float>::kPadding);
      auto& step = *flat.steps_.emplace_back(
          std::make_unique<StampPoints<float>>(StampPoints<float>{zeros, zeros, {}}));
      step.y[1] = static_cast<float>(op.value);
      entry.segments = 1;
      points = &step;
    }
    if (points == nullptr) continue;
    entry.x = points->x.data();
    entry.y = points->y.data();
    flat.most_segments_ = std::max<std::size_t>(flat.most_segments_, entry.segments);
  }
  return flat;
}

void FlatWalk::walk(const expand::Word& chunk, const Walker& start, Buffer<Segment>& segments) const {
  constexpr std::size_t kMostRoom = 8192;
  const std::size_t batch = std::max<std::size_t>(1, kMostRoom / (most_segments_ + 1));
  Buffer<Place> stack;
  for (const State& saved : start.stack) stack.push_back(flattened(saved.pose));
  FlatRun run{.entries = entries_.data(), .place = flattened(start.state.pose), .depth = stack.size()};
  for (std::size_t first = 0; first < chunk.size(); first += batch) {
    run.letters = {chunk.letters.data() + first, std::min(batch, chunk.size() - first)};
    stack.resize(run.depth + run.letters.size());
    run.stack = stack.data();
    run.out = segments.room(run.letters.size() * most_segments_ + StampPoints<float>::kPadding);
    run_flat(run);
    segments.resize(run.out - segments.data());
  }
}

Pose FlatWalk::effect(std::span<const expand::Letter> letters) const {
  // Each step waits for the one before, so two halves go side by side.
  const std::size_t half = letters.size() / 2;
  Place first;
  Place second;
  for (std::size_t i = 0; i < half; ++i) {
    first = first.then(entries_[letters[i]].effect);
    second = second.then(entries_[letters[half + i]].effect);
  }
  if (letters.size() % 2 != 0) second = second.then(entries_[letters.back()].effect);
  const Place whole = first.then(second);
  // The step stays in the axes, which composes just the same.
  return {{whole.x, whole.y, 0}, {whole.cos, whole.sin, 0, -whole.sin, whole.cos, 0, 0, 0, 1}};
}

}  // namespace frond::turtle
