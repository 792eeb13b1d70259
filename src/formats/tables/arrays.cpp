// The arrays of pymdptoolbox: P by action, state and next state, and R by state, by state and
// action, or as P.
#include <array>

#include "formats/json/model_reader.hpp"
#include "formats/tables/transitions.hpp"
#include "model/mdp_builder.hpp"

namespace winmp {
namespace {

using Shape = std::vector<int>;

// As its first items have it.
Shape shape_of(JsonValue array) {
  Shape shape;
  for (; array.is(JsonType::kList) && array.first(); array = *array.first())
    shape.push_back(array.count());
  return shape;
}

std::string shape_text(const Shape& shape) {
  std::string text;
  for (const int size : shape) text += (text.empty() ? "" : ", ") + std::to_string(size);
  return "(" + text + ")";
}

std::vector<JsonValue> items_of(const JsonValue& array, int size, const std::string& what) {
  std::vector<JsonValue> items = array.list("a row of " + what);
  if (std::ssize(items) != size) {
    array.fail("This row of " + what + " has " + std::to_string(items.size()) +
               " items, where the first has " + std::to_string(size) +
               ". Make all as long; write a decimal comma as a point.");
  }
  return items;
}

class ArrayReader {
 public:
  ArrayReader(const JsonValue& p, const JsonValue& r) : p_(p), r_(r), r_shape_(shape_of(r)) {
    const Shape shape = shape_of(p);
    is_chain_ = shape.size() == 2;
    if ((shape.size() != 3 && !is_chain_) || shape.back() != shape[shape.size() - 2]) {
      p.fail("P has the shape " + shape_text(shape) + ". Give it as (actions, states, states)" +
             (shape.size() == 3 && shape[0] == shape[2]
                  ? ": this looks like (states, actions, states), so use P.transpose(1, 0, 2)."
                  : "."));
    }
    states_ = shape.back();
    actions_ = is_chain_ ? 1 : shape[0];
    by_transition_ = r_shape_ == shape;
    if (!by_transition_ && r_shape_ != Shape{states_} && r_shape_ != Shape{states_, actions_}) {
      r.fail("R has the shape " + shape_text(r_shape_) + ", and P has " + shape_text(shape) +
             ". Give R as (states), as (states, actions) or in the shape of P" +
             (r_shape_ == Shape{actions_, states_} ? ": it looks transposed, so use R.T." : "."));
    }
  }

  Transitions read() && {
    for (const int s : Range{0, states_}) transitions_.state(std::to_string(s));
    const auto matrices = [&](const JsonValue& array, const std::string& what) {
      return is_chain_ ? std::vector{array} : items_of(array, actions_, what);
    };
    // Of R in the shapes that start with the state: [state * actions + action].
    std::vector<JsonValue> by_choice;
    if (!by_transition_) {
      MdpSize{.choices = std::int64_t{states_} * actions_, .payoffs = 1}.check();
      for (const JsonValue& row : r_.list("R")) {
        for (const JsonValue& reward :
             r_shape_.size() == 1 ? std::vector(actions_, row) : items_of(row, actions_, "R")) {
          by_choice.push_back(reward);
        }
      }
    }
    const std::vector<JsonValue> ps = matrices(p_, "P");
    const std::vector<JsonValue> rs = by_transition_ ? matrices(r_, "R") : ps;
    for (const int a : Range{0, actions_}) {
      const int action = transitions_.action(is_chain_ ? "" : std::to_string(a));
      const std::vector<JsonValue> p_rows = items_of(ps[a], states_, "P");
      const std::vector<JsonValue> r_rows = items_of(rs[a], states_, "R");
      for (const int s : Range{0, states_}) {
        add_row({s, action, s, 0, p_rows[s].offset()}, p_rows[s],
                by_transition_ ? items_of(r_rows[s], states_, "R")
                               : std::vector{by_choice[s * actions_ + a]});
      }
    }
    return std::move(transitions_);
  }

 private:
  // `rewards` has one for each next state, or one for all.
  void add_row(Transitions::Row row, const JsonValue& probabilities,
               const std::vector<JsonValue>& rewards) {
    // This one stands for a row of zeros.
    transitions_.add(row, std::array{Number{}});
    const std::vector<JsonValue> items = items_of(probabilities, states_, "P");
    for (row.to = 0; row.to < states_; ++row.to) {
      const std::string_view digits = items[row.to].source();
      if (digits == "0" || digits == "0.0") continue;
      row.probability = items[row.to].real("a probability in P");
      if (row.probability == 0) continue;
      const JsonValue& reward = rewards[rewards.size() == 1 ? 0 : row.to];
      row.forbidden = reward.is_minus_infinity();
      transitions_.add(row, std::array{row.forbidden ? Number{} : reward.number("a reward in R")});
    }
  }

  JsonValue p_, r_;
  Shape r_shape_;
  bool is_chain_ = false;
  bool by_transition_ = false;
  int states_ = 0, actions_ = 0;
  Transitions transitions_{{{"reward"}}};
};

bool is_arrays(const ModelText& input) {
  if (!input.is_bracketed()) return false;
  const auto is_array = [&](std::string_view key) {
    const auto value = input.json().find(key);
    return value && value->is(JsonType::kList);
  };
  return (is_array("P") || is_array("R")) && !input.json().find("vertices");
}

void read_arrays(const ModelText& input, LoadedModel& model) {
  const JsonValue root = input.json();
  const OwnSettings own = read_own_settings(root, {"P", "R", "discount", "gamma"}, model);
  for (const char* key : {"discount", "gamma"}) {
    if (const auto discount = root.find(key))
      model.warnings.push_back(
          {"The discount plays no part in the long run.", discount->location()});
  }
  apply_search_settings(own, input.overrides, model);
  define_constants(own, input.overrides, {"reward"}, model);
  const Transitions transitions =
      ArrayReader(root.require("P", "the arrays"), root.require("R", "the arrays")).read();
  std::vector<int> initial;
  if (const auto state = root.find("initial")) {
    const auto found = transitions.find_state(state->text("\"initial\""));
    if (!found) state->fail("There is no such state. Write its number, from 0.");
    initial.push_back(*found);
  }
  transitions.build_into(input, model, initial);
  apply_objective(own, input.overrides, model);
}

}  // namespace

Reader arrays_reader() {
  return {"arrays", "Arrays P and R, as for pymdptoolbox", {".json"}, is_arrays, read_arrays};
}

}  // namespace winmp
