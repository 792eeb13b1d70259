#include "generators/chance.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/json/writer.hpp"
#include "formats/text.hpp"
#include "generators/model_text.hpp"
#include "model/mdp.hpp"

namespace winmp {
namespace {

// The text of a larger one would be past the limit on files.
constexpr int kLargestSize = 100'000;
// Enough for the products of short decimals, and too few for their rounding noise.
constexpr int kProbabilityDigits = 12;

// Ids with probabilities. Those of one id are added up.
using Spread = std::vector<std::pair<std::string, double>>;

struct Action {
  std::string name;  // If a vertex's only action has none, chance moves there.
  std::vector<std::int64_t> pay;
  Spread next;
};

void check_size(int size, int least) {
  if (size >= least && size <= kLargestSize) return;
  throw Error(size < least ? Error::Kind::kInput : Error::Kind::kLimit,
              "Give this family a size from " + std::to_string(least) + " to " +
                  std::to_string(kLargestSize) + ".");
}

std::string valued(const std::string& variable, int value) {
  return variable + '=' + std::to_string(value);
}

std::string flagged(const std::string& id, const std::string& variable, bool value) {
  return id + ',' + variable + '=' + json_truth(value);
}

std::string spread_text(const Spread& spread) {
  Spread merged;
  for (const auto& outcome : spread) {
    const auto known = std::find_if(merged.begin(), merged.end(), [&](const auto& other) {
      return other.first == outcome.first;
    });
    (known == merged.end() ? merged.emplace_back(outcome.first, 0) : *known).second +=
        outcome.second;
  }
  JsonWriter json;
  for (const auto& [id, p] : merged) {
    if (p > 0) json.add(id, brief(p, kProbabilityDigits));
  }
  return json.object();
}

std::string vertex_text(const std::string& id, const std::vector<Action>& actions) {
  JsonWriter vertex;
  vertex.add("id", json_string(id));
  const auto add_step = [](JsonWriter& owner, const Action& action) {
    if (!action.pay.empty()) owner.add("pay", json_list(action.pay));
    return owner.add("next", spread_text(action.next)).object();
  };
  if (actions[0].name.empty()) return add_step(vertex, actions[0]);
  JsonWriter all;
  for (const Action& action : actions)
    all.add(add_step(JsonWriter().add("name", json_string(action.name)), action));
  return vertex.add("actions", all.list()).object();
}

}  // namespace

std::string generate_radio(int levels, int window) {
  check_size(levels, 2);
  Texts vertices;
  for (const int i : Range{0, levels}) {
    const double down = i == 0 ? 0 : i + 1 == levels ? 0.3 : 0.2;
    const double up = i + 1 == levels ? 0 : 0.2;
    const Spread fading{{valued("channel", i - 1), down},
                        {valued("channel", i), 1 - down - up},
                        {valued("channel", i + 1), up}};
    vertices.push_back(
        vertex_text(valued("channel", i),
                    {{"wait", {}, fading}, {"send", {1, 1 + std::int64_t{i} * i}, fading}}));
  }
  return model_text(
      {"Radio",
       "A better channel carries more bits. A window with too much air time is fined.",
       {"air", "bits"},
       "fine * (air > duty) - bits",
       R"("duty": 0.25, "fine": 5)"},
      vertices, window);
}

std::string generate_queued_radio(int places, int window) {
  check_size(places, 1);
  constexpr double kArrival = 0.3;
  const auto id = [](int queue, bool good) { return flagged(valued("q", queue), "good", good); };
  const auto after = [&](int without, int with, double good) {
    return Spread{{id(with, true), kArrival * good},
                  {id(with, false), kArrival * (1 - good)},
                  {id(without, true), (1 - kArrival) * good},
                  {id(without, false), (1 - kArrival) * (1 - good)}};
  };
  Texts vertices;
  for (const int q : Range{0, places + 1}) {
    for (const bool good : {true, false}) {
      std::vector<Action> actions{{"idle", {0, q}, after(q, std::min(q + 1, places), 0.8)}};
      if (q > 0) {
        actions.push_back(
            {"send",
             {1, q},
             good ? after(q - 1, q, 0.9) : Spread{{id(q, true), 0.5}, {id(q, false), 0.5}}});
      }
      vertices.push_back(vertex_text(id(q, good), actions));
    }
  }
  return model_text({"Queued radio",
                     "Packets wait, and get through only on a good channel. A window with too many "
                     "attempts is fined.",
                     {"air", "queue"},
                     "queue + fine * (total(air) > cap)",
                     R"js("cap": "ceil(d / 3)", "fine": 20)js",
                     id(0, true)},
                    vertices, window);
}

std::string generate_maintenance(int levels, int window) {
  check_size(levels, 1);
  // Two further levels stand for a failed machine, and for one that has just crashed.
  const std::string fresh = valued("wear", 0);
  const std::string failed = valued("wear", levels);
  const std::string crashed = valued("wear", levels + 1);
  Texts vertices;
  for (const int i : Range{0, levels}) {
    const double wears = i + 1 == levels ? 0.3 : 0.1 + 0.2 * i / levels;
    const double crashes = 0.08 * i / levels;
    const std::string own = valued("wear", i);
    const std::string worse = valued("wear", i + 1);
    vertices.push_back(vertex_text(
        own, {{"run", {2}, {{own, 1 - wears - crashes}, {worse, wears}, {crashed, crashes}}},
              {"gentle", {1}, {{own, 1 - wears / 4}, {worse, wears / 4}}},
              {"service", {}, {{fresh, 1}}}}));
  }
  vertices.push_back(vertex_text(failed, {{"", {}, {{failed, 0.6}, {fresh, 0.4}}}}));
  vertices.push_back(vertex_text(crashed, {{"", {}, {{failed, 1}}}}));
  return model_text({"Maintenance",
                     "A machine wears faster when it runs hard. Its last two levels of wear are a "
                     "failure and a crash. Eval is the chance that a window misses the quota.",
                     {"output"},
                     "output < quota",
                     R"("quota": 1.7)"},
                    vertices, window);
}

std::string generate_inventory(int capacity, int window) {
  check_size(capacity, 2);
  // Binomial, with four customers who each buy with probability 0.45.
  constexpr std::array kDemand{0.09150625, 0.299475, 0.3675375, 0.200475, 0.04100625};
  constexpr int kLargestOrder = 6;
  constexpr int kDeliveryFee = 2;
  Texts vertices;
  for (const int stock : Range{0, capacity + 1}) {
    std::vector<Action> actions;
    for (int order = 0; order <= std::min(kLargestOrder, capacity - stock); order += 2) {
      Action& action =
          actions.emplace_back(Action{"order " + std::to_string(order),
                                      {order > 0 ? order + kDeliveryFee : 0, stock == 0 ? 1 : 0},
                                      {}});
      for (const int sold : Range{0, kDemand.size()})
        action.next.emplace_back(valued("stock", std::max(stock + order - sold, 0)), kDemand[sold]);
    }
    vertices.push_back(vertex_text(valued("stock", stock), actions));
  }
  return model_text(
      {"Inventory",
       "Each order has a fee, and spending has a rolling budget. An empty shelf costs too.",
       {"spend", "empty"},
       "4 * max(0, spend - budget) + 3 * empty",
       R"("budget": 2.5)"},
      vertices, window);
}

std::string generate_server(int places, int window) {
  check_size(places, 2);
  const auto arrivals = [&](int left) {
    const auto id = [&](int more) { return valued("queue", std::min(left + more, places)); };
    return Spread{{id(0), 0.5}, {id(1), 0.35}, {id(2), 0.15}};
  };
  Texts vertices;
  for (const int q : Range{0, places + 1}) {
    std::vector<Action> actions;
    if (q < places) actions.push_back({"sleep", {0, q}, arrivals(q)});
    if (q >= 1) actions.push_back({"work", {2, q}, arrivals(q - 1)});
    if (q >= 2) actions.push_back({"sprint", {5, q}, arrivals(q - 2)});
    vertices.push_back(vertex_text(valued("queue", q), actions));
  }
  return model_text(
      {"Server",
       "Jobs arrive at random. Sprinting clears two of them, at more than twice the heat.",
       {"energy", "backlog"},
       "max(0, energy - cooling) + max(0, backlog - patience)",
       R"("cooling": 1.5, "patience": 1.25)"},
      vertices, window);
}

std::string generate_battery(int capacity, int window) {
  check_size(capacity, 1);
  const auto id = [](int charge, bool sun) {
    return flagged(valued("charge", charge), "sun", sun);
  };
  const auto weather = [&](int charge, bool sun) {
    return Spread{{id(charge, sun), 0.7}, {id(charge, !sun), 0.3}};
  };
  Texts vertices;
  for (const int charge : Range{0, capacity + 1}) {
    vertices.push_back(
        vertex_text(id(charge, true), {{"", {}, weather(std::min(charge + 1, capacity), true)}}));
    std::vector<Action> actions{{"buy", {1}, weather(charge, false)}};
    if (charge > 0) actions.push_back({"drain", {}, weather(charge - 1, false)});
    vertices.push_back(vertex_text(id(charge, false), actions));
  }
  return model_text({"Solar battery",
                     "The sun charges a battery, and under clouds a house drains it or buys. The "
                     "tariff punishes peaks.",
                     {"grid"},
                     "grid ^ 3 * 100"},
                    vertices, window);
}

}  // namespace winmp
