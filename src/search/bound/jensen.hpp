// Jensen's bound, which needs only classic mean payoffs and so reaches large models.
//
// Put a price on each letter of each term. Steps pay it, and windows get it back, so nothing
// changes in the long run. The classic optimum of the steps plus the cheapest window of each term
// is then a bound. For a convex Eval, the best prices give Eval of the best means; others need not
// be convex.
#pragma once

#include "search/bound/relaxation.hpp"

namespace winmp {

double jensen_bound(const Arena& arena, const RelaxedTerms& terms, double most_work);

}  // namespace winmp
