#include "formats/export/code/tables.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "formats/tolerances.hpp"
#include "policy/rules.hpp"
#include "policy/variables.hpp"

namespace winmp {
namespace {

using Wholes = CodeTable::Wholes;
using Reals = CodeTable::Reals;
using Strings = CodeTable::Strings;

constexpr std::size_t kLineWidth = 96;

class Tabulator {
 public:
  explicit Tabulator(const LoadedModel& model)
      : model_(model),
        mdp_(model.problem.mdp),
        own_vertex_(mdp_.vertices.size(), -1),
        own_choice_(mdp_.arena.choice_count(), -1) {}

  std::vector<CodeTable> of(const Strategy& strategy) && {
    for (const Pair pair : strategy.pairs) own_vertex_[pair.vertex] = 0;
    for (const Move& move : strategy.moves) own_choice_[move.choice] = 0;
    for (const int v : mdp_.arena.vertices()) {
      if (own_vertex_[v] == 0) number_vertex(v);
    }
    add_model(strategy.pairs[strategy.start].vertex);
    add_moves(strategy);
    return std::move(tables_);
  }

  std::vector<CodeTable> of(const SlidingController& controller) && {
    for (const SlidingController::Part& part : controller.parts) {
      for (const int c : part.choices) own_choice_[c] = 0;
      for (const int v : part.vertices) number_vertex(v);
    }
    add_model(controller.start);
    add_parts(controller);
    add_scores(controller);
    return std::move(tables_);
  }

 private:
  template <class Content>
  void add(const char* name, Content content) {
    tables_.push_back({name, std::move(content)});
  }

  void number_vertex(int v) {
    own_vertex_[v] = static_cast<int>(vertices_.size());
    vertices_.push_back(v);
    for (const int c : mdp_.arena.choices(v)) {
      if (own_choice_[c] == 0) own_choice_[c] = static_cast<int>(first_choice_.back()++);
    }
    first_choice_.push_back(first_choice_.back());
  }

  void add_model(int start) {
    const Arena& arena = mdp_.arena;
    const Valuations valuations(mdp_);
    Strings ids, variables, names;
    Wholes values, name, first_outcome{0}, target, row;
    Reals pays;
    std::map<std::string, int> known_names;
    std::map<Reals, int> known_pays;
    for (const Valuations::Variable& variable : valuations.variables())
      variables.push_back(variable.name);
    for (const int v : vertices_) {
      ids.push_back(mdp_.vertices[v].id);
      for (const int value : valuations.of(v)) values.push_back(value);
      values.resize(ids.size() * variables.size());
      for (const int c : arena.choices(v)) {
        if (own_choice_[c] < 0) continue;
        const std::optional<std::string> text = choice_name(mdp_, v, c);
        if (text && known_names.emplace(*text, names.size()).second) names.push_back(*text);
        name.push_back(text ? known_names[*text] : -1);
        for (const int o : arena.outcomes(c)) {
          const Reals pay = pay_of(model_.written_payoffs(), pay_row(arena, c, o));
          if (known_pays.emplace(pay, known_pays.size()).second)
            pays.insert(pays.end(), pay.begin(), pay.end());
          target.push_back(own_vertex_[arena.target[o]]);
          row.push_back(known_pays[pay]);
        }
        first_outcome.push_back(std::ssize(target));
      }
    }
    add("START", std::int64_t{own_vertex_[start]});
    add("DRAWS_START", std::int64_t{mdp_.vertices[start].id == kStartId});
    add("VERTICES", ids);
    add("NAMES", names);
    add("VARIABLES", variables);
    add("VALUES", values);
    add("PAYOFFS", mdp_.payoff_names());
    add("PAYS", pays);
    add("PAY_TOLERANCE", Reals{tolerance::kWrittenPay, tolerance::kObservedPayFloor});
    add("NAME", name);
    add("FIRST_OUTCOME", first_outcome);
    add("TARGET", target);
    add("PAY_ROW", row);
  }

  void add_moves(const Strategy& strategy) {
    const OutcomeIndex outcomes(mdp_.arena);
    Wholes first_option{0}, option_choice, first_branch, first_next{0}, next_pair;
    Reals option_share, next_share;
    for (const int pair : Range{0, strategy.size()}) {
      double chosen = 0;
      for (const RuleOption& option : rule_of(strategy, outcomes, pair)) {
        option_choice.push_back(own_choice_[option.choice]);
        option_share.push_back(chosen += option.probability);
        first_branch.push_back(std::ssize(first_next) - 1);
        auto after = option.after.begin();
        for (const int o : mdp_.arena.outcomes(option.choice)) {
          // An outcome has no move only where its probability underflows.
          if (after != option.after.end() && after->outcome == o) {
            double share = 0;
            for (const auto& [to, p] : after++->next_pair) {
              next_pair.push_back(to);
              next_share.push_back(share += p);
            }
          } else {
            target_of(option.choice, o) = -1;
          }
          first_next.push_back(std::ssize(next_pair));
        }
      }
      first_option.push_back(std::ssize(option_choice));
    }
    add("START_PAIR", std::int64_t{strategy.start});
    add("FIRST_OPTION", first_option);
    add("OPTION_CHOICE", option_choice);
    add("OPTION_SHARE", option_share);
    add("FIRST_BRANCH", first_branch);
    add("FIRST_NEXT", first_next);
    add("NEXT_PAIR", next_pair);
    add("NEXT_SHARE", next_share);
  }

  Wholes& wholes(std::string_view name) {
    const auto is_it = [&](const CodeTable& table) { return table.name == name; };
    return std::get<Wholes>(std::find_if(tables_.begin(), tables_.end(), is_it)->content);
  }

  std::int64_t& target_of(int choice, int outcome) {
    return wholes("TARGET")[wholes("FIRST_OUTCOME")[own_choice_[choice]] + outcome -
                            mdp_.arena.first_outcome[choice]];
  }

  void add_parts(const SlidingController& controller) {
    Wholes part_of, first_pair{0}, first_table{0};
    Reals cost, probability, bias;
    for (const SlidingController::Part& part : controller.parts) {
      for (std::size_t i = 0; i < part.vertices.size(); ++i) {
        part_of.push_back(std::ssize(first_table) - 1);
        first_pair.push_back(std::ssize(bias) + part.first_pair[i + 1]);
      }
      for (const int c : part.choices) {
        for (const int o : mdp_.arena.outcomes(c)) probability.push_back(mdp_.arena.probability[o]);
      }
      cost.insert(cost.end(), part.cost.begin(), part.cost.end());
      bias.insert(bias.end(), part.bias.begin(), part.bias.end());
      first_table.push_back(first_table.back() + std::ssize(part.tables));
    }
    Wholes first_choice{0};
    first_choice.insert(first_choice.end(), first_choice_.begin(), first_choice_.end() - 1);
    add("PART", part_of);
    add("FIRST_CHOICE", first_choice);
    add("FIRST_PAIR", first_pair);
    add("COST", cost);
    add("PROBABILITY", probability);
    add("BIAS", bias);
    add("FIRST_TABLE", first_table);
  }

  void add_scores(const SlidingController& controller) {
    Wholes letters, letter_at, letter, first_layer{0}, width, next_at, next, score_at;
    Reals score;
    std::int64_t outcomes = 0;  // Of the parts before.
    std::int64_t pairs = 0;
    for (const SlidingController::Part& part : controller.parts) {
      for (const SlidingController::Table& table : part.tables) {
        letters.push_back(table.letters);
        letter_at.push_back(std::ssize(letter) - outcomes);
        letter.insert(letter.end(), table.letter.begin(), table.letter.end());
        for (const SlidingController::Table::Layer& layer : table.layers) {
          width.push_back(layer.width);
          next_at.push_back(std::ssize(next));
          next.insert(next.end(), layer.next.begin(), layer.next.end());
          score_at.push_back(std::ssize(score) - pairs * layer.width);
          score.insert(score.end(), layer.score.begin(), layer.score.end());
        }
        first_layer.push_back(std::ssize(width));
      }
      for (const int c : part.choices) outcomes += mdp_.arena.outcomes(c).size();
      pairs += std::ssize(part.bias);
    }
    add("LAYERS", std::int64_t{std::ssize(width)});
    add("LETTERS", letters);
    add("LETTER_AT", letter_at);
    add("LETTER", letter);
    add("FIRST_LAYER", first_layer);
    add("WIDTH", width);
    add("NEXT_AT", next_at);
    add("NEXT", std::move(next));
    add("SCORE_AT", score_at);
    add("SCORE", std::move(score));
  }

  const LoadedModel& model_;
  const Mdp& mdp_;
  // By the MDP's numbers: -1 if it is left out. Until it is numbered, 0 marks what is kept.
  std::vector<int> own_vertex_, own_choice_;
  std::vector<int> vertices_;
  Wholes first_choice_{0};  // By own vertex: one past its last choice.
  std::vector<CodeTable> tables_;
};

// Digits alone would be a whole number, which may be too large for C, and is exact in Python.
std::string real_text(double x) {
  const std::string text = format_double(x + 0.0);
  return text.size() > 9 && text.find_first_of(".e") == text.npos ? text + ".0" : text;
}

}  // namespace

std::vector<CodeTable> controller_tables(const LoadedModel& model, const AnyStrategy& strategy) {
  return strategy.sliding ? Tabulator(model).of(*strategy.sliding)
                          : Tabulator(model).of(strategy.moves);
}

std::string table_items(const CodeTable& table, const Spelling& spelling) {
  std::string text;
  std::size_t column = kLineWidth;
  const auto add = [&](const std::string& item) {
    const bool breaks = column + item.size() >= kLineWidth;
    text += (breaks ? "\n    " : " ") + item + ',';
    column = (breaks ? 4 : column + 1) + item.size() + 1;
  };
  if (const auto* wholes = std::get_if<Wholes>(&table.content)) {
    for (const std::int64_t x : *wholes) add(std::to_string(x));
  } else if (const auto* reals = std::get_if<Reals>(&table.content)) {
    for (const double x : *reals) add(std::isfinite(x) ? real_text(x) : spelling.infinity);
  } else {
    for (const std::string& x : std::get<Strings>(table.content)) add(spelling.string(x));
  }
  return text.empty() ? text : text + '\n';
}

std::string table_assignments(const std::vector<CodeTable>& tables, const Spelling& spelling,
                              const std::string& before, const std::string& after) {
  std::string text;
  for (const CodeTable& table : tables) {
    const auto* const single = std::get_if<std::int64_t>(&table.content);
    text +=
        before + table.name + " = " +
        (single != nullptr ? std::to_string(*single) : '[' + table_items(table, spelling) + ']') +
        after + '\n';
  }
  return text;
}

}  // namespace winmp
