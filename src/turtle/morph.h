#pragma once

#include "turtle/painter.h"
#include "turtle/walker.h"

namespace frond::turtle {

/// Walks the turtles of two depths side by side, and pairs what they draw.
/// Each module of the earlier word is taken with all that it becomes, in one of three ways:
/// - A single step is shared out among the new steps outside brackets.
/// - Otherwise, where the new symbols contain the old ones, those glide.
/// - Otherwise the old marks shrink into the new start.
/// Whatever has no partner starts from where the old turtle is, so joined ends stay joined.
class Morph {
 public:
  /// One of the two turtles.
  struct Side {
    Side(const Legend& legend, const Dresser& its_dresser) : walker(legend), dresser(its_dresser) {}

    Walker walker;
    const Dresser& dresser;
    double path = 0;  ///< Of its next mark, from 0 to 1 through the figure.
    double per_mark = 0;

    const expand::Word* word = nullptr;
    expand::Cursor at;
    Sketch sketch;  ///< Of the last module.
    Buffer<glm::dvec3>
        other_corners;  ///< For each corner of its open polygons, its place at the other depth.
  };

  Morph(const Legend& legend, const Dresser& earlier_dresser, const Dresser& later_dresser, Painter& painter);

  /// `before` and `after` are what the turtle is given for one part of the earlier word, at each depth.
  /// The ancestors in their lineage tell which modules belong together.
  void run(const expand::Word& before, const expand::Word& after, const Job& job);

  Side earlier;
  Side later;

 private:
  /// What the modules of one group do, as far as pairing cares.
  struct Survey {
    std::size_t steps = 0;  ///< Outside brackets.
    double length = 0;      ///< Of those.
    bool branches = false;
    bool surfaces = false;
    bool balanced = true;
  };

  Survey survey(const Side& side, std::size_t end) const;
  bool is_same(std::size_t earlier_end, std::size_t later_place) const;
  std::optional<std::size_t> find_heir(std::size_t earlier_end, std::size_t later_end,
                                       bool in_branches) const;
  void pair_group(std::size_t earlier_end, std::size_t later_end);
  void share(std::size_t earlier_end, std::size_t later_end, double length);
  void glide(std::size_t count);
  void go_alone(Side& side, std::size_t end);
  void finish_alone(Side& side, const glm::dvec3& other);
  void add(const Side& side, const Mark& own, const Mark& other);

  const Legend& legend_;
  Painter& painter_;
};

}  // namespace frond::turtle
