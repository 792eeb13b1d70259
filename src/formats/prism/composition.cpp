#include "formats/prism/composition.hpp"

#include <algorithm>
#include <utility>

#include "model/limits.hpp"
#include "model/mdp.hpp"

namespace winmp::prism {
namespace {

using Teams = std::vector<std::vector<int>>;
// By action. An action that is blocked has no team, but is still in the alphabet.
using Behaviour = std::map<Name, Teams>;

void append(Teams& teams, const Teams& more) {
  teams.insert(teams.end(), more.begin(), more.end());
}

class Composer {
 public:
  Composer(const Syntax& syntax, const std::vector<Party>& parties)
      : syntax_(syntax), behaviours_(syntax.modules.size()) {
    for (const int m : Range{0, static_cast<int>(syntax.modules.size())}) {
      const Name name = syntax.modules[m].name;
      if (!unused_.emplace(name, m).second)
        syntax.fail(name, "There are two modules " + quote(name) + ". Rename one.");
    }
    for (const int p : Range{0, static_cast<int>(parties.size())})
      behaviours_[parties[p].module][parties[p].action].push_back({p});
  }

  Behaviour whole() && {
    Behaviour all;
    if (syntax_.systems.empty()) {
      for (const Behaviour& own : behaviours_) join(all, own, nullptr);
      return all;
    }
    // The block without a name is the model's, or else the first.
    for (const System& system : syntax_.systems) blocks_[system.name] = &system.process;
    all = of(*blocks_.extract(blocks_.contains({}) ? Name{} : syntax_.systems[0].name).mapped());
    if (!unused_.empty()) {
      const Name name = unused_.begin()->first;
      syntax_.fail(name, "The system block lacks the module " + quote(name) + ". Add it there.");
    }
    return all;
  }

 private:
  Teams product(const Teams& left, const Teams& right) {
    Teams teams;
    for (const std::vector<int>& first : left) {
      for (const std::vector<int>& second : right) {
        formed_ += first.size() + second.size();
        if (formed_ > limits::kPrismNodes)
          throw limit_error("The modules can synchronise in too many ways. Use fewer modules.");
        std::vector<int>& team = teams.emplace_back(first);
        team.insert(team.end(), second.begin(), second.end());
      }
    }
    return teams;
  }

  // The two synchronise on the `listed` actions, or without a list on those that both have.
  void join(Behaviour& left, Behaviour right, const std::map<Name, Name>* listed) {
    if (listed != nullptr) {
      for (const auto& entry : *listed) right.try_emplace(entry.first);
    }
    for (const auto& [action, teams] : right) {
      const bool together =
          listed != nullptr ? listed->contains(action) : !action.empty() && left.contains(action);
      if (together) left[action] = product(left[action], teams);
      if (!together) append(left[action], teams);
    }
  }

  Behaviour of(const Process& process) {
    if (++terms_ > 4 * limits::kPrismDepth)
      throw too_many(4 * limits::kPrismDepth, "terms in system blocks");
    if (process.module.starts_with('"')) {
      const auto block = blocks_.extract(process.module);
      if (!block)
        syntax_.fail(process.module,
                     "This is no system block, or is used twice. Name each block once.");
      return of(*block.mapped());
    }
    if (process.kind == Process::Kind::kModule) {
      const auto found = unused_.extract(process.module);
      if (!found) {
        syntax_.fail(process.module, quote(process.module) +
                                         " is no module, or is used twice. Name each module once.");
      }
      return behaviours_[found.mapped()];
    }
    Behaviour first = of(process.operands[0]);
    if (process.kind != Process::Kind::kRenamed) {
      join(first, of(process.operands[1]),
           process.kind == Process::Kind::kRestricted ? &process.actions : nullptr);
      return first;
    }
    Behaviour result;
    for (const auto& [action, teams] : first)
      append(result[renamed(process.actions, action)], teams);
    return result;
  }

  const Syntax& syntax_;
  std::vector<Behaviour> behaviours_;  // by module
  std::map<Name, int> unused_;
  std::map<Name, const Process*> blocks_;  // That are not used yet.
  int terms_ = 0;
  std::size_t formed_ = 0;  // The parties of all the teams so far.
};

}  // namespace

std::vector<Action> compose(const Syntax& syntax, const std::vector<Party>& parties) {
  std::vector<Action> actions;
  for (const auto& [action, teams] : Composer(syntax, parties).whole()) {
    for (const std::vector<int>& team : teams) actions.push_back({action, team});
  }
  std::stable_sort(actions.begin(), actions.end(),
                   [](const Action& a, const Action& b) { return a.parties[0] < b.parties[0]; });
  return actions;
}

}  // namespace winmp::prism
