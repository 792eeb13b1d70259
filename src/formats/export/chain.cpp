// The Markov chain that a strategy induces, for PRISM and for Storm, with the payoffs as state
// rewards.
#include <map>
#include <vector>

#include "formats/building/names.hpp"
#include "formats/export/export.hpp"
#include "formats/prism/shift.hpp"

namespace winmp {
namespace {

using std::to_string;

// A choice and the row that it pays. Drawing them on arrival fixes what the next step pays.
using Draw = std::pair<int, int>;

Draw draw_of(const Move& move) { return {move.choice, move.pay_row()}; }

struct ChainState {
  int pair;
  Draw draw;
  std::map<int, double> next{};

  [[nodiscard]] int pay_row() const { return draw.second; }
};

// State 0 is the start. If that draws at random, a state of its own does the drawing.
std::vector<ChainState> induced_chain(const Strategy& strategy) {
  std::vector<std::map<Draw, double>> draws(strategy.size());
  for (const int i : Range{0, strategy.size()}) {
    for (const Move& move : strategy.moves_of(i)) draws[i][draw_of(move)] += move.probability;
  }
  std::vector<ChainState> states{{strategy.start, draws[strategy.start].begin()->first}};
  std::map<std::pair<int, Draw>, int> numbers;
  const bool is_random = draws[strategy.start].size() > 1;
  if (!is_random) numbers[{states[0].pair, states[0].draw}] = 0;
  const auto enter = [&](std::size_t from, int pair, double probability) {
    for (const auto& [draw, share] : draws[pair]) {
      const auto [found, fresh] =
          numbers.try_emplace({pair, draw}, static_cast<int>(states.size()));
      if (fresh) states.push_back({pair, draw});
      states[from].next[found->second] += probability * share;
    }
  };
  if (is_random) enter(0, strategy.start, 1);
  for (std::size_t s = is_random ? 1 : 0; s < states.size(); ++s) {
    for (const Move& move : strategy.moves_of(states[s].pair)) {
      if (draw_of(move) == states[s].draw)
        enter(s, move.to, move.probability / draws[states[s].pair][draw_of(move)]);
    }
  }
  return states;
}

// `remarks` gets a comment on those that had to change.
std::vector<std::string> reward_names(const Mdp& mdp, std::string& remarks) {
  std::vector<PayoffSource> sources;
  for (const Payoff& payoff : mdp.payoffs) sources.push_back({payoff.name});
  std::vector<Warning> warnings;
  std::vector<std::string> names = payoff_names_for(sources, warnings);
  for (const Warning& warning : warnings) remarks += "// " + warning.message + '\n';
  return names;
}

std::string pair_comment(const Mdp& mdp, Pair pair) {
  return "// " + quote(mdp.vertices[pair.vertex].id) + " / " + to_string(pair.memory) + "\n";
}

// PRISM's whole numbers have 32 bits.
std::string prism_number(const std::string& text) {
  if (const std::size_t slash = text.find('/'); slash != text.npos)
    return prism_number(text.substr(0, slash)) + '/' + prism_number(text.substr(slash + 1));
  return text.size() > 9 && text.find_first_of(".e") == text.npos ? text + ".0" : text;
}

std::string prism_rewards(const Payoff& payoff, const std::string& name,
                          const std::vector<ChainState>& states) {
  int lowest = states[0].pay_row();
  for (const ChainState& state : states) {
    if (payoff.value(state.pay_row()) < payoff.value(lowest)) lowest = state.pay_row();
  }
  std::string text = "\n";
  std::string shift;
  if (payoff.value(lowest) < 0) {
    const std::string amount = prism_number(payoff.text(lowest).substr(1));
    shift = std::string(prism::kShiftPrefix) + name;
    text += "// PRISM takes no negative rewards, so " + name + " is shifted up by " + amount +
            " in every step. Subtract that from its means.\nconst double " + shift + " = " +
            amount + ";\n";
  }
  text += "rewards \"" + name + "\"\n  false : 0;\n";
  for (std::size_t s = 0; s < states.size(); ++s) {
    const double pay = payoff.value(states[s].pay_row());
    if (pay == 0 && shift.empty()) continue;
    const std::string size = prism_number(payoff.text(states[s].pay_row()).substr(pay < 0 ? 1 : 0));
    text += "  s=" + to_string(s) + " : " +
            (shift.empty() ? "" : shift + (pay < 0 ? " - " : " + ")) + size + ";\n";
  }
  return text + "endrewards\n";
}

std::string write_prism_chain(const LoadedModel& model, const AnyStrategy& strategy) {
  const Mdp& mdp = model.problem.mdp;
  const std::vector<ChainState> states = induced_chain(strategy.moves);
  std::string text;
  const std::vector<std::string> names = reward_names(mdp, text);
  text += "dtmc\n\nmodule strategy\n  s : [0.." +
          to_string(std::max<std::size_t>(states.size() - 1, 1)) + "] init 0;\n";
  for (std::size_t s = 0; s < states.size(); ++s) {
    std::string updates;
    for (const auto& [to, p] : states[s].next)
      updates += (updates.empty() ? "" : " + ") + format_double(p) + ":(s'=" + to_string(to) + ")";
    text += "  [] s=" + to_string(s) + " -> " + updates + "; " +
            pair_comment(mdp, strategy.moves.pairs[states[s].pair]);
  }
  text += "endmodule\n";
  for (std::size_t i = 0; i < names.size(); ++i)
    text += prism_rewards(mdp.payoffs[i], names[i], states);
  return text;
}

std::string write_drn_chain(const LoadedModel& model, const AnyStrategy& strategy) {
  const Mdp& mdp = model.problem.mdp;
  const std::vector<ChainState> states = induced_chain(strategy.moves);
  std::string text;
  const std::vector<std::string> names = reward_names(mdp, text);
  text += "@type: DTMC\n@parameters\n\n@reward_models\n";
  for (const std::string& name : names) text += name + " ";
  text += "\n@nr_states\n" + to_string(states.size()) + "\n@nr_choices\n" +
          to_string(states.size()) + "\n@model\n";
  for (std::size_t s = 0; s < states.size(); ++s) {
    std::string rewards;
    for (const Payoff& payoff : mdp.payoffs)
      rewards += (rewards.empty() ? " [" : ", ") + payoff.text(states[s].pay_row());
    text += "state " + to_string(s) + rewards + (rewards.empty() ? "" : "]") +
            (s == 0 ? " init\n" : "\n") + pair_comment(mdp, strategy.moves.pairs[states[s].pair]) +
            "\taction 0\n";
    for (const auto& [to, p] : states[s].next)
      text += "\t\t" + to_string(to) + " : " + format_double(p) + "\n";
  }
  return text;
}

}  // namespace

Exporter prism_exporter() {
  return {"prism", "Markov chain for PRISM", {".pm", ".prism", ".nm"}, "text/plain",
          false,   write_prism_chain};
}

Exporter drn_exporter() {
  return {"drn", "Markov chain for Storm", {".drn"}, "text/plain", false, write_drn_chain};
}

}  // namespace winmp
