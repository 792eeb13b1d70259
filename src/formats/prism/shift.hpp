// How an exported chain marks the rewards that were shifted up for PRISM's sake.
#pragma once

#include <string_view>

namespace winmp::prism {

// With a payoff's name, that of the constant which is added to it. The reader sets it to 0 again.
inline constexpr std::string_view kShiftPrefix = "winmp_shift_";

}  // namespace winmp::prism
