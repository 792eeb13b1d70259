#include "formats/export/chain.hpp"

#include <map>
#include <vector>

#include "formats/imported/names.hpp"
#include "model/error.hpp"

namespace winmp {
namespace {

using std::to_string;

// A state is a pair together with the choice that it has drawn, which fixes what the step pays.
struct ChainState {
  int pair;
  int choice;
  std::map<int, double> next{};
};

// State 0 is the start. If that draws its choice at random, a state of its own does the drawing.
std::vector<ChainState> induced_chain(const Strategy& strategy) {
  std::vector<std::map<int, double>> choices(strategy.size());
  for (const int i : Range{0, strategy.size()}) {
    for (const Move& move : strategy.moves_of(i)) choices[i][move.choice] += move.probability;
  }
  std::vector<ChainState> states{{strategy.start, choices[strategy.start].begin()->first}};
  std::map<std::pair<int, int>, int> numbers;
  const bool draws = choices[strategy.start].size() > 1;
  if (!draws) numbers[{states[0].pair, states[0].choice}] = 0;
  const auto enter = [&](std::size_t from, int pair, double probability) {
    for (const auto& [choice, share] : choices[pair]) {
      const auto [found, fresh] =
          numbers.try_emplace({pair, choice}, static_cast<int>(states.size()));
      if (fresh) states.push_back({pair, choice});
      states[from].next[found->second] += probability * share;
    }
  };
  if (draws) enter(0, strategy.start, 1);
  for (std::size_t s = draws ? 1 : 0; s < states.size(); ++s) {
    for (const Move& move : strategy.moves_of(states[s].pair)) {
      if (move.choice == states[s].choice)
        enter(s, move.to, move.probability / choices[states[s].pair][move.choice]);
    }
  }
  return states;
}

std::string comment(const Mdp& mdp, Pair pair) {
  return "// " + quote(mdp.vertices[pair.vertex].id) + " / " + to_string(pair.memory) + "\n";
}

}  // namespace

std::string chain_as_prism(const Mdp& mdp, const Strategy& strategy) {
  const std::vector<ChainState> states = induced_chain(strategy);
  std::string text = "dtmc\n\nmodule strategy\n  s : [0.." +
                     to_string(std::max<std::size_t>(states.size() - 1, 1)) + "] init 0;\n";
  for (std::size_t s = 0; s < states.size(); ++s) {
    std::string updates;
    for (const auto& [to, p] : states[s].next)
      updates += (updates.empty() ? "" : " + ") + format_double(p) + ":(s'=" + to_string(to) + ")";
    text += "  [] s=" + to_string(s) + " -> " + updates + "; " +
            comment(mdp, strategy.pairs[states[s].pair]);
  }
  text += "endmodule\n";
  const std::vector<std::string> names = payoff_names_for(mdp.payoff_names());
  for (std::size_t i = 0; i < names.size(); ++i) {
    text += "\nrewards \"" + names[i] + "\"\n  false : 0;\n";
    for (std::size_t s = 0; s < states.size(); ++s) {
      if (mdp.payoffs[i].units[states[s].choice] != 0)
        text += "  s=" + to_string(s) + " : " + mdp.payoffs[i].text(states[s].choice) + ";\n";
    }
    text += "endrewards\n";
  }
  return text;
}

std::string chain_as_drn(const Mdp& mdp, const Strategy& strategy) {
  const std::vector<ChainState> states = induced_chain(strategy);
  std::string text = "@type: DTMC\n@parameters\n\n@reward_models\n";
  for (const std::string& name : payoff_names_for(mdp.payoff_names())) text += name + " ";
  text += "\n@nr_states\n" + to_string(states.size()) + "\n@nr_choices\n" +
          to_string(states.size()) + "\n@model\n";
  for (std::size_t s = 0; s < states.size(); ++s) {
    std::string rewards;
    for (const Payoff& payoff : mdp.payoffs)
      rewards += (rewards.empty() ? " [" : ", ") + payoff.text(states[s].choice);
    text += "state " + to_string(s) + rewards + (rewards.empty() ? "" : "]") +
            (s == 0 ? " init\n" : "\n") + comment(mdp, strategy.pairs[states[s].pair]) +
            "\taction 0\n";
    for (const auto& [to, p] : states[s].next)
      text += "\t\t" + to_string(to) + " : " + format_double(p) + "\n";
  }
  return text;
}

}  // namespace winmp
