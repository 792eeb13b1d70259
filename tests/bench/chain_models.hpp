// Markov chains in the PRISM language that are hard in different ways. Each has the reward "r".
#pragma once

#include <string>

namespace winmp::samples {

// Three buffers in a line, of `places` each: (places + 1)³ states on a lattice, whose elimination
// fills in. r is the number of jobs, whose mean is 16.42566 with 40 places.
inline std::string tandem_queues(int places) {
  return "dtmc\nconst int full = " + std::to_string(places) + R"(;
formula first_passes = first > 0 & second < full;
formula second_passes = second > 0 & third < full;
module buffers
  first : [0..full];
  second : [0..full];
  third : [0..full];
  [] true -> 0.22 : (first' = min(first + 1, full))
           + 0.26 : (first' = first - (first_passes ? 1 : 0)) & (second' = second + (first_passes ? 1 : 0))
           + 0.26 : (second' = second - (second_passes ? 1 : 0)) & (third' = third + (second_passes ? 1 : 0))
           + 0.26 : (third' = max(third - 1, 0));
endmodule
rewards "r" true : first + second + third; endrewards
)";
}

// Fair coins, all tossed in every step, and a register of 64 values that they scramble. With seven
// there are 8,192 states of 128 successors. r is one coin, whose mean is 1/2.
inline std::string scrambled_coins(int coins = 7) {
  std::string text =
      "dtmc\nmodule coin0\n  c0 : [0..1];\n  [toss] true -> 0.5 : (c0' = 0) + 0.5 : (c0' = "
      "1);\nendmodule\n";
  std::string word = "c0";
  for (int i = 1; i < coins; ++i) {
    const std::string number = std::to_string(i);
    text += "module coin" + number + " = coin0 [c0 = c" + number + "] endmodule\n";
    word += " + " + std::to_string(1 << i) + " * c" + number;
  }
  return text + "module scrambler\n  held : [0..63];\n  [toss] true -> (held' = mod(5 * held + " +
         word + ", 64));\nendmodule\nrewards \"r\" true : c0; endrewards\n";
}

// Herman's self-stabilising ring of an odd `size`. A process whose bit equals its left neighbour's
// holds a token and draws a new bit; any other copies that bit. From all bits equal, there are
// 2^size states and 3^size + 1 transitions. r is the number of tokens, which ends at 1.
inline std::string herman_ring(int size) {
  const auto bit = [size](int i) { return "bit" + std::to_string((i + size) % size); };
  std::string text = "dtmc\n";
  std::string tokens;
  for (int i = 0; i < size; ++i) {
    const std::string own = bit(i);
    const std::string left = bit(i - 1);
    text += "module process" + std::to_string(i) + "\n  " + own + " : [0..1];\n  [round] " + own +
            " = " + left + " -> 0.5 : (" + own + "' = 0) + 0.5 : (" + own + "' = 1);\n  [round] " +
            own + " != " + left + " -> (" + own + "' = " + left + ");\nendmodule\n";
    tokens += "  " + own + " = " + left + " : 1;\n";
  }
  return text + "rewards \"r\"\n" + tokens + "endrewards\n";
}

}  // namespace winmp::samples
