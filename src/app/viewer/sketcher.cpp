#include "app/viewer/sketcher.h"

#include <utility>

namespace frond::app {

namespace {

constexpr double kFirstPatience = 0.2;

}  // namespace

Sketcher::Sketcher(FigureCache& cache, const WakeUp& wake_up, const Job& terms)
    : cache_(cache), main_{Background<Sketch>(wake_up, terms)}, ahead_{Background<Sketch>(wake_up, terms)} {}

void Sketcher::start(Lane& lane, const Order& order) {
  lane.subject = order.shot.subject;
  lane.work.start([&cache = cache_, order](const Job& job) { return make_sketch(cache, order, job); });
}

std::optional<Refusal> Sketcher::collect() {
  if (auto outcome = ahead_.work.take(); outcome && outcome->value) {
    prepared_ = std::make_shared<const Sketch>(std::move(*outcome->value));
  }
  std::optional<Outcome<Sketch>> outcome = main_.work.take();
  if (!outcome) return std::nullopt;
  if (outcome->failure) return Refusal{main_.subject, *outcome->failure};
  newest_ = std::make_shared<const Sketch>(std::move(*outcome->value));
  return std::nullopt;
}

void Sketcher::want(const Order& order, double now) {
  const Subject& subject = order.shot.subject;
  const auto is_of_subject = [&](const std::shared_ptr<const Sketch>& sketch) {
    return sketch && same_figures(sketch->order.shot.subject, subject);
  };
  if (is_of_subject(prepared_) && !is_of_subject(newest_)) {
    newest_ = std::exchange(prepared_, nullptr);
    main_.work.cancel();
  }
  awaiting_ahead_ = false;
  if (newest_ && serves(*newest_, order)) {
    if (main_.work.busy()) main_.work.cancel();
    return;
  }
  if (!is_of_subject(newest_) && ahead_.work.busy() && same_figures(ahead_.subject, subject)) {
    awaiting_ahead_ = true;
    return;
  }
  // If each change stopped the work for the last, a drag would show nothing until it ended. So outdated
  // work has a while to finish, and twice as long after each time that it has not.
  if (!main_.work.busy()) {
    patience_ = kFirstPatience;
  } else if (!same_figures(main_.subject, subject) && now - started_ >= patience_) {
    patience_ *= 2;
  } else {
    return;
  }
  started_ = now;
  start(main_, order);
}

std::optional<double> Sketcher::deadline(const Subject& wanted) const {
  if (!main_.work.busy() || same_figures(main_.subject, wanted) || awaiting_ahead_) return std::nullopt;
  return started_ + patience_;
}

void Sketcher::prepare(const Order& order) {
  if (awaiting_ahead_ || same_figures(ahead_.subject, order.shot.subject)) return;
  start(ahead_, order);
}

void Sketcher::cancel() {
  main_.work.cancel();
  ahead_.work.cancel();
  ahead_.subject = {};
  prepared_.reset();
}

void Sketcher::clear() {
  cancel();
  newest_.reset();
}

}  // namespace frond::app
