#include "generators/generators.hpp"

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "formats/lines.hpp"
#include "generators/model_text.hpp"
#include "model/limits.hpp"
#include "model/mdp.hpp"

namespace winmp {
namespace {

using Pay = std::vector<std::int64_t>;
using std::to_string;

constexpr int kMostParts = 10'000;

std::string id(const std::string& stem, int i) { return '"' + stem + to_string(i) + '"'; }

std::string vertex(const std::string& name, const Pay& pay, const Texts& next) {
  Texts numbers;
  for (const std::int64_t x : pay) numbers.push_back(to_string(x));
  return "{\"id\": " + name + ", \"pay\": [" + join(numbers) + "], \"next\": [" + join(next) + "]}";
}

// From s_i a lap goes through u_i or t_i. A window is one lap.
struct Diamond {
  Pay s, u, t;
};

std::string write(const ModelOutline& model, const std::vector<Diamond>& diamonds) {
  const int size = static_cast<int>(diamonds.size());
  Texts vertices;
  for (const int i : Range{0, size}) {
    vertices.push_back(vertex(id("s", i), diamonds[i].s, {id("t", i), id("u", i)}));
    vertices.push_back(vertex(id("t", i), diamonds[i].t, {id("s", (i + 1) % size)}));
    vertices.push_back(vertex(id("u", i), diamonds[i].u, {id("s", (i + 1) % size)}));
  }
  return model_text(model, vertices, 2 * size);
}

// Comparisons allow 1e-12 of a mean, so larger numbers could not be told from their neighbours.
Pay numbers_in(std::string_view text, const std::string& what, std::size_t most = kMostParts) {
  Pay numbers;
  for (Lines lines(text, ",:"); lines.next();) {
    for (std::size_t i = 0; i < lines.words().size(); ++i)
      numbers.push_back(lines.whole(i, what, 0, 10'000'000'000));
  }
  if (numbers.empty() || numbers.size() > most) {
    throw input_error("Found " + to_string(numbers.size()) + " numbers for " + what +
                      ". Give at least 1 and at most " + to_string(most) + ".");
  }
  return numbers;
}

}  // namespace

std::string generate_ring(int size, int window) {
  if (size < 2 || size > kMostParts || window < 2 || window > limits::kWindow) {
    throw input_error("Give a ring a size from 2 to " + to_string(kMostParts) +
                      " and a window from 2 to " + to_string(limits::kWindow) + ".");
  }
  const Texts layers = {"inner", "middle", "outer"};
  const std::vector<Pay> pay = {{10, 0}, {2, 2}, {0, 10}};
  Texts vertices;
  for (const int v : Range{0, 3 * size}) {
    Texts next;
    for (const int to : Range{std::max(0, v % 3 - 1), std::min(3, v % 3 + 2)})
      next.push_back(id(layers[to], (v / 3 + 1) % size));
    vertices.push_back(vertex(id(layers[v % 3], v / 3), pay[v % 3], next));
  }
  return model_text(
      {"Ring of " + to_string(size),
       "The inner lane pays x and the outer lane y, and changing lanes pays little. Every "
       "window should reach the goal in both.",
       {"x", "y"},
       "(max(0, goal - x) + max(0, goal - y)) / (2 * goal)",
       R"("goal": "5 - 6 / d")"},
      vertices, window);
}

std::string generate_subset_sum(std::string_view numbers, std::string_view target) {
  std::vector<Diamond> diamonds;
  for (const std::int64_t x : numbers_in(numbers, "the set")) diamonds.push_back({{0}, {x}, {0}});
  diamonds[0].s = {-numbers_in(target, "the target", 1)[0]};
  return write({"Subset sum",
                "A lap takes a number at each u that it passes. The value is 0 if they add up to "
                "the target.",
                {"excess"},
                "abs(excess)"},
               diamonds);
}

std::string generate_knapsack(std::string_view items, std::string_view least_value,
                              std::string_view most_weight) {
  const Pay numbers = numbers_in(items, "the items");
  if (numbers.size() % 2 != 0)
    throw input_error("The last item has no weight. Write each item as value:weight.");
  std::int64_t heaviest = 0;
  for (std::size_t i = 1; i < numbers.size(); i += 2) heaviest = std::max(heaviest, numbers[i]);
  std::vector<Diamond> diamonds;
  for (std::size_t i = 0; i < numbers.size(); i += 2)
    diamonds.push_back({{0, heaviest}, {numbers[i], heaviest - numbers[i + 1]}, {0, heaviest}});
  return write({"Knapsack",
                "A lap packs an item at each u that it passes. The value is 0 if they are worth "
                "enough and light enough.",
                {"worth", "room"},
                "worth >= " + to_string(numbers_in(least_value, "the least value", 1)[0]) +
                    " / d && room >= " + to_string(heaviest) + " - " +
                    to_string(numbers_in(most_weight, "the most weight", 1)[0]) + " / d ? 0 : 1"},
               diamonds);
}

std::string generate_sat(std::string_view dimacs) {
  std::vector<Diamond> diamonds;
  int clauses = 0;
  int clause = 0;
  bool open = false;
  Lines lines(dimacs);
  while (lines.next() && lines.words()[0] != "%") {
    if (lines.words()[0].starts_with('c')) continue;
    if (diamonds.empty()) {
      if (lines.words()[0] != "p" || lines.word(1, "\"cnf\"") != "cnf")
        lines.fail("Start a DIMACS file with \"p cnf VARIABLES CLAUSES\".");
      clauses = static_cast<int>(lines.whole(3, "the number of clauses", 1, limits::kPayoffs));
      diamonds.assign(lines.whole(2, "the number of variables", 1, 1000),
                      {Pay(clauses), Pay(clauses), Pay(clauses)});
      continue;
    }
    for (std::size_t i = 0; i < lines.words().size(); ++i) {
      const std::int64_t literal =
          lines.whole(i, "a literal", -std::ssize(diamonds), std::ssize(diamonds));
      if (clause == clauses)
        lines.fail("There are more clauses than the \"p cnf\" line says. Correct that line.");
      open = literal != 0;
      if (literal > 0) diamonds[literal - 1].u[clause] = 1;
      if (literal < 0) diamonds[-literal - 1].t[clause] = 1;
      if (literal == 0) ++clause;
    }
  }
  if (diamonds.empty() || clause + (open ? 1 : 0) != clauses) {
    lines.fail(
        "There is no \"p cnf\" line, or there are fewer clauses than it says. Check that the file "
        "is not cut short.");
  }
  ModelOutline model{
      "Satisfiability",
      "A lap makes a variable true at each u and false at each t. The value is 0 if that "
      "meets every clause.",
      {},
      ""};
  for (const int i : Range{0, clauses}) model.payoffs.push_back("c" + to_string(i + 1));
  model.eval = join(model.payoffs, " > 0 && ") + " > 0 ? 0 : 1";
  return write(model, diamonds);
}

}  // namespace winmp
