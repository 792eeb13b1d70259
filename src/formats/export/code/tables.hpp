// A controller as named tables of constants, which each language spells in its own way and runs
// with a few dozen lines of its own. Vertices, choices and outcomes are numbered anew, and only
// those that the strategy can meet are there.
//
// Of both kinds:
//   START, DRAWS_START      the first vertex; whether it only draws one of several initial states
//   VERTICES, NAMES         the ids by vertex; the names of choices
//   VARIABLES, VALUES       their names; their values, [vertex * variables + variable]
//   PAYOFFS, PAYS           their names; distinct payments, [row * payoffs + payoff]
//   PAY_TOLERANCE           how far an observed pay may be off, relatively; a floor under its size
//   NAME, FIRST_OUTCOME     by choice: its name or -1; its outcomes, up to the next one's first
//   TARGET, PAY_ROW         by outcome
// Of a strategy of moves, which starts at START_PAIR:
//   FIRST_OPTION                                by pair
//   OPTION_CHOICE, OPTION_SHARE, FIRST_BRANCH   by option, whose branches are its choice's outcomes
//   FIRST_NEXT                                  by branch
//   NEXT_PAIR, NEXT_SHARE                       by next pair. Shares are running sums.
// Of a sliding controller, as in model/sliding.hpp:
//   PART, FIRST_CHOICE, FIRST_PAIR              by vertex
//   COST; PROBABILITY; BIAS                     by choice; by outcome; by pair
//   FIRST_TABLE                                 by part
//   LETTERS, LETTER_AT, FIRST_LAYER             by table; LETTER[LETTER_AT + outcome]
//   WIDTH, NEXT_AT, SCORE_AT                    by layer; NEXT[NEXT_AT + cell * letters + letter],
//                                               SCORE[SCORE_AT + pair * width + cell]
//   LAYERS                                      the number of them all
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "policy/run.hpp"
#include "settings/loaded_model.hpp"

namespace winmp {

struct CodeTable {
  using Wholes = std::vector<std::int64_t>;
  using Reals = std::vector<double>;
  using Strings = std::vector<std::string>;

  std::string name;
  std::variant<std::int64_t, Wholes, Reals, Strings> content;
};

std::vector<CodeTable> controller_tables(const LoadedModel& model, const AnyStrategy& strategy);

// How a language writes what is not a plain number.
struct Spelling {
  std::string infinity;
  std::string (*string)(std::string_view text);
};

// The items of a table that is no single number, with commas, in indented lines.
std::string table_items(const CodeTable& table, const Spelling& spelling);

// For languages whose lists stand in [ ]: "NAME = ...", between `before` and `after`, for each
// table.
std::string table_assignments(const std::vector<CodeTable>& tables, const Spelling& spelling,
                              const std::string& before, const std::string& after);

}  // namespace winmp
