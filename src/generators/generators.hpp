// The paper's families of models, as JSON text.
#pragma once

#include <string>
#include <string_view>

namespace winmp {

// The three-layer ring. Its goal is the best that a window of even length d allows.
std::string generate_ring(int size, int window);

// The reductions of the appendix. Each model has the value 0 exactly if its instance is solvable.
// Numbers are whole, and separated by blanks, commas or colons.
std::string generate_subset_sum(std::string_view numbers, std::string_view target);
// `items` lists each item's value and then its weight.
std::string generate_knapsack(std::string_view items, std::string_view least_value,
                              std::string_view most_weight);
std::string generate_sat(std::string_view dimacs);

}  // namespace winmp
