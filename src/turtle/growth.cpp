#include "turtle/growth.h"

#include <cmath>

#include "expand/levels.h"
#include "expand/stream.h"
#include "turtle/budget.h"
#include "turtle/morph.h"
#include "turtle/parts.h"

namespace frond::turtle {

using expand::NodeId;
using expand::Word;

namespace {

/// Paints what a descent through two depths comes to.
class Growing final : public Descent::Visitor {
 public:
  Growing(const Figure& earlier, const Figure& later, const Descent& descent, Painter& painter,
          const Job& job)
      : program_(*later.program()),
        word_end_(stages_to(program_, earlier.depth())),
        descent_(descent),
        painter_(painter),
        job_(job),
        dressers_{in_pixels(*descent.side(0).dresser), in_pixels(*descent.side(1).dresser)},
        morph_(later.parts().legend, dressers_[1], dressers_[0], painter) {
    for (std::size_t side = 0; side < 2; ++side) lengths_[side] = lengths(fold(side), fold(side).end);
  }

  void merged(const Descent::Visit& visit) override {
    Mark earlier = descent_.mark(visit, 1);
    Mark later = descent_.mark(visit, 0);
    if (descent_.ink(visit, 1).empty()) earlier.stroke.tone = later.stroke.tone;
    if (descent_.ink(visit, 0).empty()) later.stroke.tone = earlier.stroke.tone;
    painter_.add(later, &earlier);
  }

  void end(const Descent::Visit& visit) override {
    for (std::size_t side = 0; side < 2; ++side) {
      Morph::Side& turtle = side == 0 ? morph_.later : morph_.earlier;
      const Frame frame = descent_.frame(visit, side);
      const Piece& piece = (*descent_.side(side).outline)[frame.piece];
      start_in(frame, piece, turtle.walker);
      turtle.other_corners.clear();
      turtle.path = frame.path;
      turtle.per_mark = piece.ink.empty() ? 0 : frame.share / std::exp2(piece.ink.log_marks);
    }
    const std::array<Word, 2>& words = words_of(visit.branch);
    morph_.run(words[1], words[0], job_);
  }

 private:
  static Dresser in_pixels(Dresser dresser) {
    dresser.take_points_as_they_are();
    return dresser;
  }

  const expand::Fold& fold(std::size_t side) const { return descent_.side(side).outline->fold(); }

  /// What the turtle is given for a branch on each side, with each module of the earlier word as an ancestor.
  const std::array<Word, 2>& words_of(const Descent::Branch& branch) {
    const auto [entry, is_new] = words_.try_emplace(&branch);
    if (!is_new) return entry->second;
    struct Pair {
      std::array<std::uint32_t, 2> edges;
      std::uint32_t birth;
    };
    std::vector<Pair> ahead;
    const auto push = [&](std::uint32_t later, std::uint32_t earlier, std::uint32_t count,
                          std::uint32_t birth) {
      while (count-- > 0) ahead.push_back({{later + count, earlier + count}, birth});
    };
    const Placement& later = branch.links[0].placement;
    const Placement& earlier = branch.links[1].placement;
    push(later.edge, earlier.edge, std::min(later.edge_end - later.edge, earlier.edge_end - earlier.edge), 0);
    for (std::uint32_t ancestor = 0; !ahead.empty(); ++ancestor) {
      const Pair pair = ahead.back();
      ahead.pop_back();
      const std::uint32_t birth = std::max(pair.birth, fold(1).births[pair.edges[1]]);
      const std::array<NodeId, 2> nodes{fold(0).edges[pair.edges[0]], fold(1).edges[pair.edges[1]]};
      if (const expand::Node& old = fold(1).nodes[nodes[1]]; old.stage < word_end_) {
        push(fold(0).nodes[nodes[0]].first_child, old.first_child, old.child_count, birth);
        continue;
      }
      for (std::size_t side = 0; side < 2; ++side) {
        Word& word = entry->second[side];
        const std::size_t first = word.size();
        job_.check_memory(lengths_[side][nodes[side]] * sizeof(expand::Lineage));
        flatten(program_, fold(side), nodes[side], fold(side).end, birth, word);
        for (std::size_t place = first; place < word.size(); ++place) word.lineage[place].ancestor = ancestor;
      }
    }
    return entry->second;
  }

  const expand::Program& program_;
  std::int64_t word_end_;
  const Descent& descent_;
  Painter& painter_;
  const Job& job_;
  std::array<Dresser, 2> dressers_;
  Morph morph_;
  std::array<std::vector<long double>, 2> lengths_;
  std::unordered_map<const Descent::Branch*, std::array<Word, 2>> words_;
};

void walk_growth(const Figure& earlier, const Figure& later, Morph& morph, const Job& job) {
  const expand::Program& program = *later.program();
  morph.earlier.per_mark = earlier.parts().per_mark();
  morph.later.per_mark = later.parts().per_mark();
  const auto take = [&](const Word& part, std::uint64_t /*first_place*/) {
    morph.run(interpreted(program, part, earlier.depth(), job),
              interpreted(program, next_word(program, part, later.depth(), job), later.depth(), job), job);
  };
  stream_labelled(program, earlier.depth(), take, job);
}

}  // namespace

Drawn draw_growth(const Figure& earlier, const Figure& later, const Request& request,
                  const std::optional<View>& earlier_view, const ChunkSink& sink, const Job& job) {
  Request before{request.dress, earlier_view, request.tolerance, request.budget};
  const double scale = std::scalbln(1.0, earlier.measures().exponent - later.measures().exponent);
  if (!request.view) {
    before.view.reset();
  } else if (!before.view) {
    before.view = request.view;
    before.view->centre /= scale;
    before.view->pixel /= scale;
    before.view->eye_distance /= scale;
  }
  const Dresser earlier_dresser(earlier, request.dress, before.view);
  const Dresser dresser(later, request.dress, request.view);

  if (earlier.folds() && later.folds() && (descends(later, request) || descends(earlier, before))) {
    Descent descent(
        {{later.parts().outline.get(), &dresser},
         {earlier.parts().outline.get(), &earlier_dresser, stages_to(*later.program(), earlier.depth())}},
        job);
    const Plan plan = plan_descent(descent, request);
    Painter painter(dresser, plan.economy, sink, job, &earlier_dresser, scale);
    Growing growing(earlier, later, descent, painter, job);
    descent.run(plan.fineness, growing);
    return painter.finish();
  }
  Economy economy = walk_economy(later, request);
  economy.cull |= walk_economy(earlier, before).cull;
  economy.thin |= walk_economy(earlier, before).thin;
  Painter painter(dresser, economy, sink, job, &earlier_dresser, scale);
  Morph morph(later.parts().legend, earlier_dresser, dresser, painter);
  walk_growth(earlier, later, morph, job);
  return painter.finish();
}

}  // namespace frond::turtle
