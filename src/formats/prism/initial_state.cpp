// Finds the states that an "init" block allows.
#include <algorithm>
#include <cmath>

#include "formats/prism/program.hpp"
#include "model/limits.hpp"

namespace winmp::prism {
namespace {

int last_variable(const Code& code) {
  int last = code.op == Code::Op::kVariable ? code.variable : 0;
  for (const Code& operand : code.operands) last = std::max(last, last_variable(operand));
  return last;
}

}  // namespace

// Backtracks over the variables in order, and tests each conjunct once it has all its values.
std::vector<int> initial_states(const Syntax& syntax, const Code& condition,
                                const std::vector<Program::Variable>& variables) {
  if (variables.empty()) return {};
  const Name at = syntax.initial->token;
  std::vector<Program::Variable> ranges = variables;
  std::vector<std::vector<const Code*>> tests(variables.size());
  for (const Code* part : condition.conjuncts()) {
    tests[last_variable(*part)].push_back(part);
    const auto equation = part->equation();
    if (!equation) continue;
    Program::Variable& range = ranges[equation->first];
    if (equation->second >= range.low && equation->second <= range.high)
      range.low = range.high = static_cast<int>(equation->second);
  }
  State state;
  state.values = {ranges[0].low - 1};
  std::vector<int> found;
  while (!state.values.empty()) {
    const std::size_t i = state.values.size() - 1;
    if (++state.work > limits::kPrismWork / 10) {
      syntax.fail(at, "This condition takes too long to solve. Write it as x=0 & y=1 & ...",
                  Error::Kind::kLimit);
    }
    if (++state.values[i] > ranges[i].high) {
      state.values.pop_back();
    } else if (std::any_of(tests[i].begin(), tests[i].end(),
                           [&](const Code* test) { return (*test)(state) == 0; })) {
      continue;
    } else if (i + 1 < ranges.size()) {
      state.values.push_back(ranges[i + 1].low - 1);
    } else {
      found.insert(found.end(), state.values.begin(), state.values.end());
      if (found.size() > limits::kPrismValues || found.size() / ranges.size() > limits::kVertices)
        throw too_many(limits::kVertices, "states");
    }
  }
  if (found.empty())
    syntax.fail(
        at,
        "No state meets this condition. Give every variable a value in its range, as in x=0 & !b.");
  return found;
}

}  // namespace winmp::prism
