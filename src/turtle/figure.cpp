#include "turtle/figure.h"

#include "expand/levels.h"
#include "turtle/budget.h"
#include "turtle/measure.h"
#include "turtle/relay.h"
#include "turtle/stamping.h"
#include "turtle/trace.h"

namespace frond::turtle {
namespace {

/// A figure of at most this many marks is sent whole, so that its chunks serve any view.
constexpr long double kFewMarks = 60'000;
/// In pixels. A figure that looks larger needs culling, and its floats would be too coarse.
constexpr double kLargestWhole = 50'000;

std::optional<expand::Fold> fold_figure(const expand::Program& program, int depth, const Job& job) {
  if (program.traits().jitter) return std::nullopt;
  return expand::fold(program, {depth, true}, job);
}

bool is_small(const Figure& figure, const Request& request, const View& view) {
  const Measures& measures = figure.measures();
  if (measures.box.empty()) return true;
  const double reach = glm::length(measures.box.size()) + glm::distance(measures.box.centre(), view.centre);
  return approximate(measures.segments + 8 * measures.surfaces) <=
             std::min<long double>(kFewMarks, request.budget) &&
         reach / view.pixel < kLargestWhole;
}

/// Whether so little of `box` can lie outside the view that looking for it would not pay.
bool is_in_view(const Box& box, const View& view) {
  const double reach = glm::length(box.size()) / 2 + glm::distance(box.centre(), view.centre);
  return reach / view.pixel < glm::length(view.size) * 0.6 &&
         (view.eye_distance == 0 || reach < view.eye_distance);
}

/// Paints what a descent comes to.
class Drawing final : public Descent::Visitor {
 public:
  Drawing(const Figure& figure, const Request& request, const Descent& descent, Painter& painter,
          const Job& job)
      : descent_(descent),
        painter_(painter),
        job_(job),
        reveal_(request.reveal),
        dresser_(*descent.side(0).dresser),
        walker_(figure.parts().legend) {
    dresser_.take_points_as_they_are();
    if (request.selection) spotlight_.emplace(figure, *request.selection, job);
  }

  bool wants(const Descent::Visit& visit) override {
    const Descent::Link& link = visit.branch.links[0];
    path_ = visit.parents[0].path + visit.parents[0].share * link.path;
    done = reveal_ < 1 && path_ >= reveal_;
    return !done && (!spotlight_ || spotlight_->lights(link.placement));
  }

  void merged(const Descent::Visit& visit) override {
    Mark mark = descent_.mark(visit, 0);
    const double share = visit.parents[0].share * visit.branch.links[0].share;
    if (reveal_ < 1 && path_ + share > reveal_)
      mark.to = glm::mix(mark.from, mark.to, (reveal_ - path_) / share);
    painter_.add(mark);
  }

  void end(const Descent::Visit& visit) override {
    const Frame frame = descent_.frame(visit, 0);
    const Outline& outline = *descent_.side(0).outline;
    start_in(frame, outline[frame.piece], walker_);
    sketch_.clear();
    walker_.walk(*outline.word(frame.piece), sketch_);
    const double per_mark = frame.share / static_cast<double>(sketch_.marks());
    paint(sketch_, {frame.path, per_mark, reveal_}, dresser_, painter_);
  }

  bool open(const Descent::Visit& visit) override {
    constexpr std::size_t kOpenedBetweenReports = 16'384;
    if (++opened_ % kOpenedBetweenReports == 0) job_.report(path_);
    if (spotlight_) spotlight_->open(visit.branch.links[0].placement);
    return true;
  }

  void close() override {
    if (spotlight_) spotlight_->close();
  }

 private:
  const Descent& descent_;
  Painter& painter_;
  const Job& job_;
  double reveal_;
  Dresser dresser_;
  Walker walker_;
  Sketch sketch_;
  std::optional<Spotlight> spotlight_;
  double path_ = 0;
  std::size_t opened_ = 0;
};

Drawn draw_by_descent(const Figure& figure, const Request& request, const ChunkSink& sink, const Job& job) {
  const Dresser dresser(figure, request.dress, request.view);
  Descent descent({{figure.parts().outline.get(), &dresser}}, job);
  const Plan plan = plan_descent(descent, request);
  Painter painter(dresser, plan.economy, sink, job);
  Drawing drawing(figure, request, descent, painter, job);
  descent.run(plan.fineness, drawing);
  return painter.finish();
}

/// Ends a walk at the pen.
struct Revealed {};

Drawn draw_by_walking(const Figure& figure, const Request& request, const ChunkSink& sink, const Job& job) {
  Dresser dresser(figure, request.dress, request.view);
  Painter painter(dresser, walk_economy(figure, request), sink, job);
  Stretch stretch{0, figure.parts().per_mark(), request.reveal};
  std::size_t marks = 0;
  const auto take = [&](const Sketch& sketch, const std::function<bool(const Paint&)>& wanted) {
    // Without a view, floats are most exact about a point of their own chunk.
    if (!request.view && !sketch.ends.empty()) {
      painter.flush();
      dresser.centre_on(sketch.ends[0]);
    }
    paint(sketch, stretch, dresser, painter, wanted);
    stretch.start = static_cast<double>(marks += sketch.marks()) * stretch.per_mark;
    if (request.reveal < 1 && stretch.start >= request.reveal) throw Revealed();
  };
  try {
    if (request.selection) {
      walk_selection(figure, *request.selection, take, job);
    } else {
      const bool births = request.dress.color_by == grammar::ColorBy::age || request.dress.taper != 1;
      walk_figure(figure.parts(), births, {{}, [&](const Sketch& sketch, std::size_t) { take(sketch, {}); }},
                  job);
    }
  } catch (const Revealed&) {
    return painter.finish();
  }
  return painter.finish();
}

}  // namespace

bool descends(const Figure& figure, const Request& request) {
  const Figure::Parts& parts = figure.parts();
  return parts.outline && request.view &&
         !(is_small(figure, request, *request.view) && parts.modules <= 20 * kFewMarks &&
           parts.measures.exponent == 0);
}

Economy walk_economy(const Figure& figure, const Request& request) {
  if (!request.view || is_small(figure, request, *request.view)) return {.tolerance = request.tolerance};
  const Measures& measures = figure.measures();
  const bool thin = approximate(measures.segments + measures.surfaces) > kFewMarks;
  return {!thin || !is_in_view(measures.box, *request.view), thin, request.tolerance};
}

Walked walk_figure(const Figure::Parts& parts, bool births, const SketchConsumer& consumer, const Job& job) {
  using Order = expand::Phase::Order;
  Relay relay(parts.legend, true, job);
  expand::PerSlot<Sketch> sketches(job);
  std::vector<expand::ChunkPhase> phases = relay.phases(sketches);
  if (consumer.in_any_order) {
    phases.push_back({Order::any, [&](const expand::Word&, std::size_t slot) {
                        consumer.in_any_order(sketches[slot], slot);
                      }});
  }
  phases.push_back({Order::in_turn,
                    [&](const expand::Word&, std::size_t slot) { consumer.in_turn(sketches[slot], slot); }});
  const expand::StreamOptions options{.target = {parts.depth, true},
                                      .lineage = births,
                                      .keys = parts.program->traits().jitter,
                                      .fold = parts.fold ? &*parts.fold : nullptr,
                                      .folded_nodes = parts.stamped,
                                      .variants = parts.variants ? &*parts.variants : nullptr};
  const std::uint64_t modules = stream(*parts.program, options, phases, job);
  return {modules, relay.warnings()};
}

Figure::Figure(expand::SharedProgram program, int depth, const Job& job) {
  Legend legend(*program);
  parts_ = std::make_unique<Parts>(Parts{std::move(program), depth, std::move(legend)});
  Parts& parts = *parts_;
  parts.fold = fold_figure(*parts.program, depth, job);
  if (parts.fold) {
    if (Outline::suits(parts.legend, *parts.fold)) {
      parts.outline = std::make_unique<Outline>(parts.legend, *parts.fold, job);
    }
    parts.stamped = stamp_nodes(parts.legend, *parts.fold, Detail::sketch);
  }
  parts.variants = expand::Variants::of(*parts.program, {depth, true});
  if (parts.variants) parts.stamped = stamp_nodes(parts.legend, *parts.variants, Detail::sketch);
  measure(parts, job);
}

Figure::~Figure() = default;

const expand::SharedProgram& Figure::program() const { return parts_->program; }
int Figure::depth() const { return parts_->depth; }
const Measures& Figure::measures() const { return parts_->measures; }
const std::vector<Diagnostic>& Figure::diagnostics() const { return parts_->diagnostics; }
bool Figure::folds() const { return parts_->outline != nullptr; }

Drawn Figure::draw(const Request& request, const ChunkSink& sink, const Job& job) const {
  if (measures().segments + measures().surfaces == 0) return {.tolerance = request.tolerance, .whole = true};
  return (descends(*this, request) ? draw_by_descent : draw_by_walking)(*this, request, sink, job);
}

int quick_depth(const expand::Program& program, int depth, std::uint64_t symbols, const Job& job) {
  const auto fold = fold_figure(program, depth, job);
  if (fold && (lengths(*fold, fold->end).back() <= symbols || Outline::suits(Legend(program), *fold)))
    return depth;
  return deepest_within(program, depth, symbols, job);
}

}  // namespace frond::turtle
