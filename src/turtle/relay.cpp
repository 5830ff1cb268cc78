#include "turtle/relay.h"

#include <fmt/format.h>

#include "base/readable.h"

namespace frond::turtle {
namespace {

void walk_spine(Walker& walker, const expand::Word& chunk, const std::vector<expand::Range>& spine) {
  NoMarks none;
  for (auto range = spine.rbegin(); range != spine.rend(); ++range) walker.walk(chunk, *range, none);
}

}  // namespace

Relay::Relay(const Legend& legend, bool dressed, const Job& job)
    : legend_(legend),
      job_(job),
      composes_(legend.rigid() && !(dressed && (legend.sets_width() || legend.sets_color()))),
      flat_(dressed ? std::nullopt : FlatWalk::of(legend)),
      lead_(legend),
      effect_(legend),
      legs_(job, Leg{Walker(legend)}) {}

void Relay::find_spine(const expand::Word& chunk, Leg& leg) const {
  leg.spine.clear();
  leg.pops = 0;
  if (!legend_.has_brackets()) {
    leg.spine.push_back({{}, chunk.size()});
    return;
  }
  const std::int8_t* nesting = legend_.nesting().data();
  const expand::Letter* letters = chunk.letters.data();
  expand::Cursor counted{chunk.size(), chunk.arguments.size()};
  std::ptrdiff_t closed = 0;
  for (std::size_t place = chunk.size(); place > 0;) {
    const std::size_t end = place;
    while (place > 0 && nesting[letters[place - 1]] >= 0) --place;
    while (counted.argument > 0 && counted.place > place) {
      counted.argument -= legend_.stored()[letters[--counted.place]];
    }
    if (place < end) leg.spine.push_back({{place, counted.argument}, end});
    while (place > 0 && (closed -= nesting[letters[--place]]) > 0) {
    }
  }
  leg.pops = closed;
}

void Relay::survey(const expand::Word& chunk, Leg& leg) const {
  find_spine(chunk, leg);
  if (!composes_) return;
  leg.walker.restart({});
  if (flat_ && !legend_.has_brackets()) {
    leg.walker.state.pose = flat_->effect(chunk.letters);
  } else {
    walk_spine(leg.walker, chunk, leg.spine);
  }
}

void Relay::walk_leg(const expand::Word& chunk, Leg& leg, Buffer<Segment>& segments) const {
  if (flat_) {
    flat_->walk(chunk, leg.walker, segments);
  } else {
    leg.walker.walk(chunk, segments);
  }
}

void Relay::hand_on(const expand::Word& chunk, Leg& leg) {
  std::swap(effect_, leg.walker);
  const std::size_t kept = lead_.stack.size() - std::min(leg.pops, lead_.stack.size());
  leg.walker.restart(lead_.state, kept);
  leg.walker.stack.append({lead_.stack.begin() + kept, lead_.stack.end()});
  if (leg.pops > lead_.stack.size()) {
    // A `]` is skipped, so what came before it counts after all.
    NoMarks none;
    lead_.walk(chunk, none);
  } else {
    if (leg.pops > 0) lead_.state = lead_.stack[kept];
    lead_.stack.resize(kept);
    if (composes_) {
      const Pose start = lead_.state.pose;
      for (const State& saved : effect_.stack) {
        lead_.state.pose = start.then(saved.pose);
        lead_.stack.push_back(lead_.state);
      }
      lead_.state.pose = start.then(effect_.state.pose);
    } else {
      walk_spine(lead_, chunk, leg.spine);
    }
  }
  job_.check_memory(lead_.bytes());
}

std::vector<Diagnostic> Relay::warnings() const {
  std::vector<Diagnostic> warnings;
  if (lead_.stray_pops > 0) {
    warnings.push_back(
        {Severity::warning,
         {},
         fmt::format("skipped {} ']' with no '[' to go back to", readable_count(lead_.stray_pops))});
  }
  if (!lead_.polygons.empty()) {
    warnings.push_back({Severity::warning,
                        {},
                        fmt::format("left out {} '{{' whose polygon no '}}' finishes",
                                    readable_count(lead_.polygons.size()))});
  }
  return warnings;
}

}  // namespace frond::turtle
