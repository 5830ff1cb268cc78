#pragma once

#include <optional>
#include <vector>

#include "turtle/walker.h"

namespace frond::turtle {

/// The fastest walk, for bare segments in the plane. A pose is two complex numbers there, and every
/// letter is a bracket or else a stamp, a move and a turn, so that the loop hardly branches.
/// It gives what `Walker::walk` gives, but for rounding.
class FlatWalk {
 public:
  /// Nothing where any letter rolls, pitches, varies, or depends on more than the pose.
  static std::optional<FlatWalk> of(const Legend& legend);

  /// Walks `chunk` from the state and the stack of `start`.
  void walk(const expand::Word& chunk, const Walker& start, Buffer<Segment>& segments) const;

  /// The effect of `letters`, among which there must be no bracket.
  Pose effect(std::span<const expand::Letter> letters) const;

  /// A position, and the turtle's right as long as its step.
  struct Place {
    double x = 0;
    double y = 0;
    double cos = 1;
    double sin = 0;

    Place then(const Place& next) const {
      return {x + (cos * next.x - sin * next.y), y + (sin * next.x + cos * next.y),
              cos * next.cos - sin * next.sin, sin * next.cos + cos * next.sin};
    }
  };

  struct Entry {
    Place effect;
    std::uint32_t segments = 0;
    std::int32_t nesting = 0;
    /// The ends of its segments, as `StampPoints` has them.
    const float* x = nullptr;
    const float* y = nullptr;
  };

 private:
  std::vector<Entry> entries_;
  std::vector<std::unique_ptr<StampPoints<float>>> steps_;  ///< For the letters that draw one step.
  std::size_t most_segments_ = 0;
};

/// The loop of `FlatWalk::walk`, in vector instructions. `stack` has room for a push by every letter
/// above `depth`, and `out` for all segments and `StampPoints::kPadding` more.
struct FlatRun {
  const FlatWalk::Entry* entries;
  std::span<const expand::Letter> letters;
  FlatWalk::Place place;
  FlatWalk::Place* stack;
  std::size_t depth;
  Segment* out;
};
void run_flat(FlatRun& run);

}  // namespace frond::turtle
