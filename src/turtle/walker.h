#pragma once

#include "turtle/chunk.h"
#include "turtle/legend.h"

namespace frond::turtle {

/// Takes no marks, for a walk that only wants to know where the turtle ends up.
struct NoMarks {};

/// The turtle itself: obeys modules one after another.
class Walker {
 public:
  explicit Walker(const Legend& legend) : state(legend.first_state()), legend_(&legend) {}

  /// Obeys `range` of `word`, and returns the cursor behind it.
  /// `Marks` is `NoMarks`, a `Buffer<Segment>` for bare segments, or a `Sketch` for everything.
  template <typename Marks>
  expand::Cursor walk(const expand::Word& word, expand::Range range, Marks& marks);

  template <typename Marks>
  void walk(const expand::Word& word, Marks& marks) {
    walk(word, {{}, word.size()}, marks);
  }

  /// Starts afresh from `from`, inside `branches` brackets that it will never close.
  void restart(const State& from, std::size_t branches = 0);

  std::size_t bytes() const { return stack.bytes() + corners.bytes() + polygons.bytes(); }

  State state;
  Buffer<State> stack;
  std::size_t outer_branches = 0;  ///< Open below those on the stack.
  float outer_birth = 0;           ///< Of the shoot that the modules are part of.
  Buffer<glm::dvec3> corners;      ///< Of the open polygons.
  Buffer<std::size_t> polygons;    ///< Where the corners of each begin.
  std::uint64_t stray_pops = 0;    ///< How often a `]` had nothing to restore.

 private:
  struct Module {
    const expand::Word& word;
    std::size_t place;
  };

  template <typename Marks>
  void obey(const Op& op, Module module, Marks& marks);
  template <typename Marks>
  void obey_rare(const Op& op, Module module, Marks& marks);
  template <typename Marks>
  void step(const glm::dvec3& by, bool draws, Module module, Marks& marks);
  template <typename Marks>
  void press_stamp(const Stamp& stamp, Module module, Marks& marks);
  void add_surface(const Op& op, Module module, Sketch& sketch);
  void bend(const grammar::Tropism& tropism);
  Paint paint(Module module) const;

  const Legend* legend_;
  const grammar::Tropism* tropism_ = nullptr;
};

}  // namespace frond::turtle
