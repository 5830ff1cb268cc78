#pragma once

#include <vector>

#include "expand/stream.h"
#include "turtle/flat_walk.h"

namespace frond::turtle {

/// Lets all cores walk chunks at once, by working out in turn the state in which each begins.
/// A chunk leaves the turtle as its spine does: what follows its last open `]`, less whole branches.
class Relay {
 public:
  /// Without `dressed`, widths and colours may come out wrong.
  Relay(const Legend& legend, bool dressed, const Job& job);

  /// The phases that walk each chunk into `marks[slot]`, which they clear first.
  template <typename Marks>
  std::vector<expand::ChunkPhase> phases(expand::PerSlot<Marks>& marks) {
    using Order = expand::Phase::Order;

    // An open polygon can hold any number of corners, too many to hand on.
    if (legend_.has_polygons()) {
      return {{Order::in_turn, [this, &marks](const expand::Word& chunk, std::size_t slot) {
                 marks[slot].clear();
                 lead_.walk(chunk, marks[slot]);
                 job_.check_memory(lead_.bytes());
               }}};
    }
    return {{Order::any, [this](const expand::Word& chunk, std::size_t slot) { survey(chunk, legs_[slot]); }},
            {Order::in_turn,
             [this](const expand::Word& chunk, std::size_t slot) { hand_on(chunk, legs_[slot]); }},
            {Order::any, [this, &marks](const expand::Word& chunk, std::size_t slot) {
               marks[slot].clear();
               walk_leg(chunk, legs_[slot], marks[slot]);
             }}};
  }

  /// What the walk so far has to warn of.
  std::vector<Diagnostic> warnings() const;

 private:
  struct Leg {
    Walker walker;
    std::size_t pops = 0;
    std::vector<expand::Range> spine;  ///< Last first.
  };

  void survey(const expand::Word& chunk, Leg& leg) const;
  void find_spine(const expand::Word& chunk, Leg& leg) const;
  void hand_on(const expand::Word& chunk, Leg& leg);
  void walk_leg(const expand::Word& chunk, Leg& leg, Buffer<Segment>& segments) const;
  static void walk_leg(const expand::Word& chunk, Leg& leg, Sketch& sketch) {
    leg.walker.walk(chunk, sketch);
  }

  const Legend& legend_;
  const Job& job_;
  /// A spine's effect can be found before its start is known, and so on all cores.
  bool composes_;
  std::optional<FlatWalk> flat_;
  Walker lead_;
  Walker effect_;
  expand::PerSlot<Leg> legs_;
};

}  // namespace frond::turtle
