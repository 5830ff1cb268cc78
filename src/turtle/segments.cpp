#include "turtle/segments.h"

#include <bit>

#include "turtle/relay.h"
#include "turtle/stamping.h"

namespace frond::turtle {
namespace {

/// Steps of one unit cannot get past the range of a float within the limit of symbols.
bool may_overflow(const Legend& legend) {
  return std::any_of(legend.ops().begin(), legend.ops().end(), [](const Op& op) {
    return op.kind == Op::Kind::variable || op.kind == Op::Kind::scale_step || (op.is_step() && op.given);
  });
}

void check_finite(const Buffer<Segment>& segments) {
  constexpr std::uint32_t kExponent = 0x7f800000;
  std::uint32_t greatest = 0;
  for (const float value : std::span(reinterpret_cast<const float*>(segments.data()), 6 * segments.size())) {
    greatest |= (std::bit_cast<std::uint32_t>(value) & kExponent) + (1U << 23);
  }
  if (greatest >> 31 != 0) {
    throw LimitError(
        "a coordinate is past 3.4 × 10³⁸, the limit of a float; lower the depth, or shorten the steps");
  }
}

}  // namespace

std::vector<Diagnostic> stream_segments(const expand::Program& program, int depth, const ChunkSink& sink,
                                        const Job& job) {
  Legend legend(program);
  const bool checks = may_overflow(legend);
  expand::StreamOptions options{.target = {depth, true}, .keys = program.traits().jitter};
  const auto fold = program.traits().jitter ? std::nullopt : expand::fold(program, options.target, job);
  const auto variants = expand::Variants::of(program, options.target);
  std::vector<expand::Letter> folded;
  if (fold) {
    options.fold = &*fold;
    options.folded_nodes = folded = stamp_nodes(legend, *fold, Detail::segments);
  } else if (variants) {
    options.variants = &*variants;
    options.folded_nodes = folded = stamp_nodes(legend, *variants, Detail::segments);
  } else {
    options.folded_rules = folded = stamp_successors(legend);
  }

  Relay relay(legend, false, job);
  expand::PerSlot<Buffer<Segment>> segments(job);
  std::vector<expand::ChunkPhase> phases = relay.phases(segments);
  if (checks) {
    phases.push_back({expand::Phase::Order::any,
                      [&](const expand::Word&, std::size_t slot) { check_finite(segments[slot]); }});
  }
  Chunk chunk;
  phases.push_back({expand::Phase::Order::in_turn, [&](const expand::Word&, std::size_t slot) {
                      if (segments[slot].empty()) return;
                      chunk.marks.segments.swap(segments[slot]);
                      sink(chunk);
                      chunk.marks.segments.swap(segments[slot]);
                    }});
  stream(program, options, phases, job);
  return relay.warnings();
}

}  // namespace frond::turtle
