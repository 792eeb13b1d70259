#include "formats/strategies/written_moves.hpp"

#include <climits>

#include "formats/tables/cell_numbers.hpp"
#include "formats/tables/header.hpp"
#include "formats/text.hpp"
#include "settings/option_table.hpp"

namespace winmp {
namespace {

void add_plain_choice(const ModelNames& names, int vertex, int choice, double probability,
                      std::size_t offset, StrategyBuilder& builder) {
  const Mdp& mdp = names.mdp();
  for (const int o : mdp.arena.outcomes(choice)) {
    builder.add({{vertex, 0},
                 {mdp.arena.target[o], 0},
                 mdp.actions[choice],
                 probability * mdp.arena.probability[o],
                 mdp.arena.paying_row.empty()
                     ? std::vector<double>{}
                     : pay_of(names.payoffs(), pay_row(mdp.arena, choice, o)),
                 offset});
  }
}

}  // namespace

Pair read_pair(const JsonValue& json, const ModelNames& names) {
  const std::vector<JsonValue> parts = json.list("a pair");
  if (parts.size() != 2) json.fail("Write a pair as [vertex id, memory state].");
  return {parts[0].blame([&] { return names.vertex(parts[0].text("a vertex's id")); }),
          parts[1].whole("a memory state", 0, INT_MAX - 1)};
}

void read_json_moves(const JsonValue& moves, const ModelNames& names, StrategyBuilder& builder) {
  const std::vector<std::string> keys{"from", "to", "action", "p", "pay"};
  const std::string what = "a move";
  if (!moves.first()) moves.fail("The strategy has no moves. Add those of each pair.");
  for (const JsonValue& json : moves.list("\"moves\"")) {
    json.allow_keys(keys, what);
    WrittenMove move{read_pair(json.require("from", what), names),
                     read_pair(json.require("to", what), names)};
    if (const auto action = json.find("action")) move.action = action->text("\"action\"");
    move.probability = json.require("p", what).real("\"p\" of a move");
    if (const auto pay = json.find("pay")) move.pay = pay->reals("\"pay\" of a move");
    move.offset = json.offset();
    builder.add(std::move(move));
  }
}

std::vector<Pair> read_plain_policy(const JsonValue& policy, ModelNames& names,
                                    StrategyBuilder& builder) {
  const Mdp& mdp = names.mdp();
  std::vector<std::pair<int, JsonValue>> rules;
  if (policy.is(JsonType::kList)) {
    for (const JsonValue& rule : policy.list("the policy")) {
      const std::string id = std::to_string(rules.size());
      rules.emplace_back(rule.blame([&] { return names.vertex(id); }), rule);
    }
  } else {
    for (const auto& member : policy.members("the policy")) {
      const JsonValue id = member.first;
      rules.emplace_back(id.blame([&] { return names.vertex(id.key()); }), member.second);
    }
  }
  std::vector<Pair> named;
  std::vector<bool> has_rule(mdp.vertices.size());
  for (const auto& entry : rules) {
    const int v = entry.first;
    const JsonValue rule = entry.second;
    if (rule.is(JsonType::kNull) && mdp.arena.choices(v).size() > 1) continue;
    named.push_back({v, 0});
    if (rule.is(JsonType::kNull)) continue;
    has_rule[v] = true;
    const std::string what = "the choice at vertex " + quote(mdp.vertices[v].id);
    const auto add = [&](const JsonValue& name, double p) {
      const int choice = name.blame([&] { return names.choice(v, name.text(what)); });
      add_plain_choice(names, v, choice, p, rule.offset(), builder);
    };
    if (!rule.is(JsonType::kObject)) {
      add(rule, 1);
      continue;
    }
    for (const auto& [name, p] : rule.members(what)) add(name, p.real("a probability in " + what));
  }
  for (const int v : mdp.arena.vertices()) {
    if (has_rule[v] || mdp.arena.choices(v).size() > 1) continue;
    add_plain_choice(names, v, mdp.arena.first_choice[v], 1, policy.offset(), builder);
  }
  return named;
}

void read_csv_moves(std::string_view text, const ModelNames& names, StrategyBuilder& builder) {
  const std::optional<TableHeader> header = find_table_header(text);
  const auto column = [&](const std::string& name) -> std::optional<std::size_t> {
    for (std::size_t i = 0; header && i < header->row.fields().size(); ++i) {
      const std::string& own = header->row[i].text;
      if (name.starts_with("pay_") ? own == name : column_key(own) == column_key(name)) return i;
    }
    return std::nullopt;
  };
  std::vector<std::size_t> columns;
  for (const char* name :
       {"vertex", "memory", "action", "next_vertex", "next_memory", "probability"}) {
    if (!column(name)) {
      throw input_error(
          R"(This is no strategy. Give a result, a policy such as {"vertex": "action"}, or a table )"
          "with the columns vertex, memory, action, next_vertex, next_memory and probability.",
          {1});
    }
    columns.push_back(*column(name));
  }
  constexpr std::size_t kProbability = 5;  // The payoffs follow.
  for (const Payoff& payoff : names.payoffs()) {
    if (const auto found = column("pay_" + payoff.name)) columns.push_back(*found);
  }
  CellNumbers numbers(header->row.separator());
  for (CsvRows rows = header->row; rows.next();) {
    for (std::size_t i = kProbability; i < columns.size(); ++i)
      numbers.observe(rows[columns[i]].text);
  }
  for (CsvRows rows = header->row; rows.next();) {
    const auto cell = [&](std::size_t i) { return without_apostrophe(rows[columns[i]].text); };
    const auto pair = [&](std::size_t i) {
      const std::string memory = numbers.plain(cell(i + 1)).value_or(cell(i + 1));
      return Pair{names.vertex(cell(i)),
                  static_cast<int>(parse_whole(memory, "a memory state", 0, INT_MAX - 1))};
    };
    const auto real = [&](std::size_t i) {
      const std::optional<std::string> digits = numbers.plain(cell(i));
      if (!digits)
        throw input_error("Found " + quote(cell(i)) + " for a number. Write one such as 0.5.");
      return with_all_digits(*digits, *Number::parse(*digits));
    };
    try {
      WrittenMove move{pair(0), pair(3), cell(2), real(kProbability), {}, rows[0].offset};
      for (std::size_t i = kProbability + 1; i < columns.size(); ++i) move.pay.push_back(real(i));
      builder.add(std::move(move));
    } catch (const Error& error) {
      rows.fail(rows[0], error.what());
    }
  }
}

}  // namespace winmp
