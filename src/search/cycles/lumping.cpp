#include "search/cycles/lumping.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "model/tuple_set.hpp"
#include "window/polling.hpp"

namespace winmp {
namespace {

// Of refining a partition, in visits of a choice.
constexpr double kMostRefining = 3e6;

// By choice: a number shared by those that pay the same of all that the problem reads.
std::vector<int> pay_kinds(const Problem& problem, const Region& region) {
  std::vector<int> read = problem.eval.variables();
  for (const Requirement& requirement : problem.requirements) {
    for (const int payoff : requirement.measure.variables()) read.push_back(payoff);
  }
  std::vector<const Payoff*> parts;
  for (const int payoff : std::set<int>(read.begin(), read.end())) {
    const Payoff& own = problem.mdp.payoffs[payoff];
    for (const int i : own.parts()) parts.push_back(&own.part(i));
  }
  TupleSet<Sum> pays(parts.size());
  std::vector<Sum> pay(parts.size());
  std::vector<int> kinds;
  for (const int row : region.pay_rows()) {
    for (std::size_t i = 0; i < parts.size(); ++i) pay[i] = parts[i]->units[row];
    kinds.push_back(pays.insert(pay));
    poll_after(20 + 5 * parts.size());
  }
  return kinds;
}

// Classes are numbered as they come.
std::optional<std::vector<int>> bisimilar_classes(const Arena& arena,
                                                  const std::vector<int>& kind) {
  std::vector<int> classes(arena.vertex_count());
  std::size_t count = 1;
  for (double work = arena.choice_count(); work < kMostRefining; work += arena.choice_count()) {
    std::map<std::vector<std::pair<int, int>>, int> signatures;
    std::vector<int> finer;
    for (const int v : arena.vertices()) {
      std::vector<std::pair<int, int>> steps;
      for (const int c : arena.choices(v)) steps.emplace_back(kind[c], classes[arena.target[c]]);
      std::sort(steps.begin(), steps.end());
      steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
      poll_after(100 * steps.size());
      finer.push_back(signatures.emplace(std::move(steps), signatures.size()).first->second);
      if (2 * signatures.size() > classes.size()) return {};
    }
    classes = std::move(finer);
    if (std::exchange(count, signatures.size()) == signatures.size()) return classes;
  }
  return {};
}

}  // namespace

std::optional<Lumping> Lumping::of(const Problem& problem, const Region& whole) {
  if (problem.decomposition) return {};
  const Arena& arena = whole.arena;
  const std::vector<int> kind = pay_kinds(problem, whole);
  const std::optional<std::vector<int>> classes = bisimilar_classes(arena, kind);
  if (!classes) return {};
  Lumping result;
  Region& own = result.region_;
  TupleSet<int> choices(3);
  for (const int v : arena.vertices()) {
    for (const int c : arena.choices(v)) {
      const int to = (*classes)[arena.target[c]];
      result.image_.push_back(choices.insert(std::array{(*classes)[v], kind[c], to}));
      if (result.image_.back() < own.arena.choice_count()) continue;
      own.arena.add_outcome(to, 1, arena.own_row(c));
      own.arena.end_choice();
      own.choice.push_back(whole.choice[c]);
    }
    if ((*classes)[v] < own.arena.vertex_count()) continue;
    own.arena.end_vertex();
    own.vertex.push_back(whole.vertex[v]);
    result.example_.push_back(v);
  }
  return result;
}

Cycle Lumping::lift(const Arena& whole, const Cycle& cycle) const {
  Cycle walk;
  std::map<int, std::ptrdiff_t> lap_from;  // by vertex: where in the walk a lap began there
  int v = example_[region_.arena.target[cycle.back()]];
  while (lap_from.emplace(v, std::ssize(walk)).second) {
    for (const int wanted : cycle) {
      int c = whole.first_choice[v];
      while (image_[c] != wanted) ++c;
      walk.push_back(c);
      v = whole.target[c];
    }
  }
  return {walk.begin() + lap_from[v], walk.end()};
}

}  // namespace winmp
