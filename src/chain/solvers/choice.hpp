// Which solver to use for a chain, from the fill-in that elimination is predicted to have.
#pragma once

#include <functional>

#include "chain/markov_chain.hpp"
#include "chain/solvers/assembly_tree.hpp"
#include "chain/solvers/krylov.hpp"

namespace winmp {

// Offers the solvers in the order of their expected cost. Elimination cannot fail, so it ends the
// search. Krylov's turn returns whether its answer will do. Returns false if nothing has worked.
[[nodiscard]] bool solve_by_fill_in(const MarkovChain& chain,
                                    const std::function<void(AssemblyTree)>& eliminate,
                                    const std::function<bool(Krylov&)>& iterate);

}  // namespace winmp
