// MDPs with chance from five fields, in the PRISM language, each with an Eval over 24 steps.
#pragma once

#include <string>
#include <vector>

#include "formats/load.hpp"
#include "generators/chance.hpp"
#include "support/random_models.hpp"

namespace winmp::samples {

struct NamedProblem {
  std::string name;
  Problem problem;
};

inline const std::vector<std::array<std::string, 3>>& textbook_texts() {
  static const std::vector<std::array<std::string, 3>> all{
      {"admission", "2 * max(0, refused - 0.125) + 0.1 * waiting", R"(mdp module queue
        q : [0..5]; asks : bool;
        [admit] asks & q<5 -> 0.3:(asks'=true) + 0.2:(asks'=false) + 0.3:(q'=q+1) + 0.2:(q'=q+1)&(asks'=false);
        [refuse] asks -> 0.3:(q'=max(q-1,0)) + 0.2:(q'=max(q-1,0))&(asks'=false) + 0.3:true + 0.2:(asks'=false);
        [serve] !asks -> 0.3:(q'=max(q-1,0))&(asks'=true) + 0.2:(q'=max(q-1,0)) + 0.3:(asks'=true) + 0.2:true;
        endmodule
        rewards "refused" [refuse] true : 1; endrewards
        rewards "waiting" true : q; endrewards)"},
      {"portfolio", "3 * (gain < 0.5) - gain", R"(mdp module fund
        bull : bool; last : [0..2] init 1;
        [bonds] true -> 0.9:(last'=1) + 0.1:(last'=1)&(bull'=!bull);
        [shares] bull -> 0.63:(last'=2) + 0.27:(last'=0) + 0.1:(last'=0)&(bull'=false);
        [shares] !bull -> 0.4:(last'=2) + 0.5:(last'=0) + 0.1:(last'=2)&(bull'=true);
        endmodule
        rewards "gain" last=0 : -3; last=1 : 0.5; last=2 : 4; endrewards)"},
      {"patrol", "(gate < 0.25) + (depot < 0.25)", R"(mdp module guard
        at : [0..4];
        [left] true -> 0.8:(at'=mod(at+4,5)) + 0.2:true;
        [right] true -> 0.8:(at'=mod(at+1,5)) + 0.2:true;
        [watch] true -> 0.7:true + 0.3:(at'=mod(at+1,5));
        endmodule
        rewards "gate" at=0 : 1; endrewards
        rewards "depot" at=2 : 1; endrewards)"},
      {"reservoir", "(release - 1.2)^2 + 2 * max(0, 1 - release)", R"(mdp module dam
        level : [0..6]; wet : bool;
        [hold] true -> (wet ? 0.7 : 0.2):(level'=min(6,level+2))&(wet'=true) + (wet ? 0.3 : 0.8):(level'=min(6,level+1))&(wet'=false);
        [one] level>0 -> (wet ? 0.7 : 0.2):(level'=min(6,level+1))&(wet'=true) + (wet ? 0.3 : 0.8):(level'=level-1)&(wet'=false);
        [three] level>2 -> (wet ? 0.7 : 0.2):(level'=level-1)&(wet'=true) + (wet ? 0.3 : 0.8):(level'=level-3)&(wet'=false);
        endmodule
        rewards "release" [one] true : 1; [three] true : 3; endrewards)"},
  };
  return all;
}

// The generated families at their usual sizes, the models above, and a random MDP.
inline std::vector<NamedProblem> chance_problems() {
  std::vector<NamedProblem> all;
  const auto add = [&](const std::string& name, const std::string& text,
                       const Overrides& overrides = {}) {
    all.push_back({name, load_model({text}, overrides).problem});
  };
  add("radio", generate_radio(3, 24));
  add("radio-52", generate_radio(3, 52));
  add("radio-365", generate_radio(3, 365));
  add("maintenance", generate_maintenance(4, 24));
  add("inventory", generate_inventory(8, 24));
  add("server", generate_server(3, 24));
  add("battery", generate_battery(3, 24));
  for (const auto& [name, eval, text] : textbook_texts())
    add(name, text, {.window = "24", .eval = eval});
  Random random(24);
  all.push_back({"random", problem_of(random_mdp(random, {.vertices = 12}),
                                      "abs(x - 0.9) + 2 * (x < 0.75) + y / 4", 24)});
  return all;
}

}  // namespace winmp::samples
