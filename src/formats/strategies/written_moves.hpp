// The three forms in which files give the moves of a strategy.
#pragma once

#include "formats/json/document.hpp"
#include "formats/strategies/strategy_builder.hpp"

namespace winmp {

// [vertex id, memory state]
Pair read_pair(const JsonValue& json, const ModelNames& names);

// A result's "moves".
void read_json_moves(const JsonValue& moves, const ModelNames& names, StrategyBuilder& builder);

// {vertex: choice}, {vertex: {choice: probability}}, or a list with a choice for each vertex. Where
// there is nothing to choose, it need say nothing. Returns the vertices that it names.
std::vector<Pair> read_plain_policy(const JsonValue& policy, ModelNames& names,
                                    StrategyBuilder& builder);

// What the CSV export writes, also after a spreadsheet has saved it again.
void read_csv_moves(std::string_view text, const ModelNames& names, StrategyBuilder& builder);

}  // namespace winmp
