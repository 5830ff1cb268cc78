#include "expand/source.h"

namespace frond::expand {
namespace {

/// A block is rewritten this many modules at a time. Small, so that the parts of a slowly growing
/// word that have stopped changing soon fall out and are not copied again.
constexpr std::size_t kBlockModules = 512;

/// How far a worker may grow one module.
constexpr double kMostGrowth = 4096;

class Cascade final : public Source {
 public:
  Cascade(const Program& program, const Schedule& schedule, Word axiom, Ending ending, const Job& job)
      : program_(program),
        schedule_(schedule),
        ending_(ending),
        job_(job),
        tail_(bounded_tail(program, schedule, kMostGrowth)),
        level_lengths_(std::min<std::int64_t>(schedule.end() + 1, kMaxDepth + 1)) {
    push({std::move(axiom), 0, {}, 1});
  }

  bool next(Piece& piece) override {
    while (!blocks_.empty() && blocks_.back().stage < tail_.first_stage) deepen();
    if (blocks_.empty()) return false;
    piece.word.clear();
    piece.stage = blocks_.back().stage;
    // Neighbouring blocks of one stage go together, so that chunks come out full.
    double size = 0;
    while (size < kChunkSymbols && !blocks_.empty() && blocks_.back().stage == piece.stage) {
      Block& block = blocks_.back();
      std::size_t end = block.next.place;
      while (size < kChunkSymbols && end < block.word.size()) size += tail_.most[block.word.letters[end++]];
      done_ += block.share * static_cast<double>(end - block.next.place);
      block.next = copy_range(program_.tables(), block.word, {block.next, end}, piece.word);
      drop_if_spent();
    }
    piece.done = done_;
    return true;
  }

  void finish(Piece& piece) const override {
    piece.longest = 0;
    for (std::int64_t index = piece.stage; index < schedule_.end();) {
      piece.longest = std::max(piece.longest, piece.word.size());
      piece.scratch.clear();
      index = apply(index, piece.word, {{}, piece.word.size()}, piece.scratch);
      std::swap(piece.word, piece.scratch);
    }
  }

 private:
  /// Part of the word before `stage`, of which the modules from `next` on are still to do.
  struct Block {
    Word word;
    std::int64_t stage;
    Cursor next;
    double share;  ///< Of the whole work, for each of its modules.
  };

  /// Returns the stage that comes next for `out`.
  std::int64_t apply(std::int64_t index, const Word& word, Range range, Word& out) const {
    Rewriting how{program_, schedule_.at(index)};
    if (index + 1 == schedule_.end()) ending_.apply_to(how);
    return rewrite(how, word, range, out) ? index + 1 : schedule_.after_no_match(index, out);
  }

  void deepen() {
    job_.check_stop();
    Block& block = blocks_.back();
    const std::size_t longest = schedule_.at(block.stage).rules->longest_successor;
    const std::size_t count = std::min(std::clamp<std::size_t>(4 * kChunkSymbols / longest, 1, kBlockModules),
                                       block.word.size() - block.next.place);
    const Range range{block.next, block.next.place + count};
    Block deeper{.share = block.share * static_cast<double>(count)};
    deeper.stage = apply(block.stage, block.word, range, deeper.word);
    for (; block.next.place < range.end; ++block.next.place) {
      block.next.argument += program_.tables().stored[block.word.letters[block.next.place]];
    }
    drop_if_spent();
    push(std::move(deeper));
  }

  void push(Block block) {
    if (block.word.letters.empty()) {
      done_ += block.share;
      return;
    }
    // A word on the way can be endless even where the last one is short.
    if (block.stage < std::ssize(level_lengths_)) {
      job_.check_symbols(level_lengths_[block.stage] += block.word.size());
    }
    job_.check_memory(bytes_ += block.word.bytes());
    block.share /= static_cast<double>(block.word.size());
    blocks_.push_back(std::move(block));
  }

  void drop_if_spent() {
    if (blocks_.back().next.place < blocks_.back().word.size()) return;
    bytes_ -= blocks_.back().word.bytes();
    blocks_.pop_back();
  }

  const Program& program_;
  Schedule schedule_;
  Ending ending_;
  const Job& job_;
  Tail tail_;
  std::vector<Block> blocks_;
  std::vector<std::uint64_t> level_lengths_;
  std::size_t bytes_ = 0;
  double done_ = 0;
};

}  // namespace

std::unique_ptr<Source> cascade(const Program& program, const Schedule& schedule, Word axiom, Ending ending,
                                const Job& job) {
  return std::make_unique<Cascade>(program, schedule, std::move(axiom), ending, job);
}

}  // namespace frond::expand
