#include "search/sliding/listing.hpp"

#include "model/stop.hpp"
#include "model/tuple_set.hpp"

namespace winmp {

std::optional<Strategy> listed_moves(const Mdp& mdp, const SlidingController& controller,
                                     int most_states) {
  SlidingRun run(mdp, controller);
  TupleSet<int> states(run.state().size());
  states.insert(run.state());
  Strategy strategy;
  for (int i = 0; i < states.size(); ++i) {
    if (states.size() > most_states) return {};
    if (i % 256 == 0) throw_if_stopped();
    run.restore(states[i]);
    const int vertex = run.vertex();
    const int choice = run.choose();
    for (const int o : mdp.arena.outcomes(choice)) {
      run.restore(states[i]);
      run.advance(o);
      strategy.moves.push_back(
          {choice, states.insert(run.state()), mdp.arena.probability[o], mdp.arena.own_row(o)});
    }
    strategy.end_pair({vertex, i});
  }
  return strategy;
}

}  // namespace winmp
