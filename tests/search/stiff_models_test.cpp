// Values, bounds and verdicts on stiff models, against exact rational arithmetic.
#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "api/api.hpp"
#include "model/solver_status.hpp"
#include "support/counts.hpp"
#include "support/random_models.hpp"
#include "support/rational_mdp.hpp"

namespace winmp {
namespace {

using rational::Q;

Q exactly(Number number) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(number.exponent));
  const Q digits(static_cast<long>(number.numerator));
  return number.exponent >= 0 ? Q(digits * power) : Q(digits / power);
}

std::string text_of(Number number) {
  return "(" + std::to_string(number.numerator) + "e" + std::to_string(number.exponent) + ")";
}

// Eval is shift + scale × f(the window mean of one payoff).
class StiffModel {
 public:
  explicit StiffModel(int seed) : random_(seed), builder_({"x", "y"}) {
    const bool ladder = seed % 25 == 24;
    unit_ = pick({0, 0, 0, -12, 6});
    ladder ? build_ladder() : build_tangle();
    const Number goal{1 + random_.below(9), 1, unit_};
    const Number scale{pick({1, 1, 3, -1}), 1, pick({0, 0, -13, 9})};
    const Number shift{pick({0, 0, 1, -7}), 1, pick({0, 9, 15})};
    const int shape = random_.below(3);
    const std::string f = shape == 0   ? "x"
                          : shape == 1 ? "max(0, " + text_of(goal) + " - x)"
                                       : "abs(x - " + text_of(goal) + ")";
    problem = samples::problem_of(std::move(builder_),
                                  text_of(shift) + " + " + text_of(scale) + " * " + f,
                                  ladder ? 1 : 1 + random_.below(2), 1 + random_.below(2));
    if (ladder || random_.below(2) == 0) problem.mdp.initial = 0;
    this->shift = exactly(shift);
    eval_ = [=, goal = exactly(goal), scale = exactly(scale)](const Q& x) -> Q {
      return scale * (shape == 0   ? x
                      : shape == 1 ? Q(x < goal ? Q(goal - x) : Q(0))
                                   : Q(abs(x - goal)));
    };
  }

  // These leave out the shift.
  [[nodiscard]] Q optimum() const {
    const Arena& arena = problem.mdp.arena;
    const std::vector<Q> gain =
        rational::least_gains(unfolded(arena.vertex_count(), false, [&](int v) {
          std::vector<std::vector<Move>> choices;
          for (const int c : arena.choices(v)) {
            choices.emplace_back();
            for (const int o : arena.outcomes(c))
              choices.back().push_back({c, arena.target[o], arena.probability[o]});
          }
          return choices;
        }));
    return problem.mdp.initial ? gain[0] : *std::min_element(gain.begin(), gain.end());
  }

  [[nodiscard]] Q value_of(const Strategy& strategy, bool magnitude) const {
    return rational::least_gains(unfolded(strategy.size(), magnitude, [&](int pair) {
      return std::vector<std::vector<Move>>{
          {strategy.moves_of(pair).begin(), strategy.moves_of(pair).end()}};
    }))[strategy.start];
  }

  Problem problem;
  Q shift;

 private:
  int pick(std::initializer_list<int> some) {
    return some.begin()[random_.below(static_cast<int>(some.size()))];
  }

  Number any_pay() {
    const int exponent = random_.below(6) > 0 ? unit_ : pick({-12, -6, 0, 9, 30, 30});
    return {random_.below(12) - 2, 1, exponent};
  }

  void add_choice(Number pay, std::vector<Outcome> outcomes) {
    for (std::size_t i = 1; i < outcomes.size(); ++i)
      outcomes[0].probability -= outcomes[i].probability;
    builder_.add_choice(outcomes, std::to_string(pay_.size()), std::vector<Number>{pay, {}});
    pay_.push_back(exactly(pay));
  }

  double any_chance() {
    return random_.below(2) == 0 ? 0.05 * (1 + random_.below(9))
                                 : std::pow(10.0, -pick({3, 6, 9, 12, 14, 15}));
  }

  void build_tangle() {
    const int size = 2 + random_.below(4);
    for (const int v : Range{0, size}) {
      builder_.add_vertex({std::to_string(v), VertexKind::kActions});
      for (int left = 1 + random_.below(2); left > 0; --left) {
        std::vector<Outcome> outcomes{{random_.below(3) == 0 ? v : random_.below(size), 1}};
        for (int more = random_.below(3); more > 0; --more)
          outcomes.push_back({random_.below(size), any_chance()});
        add_choice(any_pay(), outcomes);
      }
    }
  }

  // Each rung is an end component. Climbing may fail, and ends in a lottery.
  void build_ladder() {
    const int size = 10 + random_.below(40);
    const double chance = any_chance();
    const bool rarely_up = random_.below(2) == 0;
    const bool alike = random_.below(2) == 0;
    const Number usual = any_pay();
    for (const int v : Range{0, size + 2}) {
      builder_.add_vertex({std::to_string(v), VertexKind::kActions});
      add_choice(alike && v < size ? usual : any_pay(), {{v, 1}});
      const int down = v + 1 == size ? size + 1 : std::max(0, v - 1);
      if (v < size)
        add_choice(usual, {{rarely_up ? down : v + 1, 1}, {rarely_up ? v + 1 : down, chance}});
    }
  }

  // States are a node and, for d = 2, the choice before. The first are the nodes without one.
  template <class Choices>
  [[nodiscard]] rational::Mdp unfolded(int nodes, bool magnitude, Choices choices_of) const {
    std::vector<std::pair<int, int>> states;
    for (const int v : Range{0, nodes}) states.emplace_back(v, -1);
    rational::Mdp mdp;
    while (mdp.size() < states.size()) {
      const auto [node, before] = states[mdp.size()];
      mdp.emplace_back();
      for (const std::vector<Move>& moves : choices_of(node)) {
        Q total;
        for (const Move& move : moves) total += move.probability;
        rational::Choice choice;
        for (const Move& move : moves) {
          const std::pair next{move.to, problem.window == 1 ? -1 : move.choice};
          const int index =
              static_cast<int>(std::find(states.begin(), states.end(), next) - states.begin());
          if (index == std::ssize(states)) states.push_back(next);
          const Q cost = eval_((pay_[move.choice] + pay_[before < 0 ? move.choice : before]) / 2);
          choice.next[index] += move.probability / total;
          choice.cost += move.probability / total * (magnitude ? Q(abs(cost)) : cost);
        }
        mdp.back().push_back(std::move(choice));
      }
    }
    return mdp;
  }

  Random random_;
  MdpBuilder builder_;
  int unit_ = 0;
  std::vector<Q> pay_;  // by choice
  std::function<Q(const Q&)> eval_;
};

// Returns whether it was proved optimal.
bool expect_no_false_claim(int seed) {
  SCOPED_TRACE(seed);
  const StiffModel model(seed);
  const Method method = seed % 4 < 2    ? Method::kExact
                        : seed % 4 == 2 ? Method::kAuto
                                        : Method::kGradient;
  const Solution found =
      api::solve(model.problem, {.method = method, .steps = 8, .restarts = 1, .threads = 1})
          .solution;
  const Q optimum = model.optimum();
  const Q value = model.value_of(found.strategy, false);
  // A double cannot hold the shift more closely, or a sum whose terms cancel.
  const Q rounding = 2e-13 * model.value_of(found.strategy, true);
  const Q shift_rounding = 1e-15 * abs(model.shift);
  const auto excess = [](const Q& amount, const Q& allowed) { return Q(amount - allowed).get_d(); };
  EXPECT_LE(excess(abs(found.value - model.shift - value),
                   1e-9 * abs(value) + rounding + shift_rounding + found.value_error),
            0)
      << found.value << " for " << value.get_d();
  if (found.lower_bound) {
    EXPECT_LE(excess(*found.lower_bound - model.shift - optimum,
                     1e-13 * abs(optimum) + shift_rounding + (found.optimal ? rounding : Q(0))),
              0)
        << *found.lower_bound << " above " << optimum.get_d();
  }
  if (found.optimal) {
    EXPECT_LE(excess(value - optimum, 1.001e-9 * abs(value) + rounding), 0)
        << value.get_d() << " for " << optimum.get_d();
  }
  return found.optimal;
}

TEST(StiffModels, NoClaimIsFalseAndMostAreProved) {
  int exact = 0;
  int proved = 0;
  for (const int seed : samples::seeds(400)) {
    const bool optimal = expect_no_false_claim(seed);
    exact += seed % 4 < 2 ? 1 : 0;
    proved += seed % 4 < 2 && optimal ? 1 : 0;
  }
  std::printf("The exact method proved %d of %d.\n", proved, exact);
  EXPECT_GE(proved, 0.97 * exact);
}

TEST(StiffModels, NoClaimIsFalseWhenEverySolverIsCapped) {
  const int usual = most_iterations;
  for (const int seed : samples::seeds(300)) {
    most_iterations = 1 + seed / 4 % 3;
    expect_no_false_claim(seed);
  }
  most_iterations = usual;
}

}  // namespace
}  // namespace winmp
