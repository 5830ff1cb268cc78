#include "expand/rewrite.h"

#include <cstring>

namespace frond::expand {
namespace {

/// The hot loop takes this many modules between checks for room.
constexpr std::size_t kBatch = 512;

/// Rewrites through the shortcuts of a rule set, and asks a `Matcher` where a letter has none.
class Rewriter {
 public:
  Rewriter(const Rewriting& how, const Word& word, Word& out)
      : stage_(how.stage),
        set_(*how.stage.rules),
        tables_(how.program.tables()),
        context_(how.context),
        word_(word),
        out_(out),
        matcher_(how.program, how.stage, word, how.context),
        keys_(how.keep_keys && !word.keys.empty()),
        extras_(keys_ || !word.lineage.empty()) {}

  bool run(Range range) {
    const bool draws = !word_.keys.empty();
    for (Cursor at = range.begin; at.place < range.end;) {
      if (set_.shortcuts[word_.letters[at.place]].kind == Shortcut::Kind::general) {
        general(at);
        continue;
      }
      const std::size_t end = std::min(range.end, at.place + kBatch);
      at.place = extras_ ? (draws ? quick<true, true>(at.place, end) : quick<false, true>(at.place, end))
                         : (draws ? quick<true, false>(at.place, end) : quick<false, false>(at.place, end));
    }
    return matched_ || matcher_.matched();
  }

 private:
  /// Stops at the first letter without a shortcut. Chance and staying take no branch here, since
  /// the processor could not foresee it.
  template <bool Draws, bool Extras>
  std::size_t quick(std::size_t place, std::size_t end) {
    const Letter* letters = word_.letters.data();
    const std::uint64_t* keys = word_.keys.data();
    const Shortcut* shortcuts = set_.shortcuts.data();
    const Outcome* outcomes = set_.outcomes.data();
    const std::uint64_t salt = stage_.salt;
    Letter* next = out_.letters.room((end - place) * Outcome::kLongest);
    bool matched = false;
    for (; place < end; ++place) {
      const Shortcut& shortcut = shortcuts[letters[place]];
      std::size_t index = shortcut.first;
      if (shortcut.kind != Shortcut::Kind::drawn) {
        if (shortcut.kind == Shortcut::Kind::general) break;
        index = by_neighbours(shortcut, place);
        matched |= outcomes[index].production != Outcome::kStays;
      } else {
        matched |= shortcut.has_rules;
        if constexpr (Draws) {
          const std::uint64_t draw = draw_for(keys[place], salt) >> 32;
          for (const std::uint64_t threshold : shortcut.thresholds) index += draw >= threshold ? 1 : 0;
        }
      }
      const Outcome& outcome = outcomes[index];
      std::memcpy(next, outcome.letters.data(), sizeof outcome.letters);
      next += outcome.size;
      if constexpr (Extras) {
        add_extras(outcome.production == Outcome::kStays ? nullptr : &set_.productions[outcome.production],
                   place);
      }
    }
    out_.letters.resize(next - out_.letters.data());
    matched_ |= matched;
    return place;
  }

  std::size_t by_neighbours(const Shortcut& shortcut, std::size_t place) const {
    const auto class_of = [&](Letter letter) { return letter == kNoLetter ? 0 : set_.context_class[letter]; };
    const std::size_t left = shortcut.looks_left ? class_of(context_->letter_before(place)) : 0;
    const std::size_t right = shortcut.looks_right ? class_of(context_->letter_from(place + 1)) : 0;
    return set_.by_neighbours[shortcut.first + left * set_.context_classes + right];
  }

  void general(Cursor& at) {
    const Letter letter = word_.letters[at.place];
    const Production* production = set_.has_rules(letter) ? matcher_.choose(at) : nullptr;
    if (extras_) add_extras(production, at.place);
    if (production == nullptr) {
      out_.letters.push_back(letter);
      for (std::uint32_t i = 0; i < tables_.stored[letter]; ++i) {
        out_.arguments.push_back(word_.arguments[at.argument++]);
      }
      ++at.place;
      return;
    }
    out_.letters.append(production->successor.letters);
    matcher_.add_arguments(*production, at, out_.arguments);
    for (const Letter replaced : production->predecessor) at.argument += tables_.stored[replaced];
    at.place += production->predecessor.size();
  }

  void add_extras(const Production* production, std::size_t place) {
    const std::size_t count = production != nullptr ? production->successor.letters.size() : 1;
    if (keys_) {
      std::uint64_t* keys = out_.keys.extend(count);
      if (count == 1) {
        keys[0] = word_.keys[place];
      } else {
        const std::uint64_t draw = draw_for(word_.keys[place], stage_.salt);
        for (std::size_t i = 0; i < count; ++i) keys[i] = child_key(draw, i);
      }
    }
    if (!word_.lineage.empty()) add_lineage(production, word_.lineage[place], count);
  }

  void add_lineage(const Production* production, Lineage parent, std::size_t count) {
    Lineage* children = out_.lineage.extend(count);
    if (stage_.kind == Stage::Kind::step) parent.rewritten = false;
    if (production == nullptr || stage_.kind == Stage::Kind::interpret) {
      std::fill_n(children, count, parent);
      return;
    }
    const Successor& successor = production->successor;
    for (std::size_t i = 0; i < count; ++i) {
      const std::uint32_t birth = successor.newborn[i] != 0 ? stage_.step : parent.birth;
      children[i] = {parent.ancestor, birth, production->id, successor.letters[i], true};
    }
  }

  Stage stage_;
  const RuleSet& set_;
  const Tables& tables_;
  const Context* context_;
  const Word& word_;
  Word& out_;
  Matcher matcher_;
  bool keys_;
  bool extras_;
  bool matched_ = false;
};

}  // namespace

bool rewrite(const Rewriting& how, const Word& word, Range range, Word& out) {
  return Rewriter(how, word, out).run(range);
}

Cursor copy_range(const Tables& tables, const Word& word, Range range, Word& out) {
  const std::size_t first = range.begin.place;
  const std::size_t count = range.end - first;
  std::size_t arguments = 0;
  if (!word.arguments.empty()) {
    for (std::size_t place = first; place < range.end; ++place)
      arguments += tables.stored[word.letters[place]];
  }
  out.letters.append({word.letters.data() + first, count});
  out.arguments.append({word.arguments.data() + range.begin.argument, arguments});
  if (!word.keys.empty()) out.keys.append({word.keys.data() + first, count});
  if (!word.lineage.empty()) out.lineage.append({word.lineage.data() + first, count});
  return {range.end, range.begin.argument + arguments};
}

}  // namespace frond::expand
