#include "app/viewer/refiner.h"

#include <algorithm>

namespace frond::app {
namespace {

/// Nothing moves meanwhile, so these frames may be longer than those of a drag.
constexpr double kFrameLength = 1.5;

/// The budget of a final picture in frames' worth, within bounds that keep it from depending on luck.
constexpr std::size_t kFramesToSettle = 30;
constexpr Weights kLeastBudget{1'000'000, 300'000};
constexpr std::size_t kMostBudget = 12'000'000;

/// Marks that stray by up to this many pixels cannot be told from the figure.
constexpr double kUnseenTolerance = 1;

constexpr double kShareOfMeasuring = 0.2;

}  // namespace

Refiner::Refiner(FigureCache& cache, FrameBudget& budget, const WakeUp& wake_up, const Job& terms)
    : cache_(cache), budget_(budget), easel_(budget), casting_(wake_up, terms), stream_(wake_up, terms) {}

void Refiner::start(const Shot& shot, const Cast* known) {
  stop();
  shot_ = shot;
  if (known != nullptr) return draw(*known);
  casting_.start([&cache = cache_, shot](const Job& job) {
    return full_cast(cache, shot.subject, shot.rig.tracking == film::Tracking::final, job);
  });
}

void Refiner::stop() {
  if (casting_.busy()) casting_.cancel();
  stream_.cancel();
  chunk_.reset();
  chunks_ = 0;
  behind_ = false;
}

void Refiner::draw(const Cast& cast) {
  const bool solid = cast.style.solid;
  const Drawing drawing{
      std::clamp(kFramesToSettle * budget_.weight({solid, solid}), kLeastBudget.of(solid), kMostBudget)};
  easel_.begin(cast, shot_, true);
  stream_.start([cast, shot = shot_, drawing](const turtle::ChunkSink& sink, const Job& job) {
    return draw_cast(cast, shot, drawing, sink, job);
  });
}

const render::GpuChunk* Refiner::next_chunk() {
  const std::optional<turtle::Chunk> chunk = stream_.next();
  if (!chunk) return nullptr;
  ++chunks_;
  return &chunk_.emplace(*chunk);
}

std::optional<Failure> Refiner::work(bool openly) {
  if (std::optional<Outcome<Cast>> cast = casting_.take()) {
    if (cast->failure) return cast->failure;
    draw(*cast->value);
  }
  if (!stream_.busy()) return std::nullopt;

  const bool has_work = behind_ || stream_.has_next();
  if (has_work) behind_ = easel_.paint([this] { return next_chunk(); }, kFrameLength);
  const std::optional<Outcome<turtle::Drawn>> end = behind_ ? std::nullopt : stream_.take_end();
  if (!end) {
    if (openly && has_work) easel_.show(false);
    return std::nullopt;
  }
  chunk_.reset();
  if (end->failure) return end->failure;
  approximate_ = end->value->tolerance > kUnseenTolerance * shot_.density;
  easel_.show(true);
  return std::nullopt;
}

double Refiner::progress() const {
  if (casting_.busy()) return kShareOfMeasuring * casting_.progress();
  return kShareOfMeasuring + (1 - kShareOfMeasuring) * stream_.progress();
}

}  // namespace frond::app
