#include "formats/export/export.hpp"

#include "formats/csv_text.hpp"
#include "formats/export/chain.hpp"
#include "model/error.hpp"

namespace winmp {
namespace {

using std::to_string;

std::string dot_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c == '&' ? "&amp;" : std::string(1, static_cast<unsigned char>(c) < 0x20 ? ' ' : c);
  }
  return escaped;
}

std::string dot(const Mdp& mdp, const Strategy& strategy) {
  std::string text = "digraph strategy {\n";
  for (const int i : Range{0, strategy.size()}) {
    const Pair pair = strategy.pairs[i];
    text += "  " + to_string(i) + " [label=\"" + dot_text(mdp.vertices[pair.vertex].id) + " / " +
            to_string(pair.memory) + (i == strategy.start ? "\", peripheries=2];\n" : "\"];\n");
    for (const Move& move : strategy.moves_of(i)) {
      const std::string& action = mdp.actions[move.choice];
      text += "  " + to_string(i) + " -> " + to_string(move.to) + " [label=\"" +
              (action.empty() ? "" : dot_text(action) + ": ") + format_double(move.probability) +
              "\"];\n";
    }
  }
  return text + "}\n";
}

std::string csv(const Mdp& mdp, const Strategy& strategy) {
  const auto cells = [&](int i) {
    return csv_text(mdp.vertices[strategy.pairs[i].vertex].id) + "," +
           to_string(strategy.pairs[i].memory) + ",";
  };
  std::string text = "vertex,memory,action,next_vertex,next_memory,probability\n";
  for (const int i : Range{0, strategy.size()}) {
    for (const Move& move : strategy.moves_of(i)) {
      text += cells(i) + csv_text(mdp.actions[move.choice]) + "," + cells(move.to) +
              format_double(move.probability) + "\n";
    }
  }
  return text;
}

}  // namespace

std::string export_strategy(const Mdp& mdp, const Strategy& strategy, std::string_view format) {
  if (format == "dot") return dot(mdp, strategy);
  if (format == "csv") return csv(mdp, strategy);
  if (format == "prism") return chain_as_prism(mdp, strategy);
  if (format == "drn") return chain_as_drn(mdp, strategy);
  throw input_error("Unknown export format " + quote(format) + ". " +
                    suggest(format, {"dot", "csv", "prism", "drn"}));
}

}  // namespace winmp
