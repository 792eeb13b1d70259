#include "classic/certificate.hpp"

namespace winmp {

void move_potential(Potential& h, const std::vector<double>& change) {
  if (!std::all_of(change.begin(), change.end(), [](double x) { return std::isfinite(x); })) return;
  for (std::size_t v = 0; v < h.size(); ++v) h[v] = h[v] + change[v];
}

Rates rates_of(const Arena& arena, const std::vector<double>& cost, const Potential& h) {
  Rates rates{.cautious = std::vector<double>(cost.size())};
  for (const int v : arena.vertices()) {
    for (const int c : arena.choices(v)) {
      double rate = cost[c];
      double size = 0;
      double grain = 0;
      for (const int o : arena.outcomes(c)) {
        const int u = arena.target[o];
        const Difference change(h[u], h[v]);
        rate += arena.probability[o] * change.value;
        size += arena.probability[o] * change.size;
        if (u != v)
          grain += arena.probability[o] * (std::abs(h[u].nearest) + std::abs(h[v].nearest));
      }
      if (size > 0) size += std::abs(cost[c]);
      const double error = (arena.outcomes(c).size() + 4) * tolerance::kRoundoff * size;
      rates.least = std::isnan(rate - error) ? -kInfinity : std::min(rates.least, rate - error);
      rates.cautious[c] = rate - 2 * error - tolerance::kPotentialGrain * grain;
    }
  }
  return rates;
}

}  // namespace winmp
