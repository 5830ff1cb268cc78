#include "app/history.h"

#include <algorithm>

#include "app/text_motion.h"

namespace frond::app {
namespace {

constexpr std::size_t kMostSteps = 10'000;
constexpr std::size_t kMostBytes = std::size_t{256} << 20;

/// One splice with the effect of `first` and then `second`. `text` is what stood between the two.
Splice joined(const Splice& first, const Splice& second, std::string_view text) {
  const std::size_t from = std::min(first.at, second.at);
  const std::size_t to = std::max(first.at + first.inserted.size(), second.at + second.removed.size());
  std::string before(text.substr(from, to - from));
  std::string after = before;
  before.replace(first.at - from, first.inserted.size(), first.removed);
  after.replace(second.at - from, second.removed.size(), second.inserted);
  return {from, std::move(before), std::move(after)};
}

}  // namespace

Splice difference(std::string_view before, std::string_view after) {
  const std::size_t shorter = std::min(before.size(), after.size());
  std::size_t head = 0;
  while (head < shorter && before[head] == after[head]) ++head;
  while (head > 0 && (inside_character(before, head) || inside_character(after, head))) --head;
  std::size_t tail = 0;
  while (head + tail < shorter && before[before.size() - 1 - tail] == after[after.size() - 1 - tail]) ++tail;
  while (tail > 0 && inside_character(before, before.size() - tail)) --tail;
  return {head, std::string(before.substr(head, before.size() - head - tail)),
          std::string(after.substr(head, after.size() - head - tail))};
}

void History::record(std::string_view text, Splice splice, std::string_view gesture) {
  undone_.clear();
  if (!gesture.empty() && gesture == gesture_) {
    splice = joined(done_.back(), splice, text);
    done_.pop_back();
  }
  // A drag that ends where it began leaves nothing to undo.
  if (splice.removed == splice.inserted) return end_gesture();
  done_.push_back(std::move(splice));
  gesture_ = gesture;
  forget_oldest();
}

std::optional<Splice> History::undo() {
  end_gesture();
  if (done_.empty()) return std::nullopt;
  undone_.push_back(std::move(done_.back()));
  done_.pop_back();
  return undone_.back().inverse();
}

std::optional<Splice> History::redo() {
  end_gesture();
  if (undone_.empty()) return std::nullopt;
  done_.push_back(std::move(undone_.back()));
  undone_.pop_back();
  return done_.back();
}

void History::forget_oldest() {
  std::size_t kept = 0;
  std::size_t bytes = 0;
  for (auto step = done_.rbegin(); step != done_.rend() && kept < kMostSteps && bytes < kMostBytes; ++step) {
    bytes += step->removed.size() + step->inserted.size();
    ++kept;
  }
  done_.erase(done_.begin(), done_.end() - static_cast<std::ptrdiff_t>(kept));
}

}  // namespace frond::app
