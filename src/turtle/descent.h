#pragma once

#include <array>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "turtle/dresser.h"
#include "turtle/outline.h"
#include "turtle/walker.h"

namespace frond::turtle {

/// A piece as it lies in a view, with the turtle's state at its start. Positions are in pixels.
struct Frame {
  PieceId piece = 0;
  State state;  ///< Its step is the piece's unit.
  float branch = 0;
  float birth = 0;
  double path = 0;   ///< Where it begins in the figure, from 0 to 1 in the order of the word.
  double share = 1;  ///< How much of that it takes up.
};

/// Readies `walker` for the modules of `piece`, to draw them in pixels.
void start_in(const Frame& frame, const Piece& piece, Walker& walker);

/// Goes down an outline as far as a view can tell its pieces apart, skipping what lies outside.
/// In growth it goes down the outlines of two depths in step: side 0 is the later, and 1 the earlier.
class Descent {
 public:
  static constexpr std::size_t kMostSides = 2;

  struct Side {
    const Outline* outline;
    const Dresser* dresser;  ///< It must have a view.
    /// Nodes whose stage is at least this are not opened.
    std::int64_t last_stage = std::numeric_limits<std::int64_t>::max();
  };

  /// A part of a node on one side, in doubles.
  struct Link {
    Placement placement;
    Pose pose;
    glm::dvec3 from;  ///< The line of its ink, or of its move where it has none.
    glm::dvec3 to;
    double path;
    double share;
  };

  /// A part of a node on all sides.
  struct Branch {
    std::array<Link, kMostSides> links;
    bool is_end;  ///< It is never opened.
  };

  /// How a branch looks on one side.
  struct Glimpse {
    glm::dvec3 from;
    glm::dvec3 to;
    double scale;   ///< Pixels for each of the piece's units, at the centre of the view.
    double radius;  ///< Holds all its ink.
    Lens::Sight sight;
  };

  using Frames = std::array<Frame, kMostSides>;

  struct Visit {
    const Frames& parents;
    const Branch& branch;
    std::array<Glimpse, kMostSides> glimpses;
  };

  /// Hears of each branch in view, in the order of the word.
  class Visitor {
   public:
    Visitor() = default;
    Visitor(const Visitor&) = delete;
    Visitor& operator=(const Visitor&) = delete;
    virtual ~Visitor() = default;

    virtual bool wants(const Visit& /*visit*/) { return true; }
    /// One mark can stand for it.
    virtual void merged(const Visit& visit) = 0;
    /// It must be walked.
    virtual void end(const Visit& visit) = 0;
    /// Returns whether to go down. If so, `close` follows its parts.
    virtual bool open(const Visit& /*visit*/) { return true; }
    virtual void close() {}

    bool done = false;  ///< Ends the descent.
  };

  struct Fineness {
    double tolerance = 0.5;
    bool long_marks = true;    ///< A thin line may be one mark many pixels long.
    bool skip_copies = false;  ///< A piece is not opened where the same one lay before.
  };

  Descent(std::vector<Side> sides, const Job& job);

  void run(Fineness fineness, Visitor& visitor);

  std::size_t side_count() const { return sides_.size(); }
  const Side& side(std::size_t index) const { return sides_[index]; }
  const Ink& ink(const Visit& visit, std::size_t side) const {
    return (*sides_[side].outline)[visit.branch.links[side].placement.piece].ink;
  }

  /// The frame of the branch on one side.
  Frame frame(const Visit& visit, std::size_t side) const;
  /// The mark that stands for it there.
  Mark mark(const Visit& visit, std::size_t side) const;

 private:
  struct Level {
    Frames frames;
    const Branch* next;
    const Branch* end;
  };
  using FinePoses = std::array<FinePose, kMostSides>;

  Link link(std::size_t side, const Placement& placement) const;
  const std::vector<Branch>& branches(const Frames& frames);
  Glimpse glimpse(const Visit& visit, std::size_t side) const;
  bool is_fine_enough(const Visit& visit, const Fineness& fineness) const;
  bool is_copy(const Frames& frames, const Visit& visit, double tolerance);
  void enter(const Visit& visit, const Fineness& fineness, Visitor& visitor);

  std::vector<Side> sides_;
  const Job& job_;
  std::unordered_map<std::uint64_t, std::vector<Branch>> branches_;
  std::vector<Level> levels_;
  /// For the top levels, whose pieces are so large that doubles would misplace their parts.
  std::vector<FinePoses> fine_;
  std::unordered_set<std::uint64_t> opened_;
};

}  // namespace frond::turtle
