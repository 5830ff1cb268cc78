#include "app/viewer/screen.h"

#include <algorithm>
#include <cmath>

namespace frond::app {
namespace {

/// Changes that come closer together than this are a drag, or a held key.
constexpr double kBurst = 0.3;
/// After such a change, refining waits this long for the next.
constexpr double kPause = 0.14;

/// How many frames' worth a true figure may be before a stand-in takes its place. A slider must answer at
/// once, a camera should keep its figure, and growth is better slow than frozen.
constexpr double kSliderLeeway = 1.5;
constexpr double kUsualLeeway = 4;
constexpr double kPlayingLeeway = 16;

constexpr double kFade = 0.12;
/// A stand-in stays this visible over the figure that builds up, at first.
constexpr double kGhostOpacity = 0.3;

/// Work shorter than this shows no progress.
constexpr double kQuietWork = 0.5;

/// A finished picture can be stretched this much, either way, and still be better than a stand-in.
constexpr double kMostStretch = 6;

}  // namespace

Screen::Screen(FigureCache& cache, const WakeUp& wake_up, const Job& terms)
    : sketcher_(cache, wake_up, terms),
      painter_(budget_),
      refiner_(cache, budget_, wake_up, terms),
      highlighter_(budget_, wake_up, terms) {}

std::optional<Refusal> Screen::work(const Wish& wish, double now) {
  if (std::optional<Refusal> refusal = sketcher_.collect()) return refusal;
  if (wish.shot != shot_) change(wish, now);
  may_refine_ = wish.refine && !wish.moving;
  if (refined_is_current() && refiner_.picture()->complete) {
    front_ = Front::refined;
  } else {
    const bool was_current = sketch_is_current();
    sketch(wish, now);
    // A frame that has painted a sketch has had its share of time.
    if (was_current && sketch_is_current()) {
      if (std::optional<Failure> failure = refine(now)) return Refusal{shot_.subject, *failure};
    }
  }
  light(wish.selection);
  return std::nullopt;
}

void Screen::change(const Wish& wish, double now) {
  leeway_ = wish.playing ? kPlayingLeeway : kUsualLeeway;
  if (wish.shot.subject.variant != shot_.subject.variant ||
      wish.shot.subject.reveal != shot_.subject.reveal) {
    leeway_ = now - edited_ < kBurst ? kSliderLeeway : kUsualLeeway;
    edited_ = now;
  }
  refine_from_ = now - changed_ < kBurst ? now + kPause : now;
  changed_ = now;
  shot_ = wish.shot;
  refiner_.stop();
  highlighter_.clear();
}

void Screen::sketch(const Wish& wish, double now) {
  Order order{shot_, {budget_.steady(), leeway_}};
  sketcher_.want(order, now);
  if (wish.upcoming && !same_figures(*wish.upcoming, shot_.subject)) {
    order.shot.subject = *wish.upcoming;
    sketcher_.prepare(order);
  }
  const bool painted = painter_.paint(sketcher_.newest(), shot_);
  if (painted || (sketch_is_current() && !refined_is_current())) {
    front_ = Front::sketch;
    outdated_ = false;
  }
}

std::optional<Failure> Screen::refine(double now) {
  if (!may_refine_ && refiner_.busy()) refiner_.stop();
  if (!may_refine_ || is_final() || now < refine_from_) return std::nullopt;
  if (!refiner_.busy()) {
    const std::optional<Picture>& last = refiner_.picture();
    const bool known = last && same_figures(last->shot.subject, shot_.subject) &&
                       last->shot.rig.tracking == shot_.rig.tracking;
    refiner_.start(shot_, known ? &last->cast : nullptr);
  }
  // A coarse view of the true figure is a better picture than half of a fine one; a stand-in is not.
  std::optional<Failure> failure = refiner_.work(painter_.sketch()->rough && !cover());
  if (front_ != Front::refined && refined_is_current()) {
    fade_from_ = now;
    front_ = Front::refined;
  }
  return failure;
}

void Screen::light(const std::optional<turtle::Selection>& selection) {
  const Picture* shown = picture();
  if (selection && is_final() && !shown->cast.earlier && !shown->cast.rows) {
    highlighter_.work(front_ == Front::refined ? refiner_.easel() : painter_.easel(), *selection);
  } else {
    highlighter_.clear();
  }
}

void Screen::cancel() {
  sketcher_.cancel();
  refiner_.stop();
}

void Screen::reset() {
  cancel();
  highlighter_.clear();
  sketcher_.clear();
  painter_.clear();
  outdated_ = true;
  changed_ = edited_ = -1e9;
}

void Screen::blank() {
  reset();
  front_ = Front::none;
  shot_ = {};
  painter_.easel().forget();
  refiner_.easel().forget();
}

const Picture* Screen::picture() const {
  if (front_ == Front::none) return nullptr;
  return front_ == Front::refined ? &*refiner_.picture() : &*painter_.picture();
}

render::Image Screen::read() {
  if (front_ == Front::none) return {};
  return (front_ == Front::refined ? refiner_.easel() : painter_.easel()).canvas().read();
}

bool Screen::awaits(const Subject& subject) const {
  return sketcher_.busy() &&
         !(sketcher_.newest() && same_step(sketcher_.newest()->order.shot.subject, subject));
}

bool Screen::sketch_is_current() const {
  const std::shared_ptr<const Sketch>& sketch = painter_.sketch();
  return sketch && !painter_.busy() && painter_.picture()->shot == shot_ && sketch == sketcher_.newest() &&
         serves(*sketch, {shot_, {.leeway = leeway_}});
}

bool Screen::refined_is_current() const { return refiner_.shows(shot_); }

bool Screen::is_final() const {
  if (front_ == Front::refined) return refined_is_current() && refiner_.picture()->complete;
  if (!sketch_is_current()) return false;
  // A camera that stays on the last figure needs the true one.
  const Cast& cast = painter_.picture()->cast;
  const bool framed = shot_.rig.tracking == film::Tracking::follow || cast.rows ||
                      cast.last->depth() >= shot_.subject.last_depth;
  return painter_.sketch()->exact && painter_.picture()->fine && framed;
}

std::optional<Layer> Screen::cover() const {
  const std::optional<Picture>& old = refiner_.picture();
  const Picture& under = *painter_.picture();
  if (!old || !old->complete || old->cast.style.solid || old->shot.subject != under.shot.subject ||
      old->shot.rig.links != under.shot.rig.links || old->shot.size != under.shot.size ||
      (painter_.sketch() && painter_.sketch()->exact)) {
    return std::nullopt;
  }
  const turtle::View view = scene_of(old->cast, under.shot, render::Quality::draft).view;
  const double stretch = old->view.pixel / view.pixel;
  const double most = under.cast.stand_in ? kMostStretch : 1.001;
  if (!(stretch < most && stretch > 1 / most)) return std::nullopt;
  const glm::dvec2 centre = 0.5 + view.project(old->view.centre) / view.size * glm::dvec2(1, -1);
  if (std::max(std::abs(centre.x - 0.5), std::abs(centre.y - 0.5)) > (1 + stretch) / 2) return std::nullopt;
  return Layer{old->texture, centre - stretch / 2, centre + stretch / 2};
}

double Screen::ghost_opacity(double now) const {
  if (front_ != Front::refined || !refined_is_current() || !painter_.picture()) return 0;
  const double rest = refiner_.picture()->complete ? 0 : kGhostOpacity * (1 - refiner_.progress());
  return std::max(rest, 1 - (now - fade_from_) / kFade);
}

std::optional<double> Screen::next_frame(double now) const {
  const bool fading = front_ == Front::refined && now - fade_from_ < kFade;
  if (painter_.busy() || refiner_.behind() || highlighter_.behind() || fading) return 0;
  std::optional<double> next = sketcher_.deadline(shot_.subject);
  const auto also = [&next](double time) { next = std::min(next.value_or(time), time); };
  if (may_refine_ && !refiner_.busy() && sketch_is_current() && !is_final()) also(refine_from_);
  if ((sketcher_.busy() || refiner_.busy()) && now < changed_ + kQuietWork) also(changed_ + kQuietWork);
  if (!next) return std::nullopt;
  return std::max(0.0, *next - now);
}

void Screen::describe(ViewerStatus& status, double now) const {
  status.layers.clear();
  const Picture* shown = picture();
  const double ghost = ghost_opacity(now);
  if (shown != nullptr) {
    status.layers.push_back({shown->texture});
    if (ghost > 0) status.layers.push_back({.texture = painter_.picture()->texture, .opacity = ghost});
    if (const std::optional<Layer> old = front_ == Front::sketch ? cover() : std::nullopt) {
      status.layers.push_back(*old);
    }
    // The chunks of a stand-in are not those of the figure that replaces it.
    const bool same_figure = painter_.picture() && painter_.picture()->cast.later == shown->cast.later;
    const bool refining = front_ == Front::refined || !shown->cast.stand_in;
    status.shown.chunks = (same_figure ? painter_.chunks() : 0) + (refining ? refiner_.chunks() : 0);
  }
  status.settled = shown != nullptr && is_final() && ghost <= 0;
  status.approximate = status.settled && front_ == Front::refined && refiner_.approximate();
  status.next_frame = next_frame(now);
  status.progress.reset();
  if ((sketcher_.busy() || refiner_.busy()) && now >= changed_ + kQuietWork) {
    const double done = refiner_.busy() ? refiner_.progress() : sketcher_.progress();
    status.progress = done > 0 ? done : -1;
  }
}

}  // namespace frond::app
