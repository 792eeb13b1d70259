// MdpBuilder for a user's file: it mends the distributions that may be mended, explains the others,
// and applies the initial states. Every reader builds through it.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/reader.hpp"
#include "model/mdp_builder.hpp"
#include "policy/variables.hpp"

namespace winmp {

// Finds a place in the text. That takes a while, so it is called only for a message.
using Locator = std::function<Location()>;

class ModelBuilder {
 public:
  // `remedy` is what the format adds to the advice on a distribution that does not sum to 1.
  ModelBuilder(std::vector<std::string> payoffs, const ModelText& input, LoadedModel& model,
               std::string remedy = {});

  // As in MdpBuilder.
  int add_vertex(Vertex vertex, std::span<const Number> pay = {});
  // As in MdpBuilder, but `outcomes` is mended in place.
  void add_choice(std::span<Outcome> outcomes, std::string action, std::span<const Number> pay,
                  std::span<const Number> outcome_pay, const Locator& locate);

  // Runs start with a draw from `outcomes`, at a vertex of its own. This comes after all others.
  int add_start(std::span<Outcome> outcomes, const Locator& locate);

  // Whether the user has chosen one vertex to start at, so that there is no draw.
  [[nodiscard]] bool overrides_start() const { return chosen_ && *chosen_ != kStartId; }

  // Gives the model its MDP. `initial` is the model's own, and yields to the user's.
  void build(std::optional<int> initial) &&;

 private:
  struct Rescaled {
    int choice;
    double sum;
  };

  [[nodiscard]] std::string named(const std::string& action) const;
  [[nodiscard]] bool columns_sum_to_one(const Mdp& mdp) const;
  void judge_sums(const Mdp& mdp);
  void choose_initial(Mdp& mdp);

  MdpBuilder builder_;
  const ModelText& input_;
  LoadedModel& model_;
  std::string remedy_;
  std::optional<std::string> chosen_;  // The id of the vertex where the user wants runs to start.
  std::string vertex_;                 // The latest one's id.
  bool has_start_id_ = false;
  bool warned_of_negative_ = false;
  int choices_ = 0;
  std::size_t unpolled_ = 0;  // Outcomes since the last poll.
  int vertices_ = 0;
  std::vector<Rescaled> rescaled_;
  Warning first_rescaled_;  // Its name and its place.
};

}  // namespace winmp
