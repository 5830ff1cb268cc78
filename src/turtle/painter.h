#pragma once

#include "turtle/dresser.h"

namespace frond::turtle {

/// What a painter may leave out. Both need a view.
struct Economy {
  bool cull = false;  ///< What lies outside the view.
  bool thin = false;  ///< Marks that fall, within the tolerance, where one like them already is.
  double tolerance = 0.5;
};

/// Fills chunks with marks and faces, and hands them on as they fill.
/// In growth, each comes with its self at the shallower depth.
class Painter {
 public:
  /// The dressers must outlive this. `earlier_scale` takes the earlier figure's units to the later's.
  Painter(const Dresser& dresser, Economy economy, const ChunkSink& sink, const Job& job,
          const Dresser* earlier = nullptr, double earlier_scale = 1);

  void add(Mark mark, const Mark* earlier = nullptr);
  void add(const Face& face, const Face* earlier = nullptr);

  /// Hands on what there is, even if it is little.
  void flush();

  /// Flushes, and tells what was drawn.
  Drawn finish();

 private:
  bool repeats(const Mark& mark, const Mark* earlier);
  bool add_as_mark(const Face& face, const Face* earlier);
  void add_patch(const Face& face, const Face* earlier);
  void flush_if_full();

  const Dresser& dresser_;
  const Dresser* earlier_;
  double earlier_scale_;
  Economy economy_;
  const ChunkSink& sink_;
  const Job& job_;
  Chunk chunk_;
  Drawn drawn_;
  std::vector<std::uint32_t> recent_;  ///< Hashes of marks, each in the place that it hashes to.
};

/// The part of a figure, from 0 to 1 in the order of the word, that a sketch takes up.
struct Stretch {
  double start = 0;
  double per_mark = 0;
  double reveal = 1;  ///< Nothing is drawn past this.
};

/// Adds the marks of `sketch`, or those whose paint `wanted` accepts.
void paint(const Sketch& sketch, Stretch stretch, const Dresser& dresser, Painter& painter,
           const std::function<bool(const Paint&)>& wanted = {});

}  // namespace frond::turtle
