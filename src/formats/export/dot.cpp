// A strategy as a Graphviz graph.
#include "formats/export/export.hpp"
#include "formats/json/writer.hpp"
#include "formats/text.hpp"
#include "policy/steps.hpp"

namespace winmp {
namespace {

std::string dot_text(const std::string& text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c == '&' ? "&amp;" : std::string(1, c);
  }
  return escaped;
}

std::string write_dot(const LoadedModel& model, const AnyStrategy& any) {
  using std::to_string;
  const Mdp& mdp = model.problem.mdp;
  const Strategy& strategy = any.moves;
  std::string text = "digraph strategy {\n";
  for (const int i : Range{0, strategy.size()}) {
    const Pair pair = strategy.pairs[i];
    text += "  " + to_string(i) + " [label=\"" + dot_text(mdp.vertices[pair.vertex].id) + " / " +
            to_string(pair.memory) + (i == strategy.start ? "\", peripheries=2];\n" : "\"];\n");
    for (const Move& move : strategy.moves_of(i)) {
      const std::string& action = mdp.actions[move.choice];
      text += "  " + to_string(i) + " -> " + to_string(move.to) + " [label=\"" +
              (action.empty() ? "" : dot_text(action) + ": ") + format_double(move.probability);
      if (move.own_row >= 0)
        text += ", pays " + json_list(pay_of(model.written_payoffs(), move.own_row));
      text += "\"];\n";
    }
  }
  return text + "}\n";
}

}  // namespace

Exporter dot_exporter() {
  return {"dot", "Graphviz graph", {".dot", ".gv"}, "text/vnd.graphviz", false, write_dot};
}

}  // namespace winmp
