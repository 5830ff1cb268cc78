#include "app/viewer/loop.h"

#include <algorithm>
#include <utility>

#include "app/viewer/steering.h"

namespace frond::app {
namespace {

/// After a stall, things go on from where they were, rather than leap.
constexpr double kLongestTick = 0.2;
constexpr double kFirstTick = 1.0 / 60;

Shown shown_in(const Picture& picture) {
  const Cast& cast = picture.cast;
  const turtle::Measures& measures = cast.later->measures();
  return {.program = cast.later->program(),
          .figure = cast.rows ? nullptr : cast.later,
          .view = picture.view,
          .cells = cell_view(picture.shot),
          .depth = shown_depth(cast, picture.shot.subject.depth),
          .symbols = measures.symbols,
          .segments = measures.segments,
          .solid = cast.style.solid && !cast.rows,
          .stand_in = cast.stand_in,
          .zoom = zoom_of(cast, picture.shot)};
}

}  // namespace

ViewerLoop::ViewerLoop(Timeline& timeline, const WakeUp& wake_up, const Job& terms)
    : timeline_(timeline), dive_(cache_, wake_up, terms), screen_(cache_, wake_up, terms) {}

void ViewerLoop::open(expand::SharedProgram program) {
  program_ = std::move(program);
  dive_.surface(rig);
  rig = {};
  selection.reset();
  refused_.reset();
  last_good_.reset();
  refusal_.reset();
  cancelled_.reset();
  screen_.reset();
  last_time_.reset();
  timeline_.reset(program_ ? program_->grammar().depth : 0);
  if (!program_) return;
  rig.saved_view = program_->grammar().look.view;
  rig.orbit = program_->grammar().look.orbit;
}

void ViewerLoop::show(expand::SharedProgram program) {
  if (program == program_) return;
  if (!program_ || !program) return open(std::move(program));
  if (const Picture* shown = steerable()) rig = kept(rig, *shown);

  // A camera typed into the text is obeyed. One that saving wrote there is the one in use already.
  const grammar::Look& before = program_->grammar().look;
  const grammar::Look& after = program->grammar().look;
  const grammar::Look in_use = with_camera(before, rig);
  if (after.orbit != before.orbit && after.orbit != in_use.orbit) rig.orbit = after.orbit;
  if (after.view != before.view && after.view != in_use.view) {
    fit();
    rig.saved_view = after.view;
  }
  program_ = std::move(program);
  refusal_.reset();
  timeline_.set_depth(program_->grammar().depth);
}

void ViewerLoop::fit() {
  dive_.surface(rig);
  rig = {.orbit = rig.orbit, .tracking = rig.tracking, .yaw = rig.yaw, .circles = rig.circles};
}

void ViewerLoop::zoom(double factor, glm::dvec2 place) {
  if (const Picture* shown = steerable()) rig = zoomed(rig, *shown, factor, place);
  dive_.turn_about(place);
}

Subject ViewerLoop::playhead_subject() const {
  const film::Animation& animation = timeline_.animation();
  const film::Moment moment = timeline_.moment();
  Subject subject{{program_}, moment.depth, moment.reveal, {program_}, program_->grammar().depth};
  if (animation.motion == film::Motion::sweep) {
    subject.variant.sweep = {animation.define, moment.value};
    subject.last_variant.sweep = {animation.define, animation.to};
  }
  return subject;
}

Subject ViewerLoop::asked_subject() const {
  Subject subject = playhead_subject();
  subject.depth += dive_.steps();
  return subject;
}

void ViewerLoop::advance(double now) {
  const double seconds = last_time_ ? std::clamp(now - *last_time_, 0.0, kLongestTick) : kFirstTick;
  if (!screen_.awaits(asked_subject())) timeline_.advance(seconds);
  rig.tracking = timeline_.animation().tracking;
  rig.yaw = timeline_.moment().yaw;
  rig.circles = timeline_.animation().orbit != 0;

  const Subject base = playhead_subject();
  const Picture* shown = steerable();
  if (shown != nullptr && depth_follows_zoom && !rig.held) rig = kept(rig, *shown);
  const bool can_dive = shown != nullptr && rig.held && !shown->cast.rows && shown->cast.later->folds() &&
                        base.depth == rig.dive_depth.value_or(base.later());
  if (can_dive) {
    dive_.update(rig, base, *shown, depth_follows_zoom, seconds);
  } else {
    dive_.surface(rig);
  }
  last_time_ = timeline_.moving() || (dive_.moving() && !refused_) ? std::optional(now) : std::nullopt;
}

std::optional<Subject> ViewerLoop::subject_to_show(const Subject& asked) {
  if (cancelled_ && !same_figures(*cancelled_, asked)) cancelled_.reset();
  if (refused_ && !same_figures(*refused_, asked)) refused_.reset();
  return refused_ ? last_good_ : asked;
}

void ViewerLoop::refuse(const Refusal& refusal) {
  if (refusal.subject.variant.program == program_ && !refused_) {
    refused_ = refusal.subject;
    refusal_ = refusal;
  }
  if (last_good_ && same_figures(*last_good_, refusal.subject)) last_good_.reset();

  // A stand-in is better than nothing, and past a limit it is the deepest that fitted.
  const Picture* shown = steerable();
  if (shown == nullptr || !shown->cast.stand_in || (last_good_ && !refusal.failure.past_limit)) return;
  last_good_ = shown->shot.subject;
  last_good_->depth = last_good_->last_depth = shown->cast.later->depth();
}

void ViewerLoop::remember(const Subject& asked) {
  const Picture* shown = steerable();
  if (shown == nullptr || shown->cast.stand_in || !shown->complete || refused_) return;
  last_good_ = shown->shot.subject;
  if (same_figures(*last_good_, asked)) refusal_.reset();
}

void ViewerLoop::frame(double now, glm::ivec2 size, double density) {
  std::optional<Subject> subject;
  if (program_) {
    advance(now);
    subject = subject_to_show(asked_subject());
  }
  if (!subject) {
    if (screen_.outdated()) screen_.blank();
    screen_.cancel();
    return describe(now, true);
  }

  Screen::Wish wish{.shot = {*subject, rig, glm::max(size, 1), density},
                    .moving = last_time_.has_value() && !refused_,
                    .playing = timeline_.playing(),
                    .refine = !cancelled_ || refused_,
                    .selection = selection};
  if (const std::optional<double> upcoming = timeline_.upcoming_depth(); upcoming && !refused_) {
    wish.upcoming = *subject;
    wish.upcoming->depth = *upcoming;
  }
  const std::optional<Refusal> refusal = screen_.work(wish, now);
  if (refusal) refuse(*refusal);
  remember(*subject);
  describe(now, false);
  if (refusal) {
    status_.settled = false;
    status_.next_frame = 0;
  }
}

void ViewerLoop::cancel() {
  if (!program_) return;
  timeline_.pause();
  cancelled_ = asked_subject();
  const Picture* shown = steerable();
  if (shown == nullptr || !same_figures(shown->shot.subject, *cancelled_)) refused_ = cancelled_;
  screen_.cancel();
}

void ViewerLoop::resume() {
  if (std::exchange(cancelled_, std::nullopt)) refused_.reset();
}

void ViewerLoop::describe(double now, bool idle) {
  const Picture* shown = screen_.picture();
  status_.shown = shown != nullptr ? shown_in(*shown) : Shown{};
  screen_.describe(status_, now);
  status_.fitted = rig.fitted();
  status_.cancelled = cancelled_ && (refused_ || !status_.settled);
  if (idle) status_.next_frame.reset();
  if (idle || (status_.cancelled && !refused_ && !status_.progress && !status_.next_frame)) {
    status_.settled = true;
    status_.approximate = status_.cancelled;
  }
  if (last_time_ || dive_.busy()) status_.settled = false;
  if (last_time_ && !screen_.awaits(asked_subject())) status_.next_frame = 0;

  status_.failure.reset();
  status_.diagnostics.clear();
  if (shown != nullptr && shown->shot.subject.variant.program == program_) {
    status_.diagnostics = shown->cast.later->diagnostics();
    if (shown->cast.limit) status_.failure = {*shown->cast.limit, true};
  }
  if (refusal_) status_.failure = refusal_->failure;
  if (status_.failure) status_.diagnostics.push_back(status_.failure->diagnostic);
}

}  // namespace frond::app
