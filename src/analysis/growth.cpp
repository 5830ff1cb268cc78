#include "analysis/growth.h"

#include <algorithm>
#include <set>

#include "analysis/matrix.h"
#include "analysis/system.h"

namespace frond::analysis {
namespace {

using expand::Letter;

/// The kind of each letter.
using Partition = std::vector<std::uint32_t>;

/// Substitutions of which a stage may use any.
using Stage = std::vector<const Substitution*>;

Census census_of(const Letters& word, const Partition& kinds) {
  Census census;
  for (const Letter letter : word) ++census[kinds[letter]];
  return census;
}

std::set<Census> outcomes(Letter letter, const Stage& stage, const Partition& kinds, Effort& effort) {
  std::set<Census> all;
  for (const Substitution* substitution : stage) {
    for (const Letters& option : (*substitution)[letter]) {
      effort.spend(option.size() + Effort::kPerWord);
      all.insert(census_of(option, kinds));
    }
  }
  return all;
}

/// Letters are of one kind where no count can tell them apart. Many choices are then no choice at all:
/// between `F[+F]` and `F[-F]`, say.
Partition kinds_of(const System& system, const std::vector<Stage>& stages, Effort& effort) {
  Partition kinds(system.size);
  const auto has_choice = [&](Letter letter) {
    return std::any_of(stages.begin(), stages.end(), [&](const Stage& stage) {
      return stage.size() > 1 || (*stage[0])[letter].size() > 1;
    });
  };
  if (std::none_of(system.letters.begin(), system.letters.end(), has_choice)) {
    for (const Letter letter : system.letters) kinds[letter] = letter;
    return kinds;
  }
  for (std::size_t count = 1;;) {
    std::map<std::vector<std::set<Census>>, std::uint32_t> behaviours;
    Partition finer(system.size);
    for (const Letter letter : system.letters) {
      std::vector<std::set<Census>> behaviour;
      behaviour.reserve(stages.size());
      for (const Stage& stage : stages) behaviour.push_back(outcomes(letter, stage, kinds, effort));
      finer[letter] = behaviours.try_emplace(std::move(behaviour), behaviours.size()).first->second;
    }
    if (std::exchange(count, behaviours.size()) == behaviours.size()) return kinds;
    kinds = std::move(finer);
  }
}

/// For each kind, the most that any of the censuses has, or else the least.
Census extreme(const std::set<Census>& all, bool most) {
  Census result = *all.begin();
  for (const Census& census : all) {
    if (most) {
      for (const auto& [kind, count] : census) result[kind] = std::max(result[kind], count);
      continue;
    }
    std::erase_if(result, [&](const auto& entry) { return !census.contains(entry.first); });
    for (auto& [kind, count] : result) count = std::min(count, census.at(kind));
  }
  return result;
}

/// A system's counts, were every choice to give the most of each kind at once, or else the least.
class Extreme {
 public:
  Extreme(const System& system, const Partition& kinds, bool most, Effort& effort)
      : system_(system),
        kinds_(kinds),
        most_(most),
        effort_(effort),
        decompose_(matrix_of({&system.decompose})) {}

  Growth growth(const Letters& axiom, const Stage& final_stage) {
    Census census = decomposed(census_of(axiom, kinds_));
    std::map<std::size_t, Matrix> steps;
    for (std::size_t state = 0; state < system_.control.last_state(); ++state) {
      const std::size_t table = system_.control.tables(state)[0];
      if (!steps.contains(table)) steps[table] = step_of({&system_.tables[table]});
      census = times(census, steps[table], effort_);
      for (auto& entry : census) entry.second = 1;  // Only which kinds are there matters.
    }
    return growth_under(step_of(final_stage), census, effort_);
  }

 private:
  Matrix matrix_of(const Stage& stage) const {
    Matrix matrix(system_.size);
    for (const Letter letter : system_.letters) {
      matrix[kinds_[letter]] = extreme(outcomes(letter, stage, kinds_, effort_), most_);
    }
    return matrix;
  }

  Census decomposed(Census census) const {
    for (int round = 0; round < system_.rounds; ++round) {
      Census next = times(census, decompose_, effort_);
      if (next == census) break;
      census = std::move(next);
    }
    return census;
  }

  Matrix step_of(const Stage& stage) const {
    Matrix matrix = matrix_of(stage);
    for (Census& row : matrix) row = decomposed(std::move(row));
    return matrix;
  }

  const System& system_;
  const Partition& kinds_;
  bool most_;
  Effort& effort_;
  Matrix decompose_;
};

}  // namespace

std::pair<Growth, Growth> growth_bounds(const System& system, Effort& effort) {
  Stage final_stage;
  for (const std::size_t table : system.control.tables(system.control.last_state())) {
    final_stage.push_back(&system.tables[table]);
  }
  std::vector<Stage> stages{final_stage, {&system.decompose}};
  for (const Substitution& table : system.tables) {
    if (!table.empty() && system.control.last_state() > 0) stages.push_back({&table});
  }
  const Partition kinds = kinds_of(system, stages, effort);
  Extreme least(system, kinds, false, effort);
  Extreme most(system, kinds, true, effort);
  std::set<Growth> all;
  for (const Letters& axiom : system.axioms) {
    all.insert({least.growth(axiom, final_stage), most.growth(axiom, final_stage)});
  }
  return {*all.begin(), *all.rbegin()};
}

}  // namespace frond::analysis
