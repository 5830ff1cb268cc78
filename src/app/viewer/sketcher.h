#pragma once

#include <memory>
#include <optional>

#include "app/background.h"
#include "app/viewer/sketch.h"

namespace frond::app {

/// A subject that could not be shown, and why.
struct Refusal {
  Subject subject;
  Failure failure;
};

/// Keeps a sketch of what is wanted coming, however fast that changes.
class Sketcher {
 public:
  Sketcher(FigureCache& cache, const WakeUp& wake_up, const Job& terms);

  /// Takes in the work that has finished.
  std::optional<Refusal> collect();
  /// Sees that a sketch for `order` is on its way, unless the newest serves. `now` is in seconds.
  void want(const Order& order, double now);
  /// Makes a sketch that is likely to be wanted soon.
  void prepare(const Order& order);
  /// Stops all work. The newest sketch stays.
  void cancel();
  void clear();

  /// Null until there is one.
  const std::shared_ptr<const Sketch>& newest() const { return newest_; }
  bool busy() const { return main_.work.busy() || (awaiting_ahead_ && ahead_.work.busy()); }
  double progress() const { return main_.work.progress(); }
  /// When `want` must be called again, to stop work that is outdated.
  std::optional<double> deadline(const Subject& wanted) const;

 private:
  struct Lane {
    Background<Sketch> work;
    Subject subject;
  };

  void start(Lane& lane, const Order& order);

  FigureCache& cache_;
  std::shared_ptr<const Sketch> newest_;
  std::shared_ptr<const Sketch> prepared_;
  double started_ = 0;
  double patience_ = 0;  ///< Seconds that outdated work is given to finish.
  bool awaiting_ahead_ = false;
  Lane main_;
  Lane ahead_;
};

}  // namespace frond::app
