#pragma once

#include <memory>

#include "expand/finale.h"
#include "expand/rewrite.h"
#include "expand/stream.h"

/// The three ways in which a word is cut into chunks. Where the cuts fall never depends on threads.
namespace frond::expand {

/// About how many symbols a chunk stands for. With its vertices, it stays in a core's own cache.
inline constexpr std::size_t kChunkSymbols = 16'384;
/// Folded symbols make a chunk so much less work that it must stand for more, to be worth handing on.
inline constexpr std::size_t kFoldedChunkSymbols = 4 * kChunkSymbols;

/// The work of one slot of a pipeline.
struct Piece {
  Word word;  ///< The chunk, once it is finished.
  Word scratch;
  Buffer<NodeId> nodes;
  std::int64_t stage = 0;
  Range range;
  double done = 0;          ///< The part of the whole word that ends with this chunk, roughly.
  std::size_t modules = 0;  ///< How many the chunk stands for.
  std::size_t longest = 0;  ///< The chunk was this long at some stage, though it may have shrunk since.
  bool matched = false;
};

class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Sets the next piece of work, or returns false. Called in turn, so it does little.
  virtual bool next(Piece& piece) = 0;
  /// Does that work. Called on all cores at once.
  virtual void finish(Piece& piece) const = 0;
};

/// How the last stages differ from the others.
struct Ending {
  const RuleSet* rules = nullptr;  ///< In place of the last stage's own.
  bool keep_keys = false;
  const Finale* finale = nullptr;

  void apply_to(Rewriting& how) const {
    if (rules != nullptr) how.stage.rules = rules;
    how.keep_keys = keep_keys;
  }
};

/// Goes depth first through a fold, as far as the symbols that the consumer takes folded.
std::unique_ptr<Source> unfold(const Program& program, const StreamOptions& options);

/// Goes depth first through the stages in blocks, and leaves the last stages of each to the workers.
/// For modules that do not depend on their neighbours.
std::unique_ptr<Source> cascade(const Program& program, const Schedule& schedule, const Word& axiom,
                                Ending ending, const Job& job);

/// One stage over a word that is held whole, or with no `how.stage.rules`, the word as it is.
std::unique_ptr<Source> level(const Rewriting& how, const Word& word);

}  // namespace frond::expand
